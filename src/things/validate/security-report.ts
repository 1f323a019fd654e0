import type { Report } from "../../base/findings/finding.js";
import { limitFault } from "../../base/findings/limits.js";
import { locateFault, type DocumentSource } from "../../base/json/document.js";
import { isObject } from "../../base/json/json.js";
import { readDocument } from "../../base/json/read-document.js";
import type { Address } from "../../base/loader.js";
import { Thing } from "../interactions/thing.js";
import { loadContexts } from "../setup/load-contexts.js";
import { walk } from "../structure/walk.js";
import { Resolver } from "../thing-models/resolve.js";
import { securityRows, type SecurityRow } from "./security-table.js";
import type { CoreValidator } from "./validator.js";

/** A document's report, and its rows as far as its faults let them be known. */
export interface SecurityReport extends Report {
  rows: SecurityRow[];
}

export async function reportSecurity(
  validator: CoreValidator,
  source: DocumentSource,
  address: Address,
): Promise<SecurityReport> {
  const { setup } = validator;
  const read = readDocument(source, address, setup.limits);
  const { report } = await validator.examine(read, address);
  const { document } = read;
  if (!document) return { ...report, rows: [] };
  try {
    const value =
      report.kind === "tm" ? (await new Resolver(setup, document).model(document)).root.json : document.value;
    if (!isObject(value)) return { ...report, rows: [] };
    const layouts = setup.layouts(report.kind === "tm" ? "tm" : "td");
    const structure = walk(layouts, (await loadContexts(setup, value, address)).spelling, value, setup.root, 0);
    return { ...report, rows: securityRows(structure, new Thing(structure, setup.limits)) };
  } catch (error) {
    const finding = locateFault(document, limitFault(error));
    const others = report.findings.filter(({ message }) => message !== finding.message);
    return { ...report, valid: false, findings: [...others, finding], rows: [] };
  }
}
