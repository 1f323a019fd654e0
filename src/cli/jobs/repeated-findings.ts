import { resolve } from "node:path";
import type { Report } from "../../base/findings/finding.js";

/**
 * A model's report has the faults of the files that it refers to, and a run may check those as well. The function that
 * this returns gives a report without the findings that an earlier one had.
 */
export function withoutRepeats(): (report: Report) => Report {
  const seen = new Set<string>();
  return (report) => {
    // No reference leads to a document of a stream, and streams are long.
    if (report.kind !== "tm" || report.line !== undefined) return report;
    const findings = report.findings.filter(({ file = report.file, line, column, rule, message }) => {
      return seen.size < seen.add(JSON.stringify([resolve(file), line, column, rule, message])).size;
    });
    return { ...report, findings };
  };
}

/** Whether a file may be such a model. Those are all checked on one thread, which alone knows what has been seen. */
export function mayBeModel(content: Uint8Array): boolean {
  return Buffer.from(content.buffer, content.byteOffset, content.length).includes("ThingModel");
}
