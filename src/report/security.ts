import { asArray, isObject, type Json } from "../base/json/json.js";
import { displayWidth, terminalText } from "../base/text/escape.js";
import type { SecurityRow } from "../things/validate/security-table.js";

const WIDEST_PADDED = 72;

/** The rows as a table for a terminal. Columns that no row fills are left out. */
export function securityTable(rows: readonly SecurityRow[]): string {
  const columns: [heading: string, cell: (row: SecurityRow) => string][] = [
    ["Affordance", ({ affordance }) => affordance ?? "(Thing)"],
    ["Operation", ({ op }) => op],
    ["Target", ({ href }) => href],
    ["Service", ({ service }) => service ?? ""],
    ["NodeId", ({ nodeId }) => nodeId ?? ""],
    ["Scopes", ({ scopes }) => scopes.join(" ")],
    ["Security", ({ security }) => (security ? describe(security, false) : "(none stated)")],
  ];
  const filled = columns
    .map(([heading, cell]) => [heading, ...rows.map((row) => terminalText(cell(row)))])
    .filter((cells) => cells.slice(1).some(Boolean));
  const widths = filled.map((cells) =>
    Math.min(
      WIDEST_PADDED,
      cells.reduce((widest, cell) => Math.max(widest, displayWidth(cell)), 0),
    ),
  );
  const line = (index: number): string =>
    filled
      .map(
        (cells, column) =>
          (cells[index] ?? "") + " ".repeat(Math.max(0, (widths[column] ?? 0) - displayWidth(cells[index] ?? ""))),
      )
      .join("  ");
  return rows.length === 0
    ? "The document has no forms.\n"
    : [0, ...rows.map((_, index) => index + 1)].map((index) => `${line(index).trimEnd()}\n`).join("");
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
