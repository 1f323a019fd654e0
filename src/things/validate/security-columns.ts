import { asArray, isObject, type Json } from "../../base/json/json.js";
import type { SecurityRow } from "./security-table.js";

/** The rows as columns of text, each with its heading first. Those that no row fills are left out. */
export function securityColumns(rows: readonly SecurityRow[]): string[][] {
  const columns: [heading: string, cell: (row: SecurityRow) => string][] = [
    ["Affordance", ({ affordance }) => affordance ?? "(Thing)"],
    ["Operation", ({ op }) => op],
    ["Method", ({ method }) => method ?? ""],
    ["Target", ({ href }) => href],
    ["Media type", ({ contentType }) => contentType ?? ""],
    ["Service", ({ service }) => service ?? ""],
    ["NodeId", ({ nodeId }) => nodeId ?? ""],
    ["Scopes", ({ scopes }) => scopes.join(" ")],
    ["Security", ({ security }) => describeSecurity(security)],
  ];
  return columns.map(([heading, cell]) => [heading, ...rows.map(cell)]).filter((cells) => cells.slice(1).some(Boolean));
}

export function describeSecurity(security: SecurityRow["security"]): string {
  return security ? describe(security, false) : "(none stated)";
}

function describe(security: Json, isPart: boolean): string {
  if (!isObject(security)) return "";
  const { definition, scheme, allOf, oneOf, ...settings } = security;
  const name = definition === undefined ? "" : `${String(definition)}: `;
  if (scheme === undefined) return `${name}(unknown)`;
  if (scheme === "combo") {
    const parts = asArray(allOf ?? oneOf)
      .map((part) => describe(part, true))
      .join(allOf ? " AND " : " OR ");
    return name || isPart ? `${name}(${parts})` : parts;
  }
  const details = Object.entries(settings).map(([key, value]) => `${key}=${asArray(value).join(",")}`);
  return `${name}${String(scheme)}${details.length > 0 ? ` [${details.join(" ")}]` : ""}`;
}
