import { readDocument } from "../../base/json/read-document.js";
import type { Input } from "../../io/documents/inputs.js";
import { addressOfInput, openInput, toEntry } from "../../io/documents/open-input.js";
import { loadValidator } from "../../io/load-validator.js";
import { addToSummary, emptySummary, type Entry } from "../../report/format.js";
import { loadFormat } from "../../report/formats.js";
import { examineEnvelope, examineMember } from "../../things/validate/check-listing.js";
import type { Handler, Job } from "./job.js";
import { withoutRepeats } from "./repeated-findings.js";

export async function validateHandler({
  options,
  format: name,
  formatOptions,
}: Job & { command: "validate" }): Promise<Handler> {
  const validator = await loadValidator(options);
  const format = await loadFormat(name, formatOptions, validator.ruleSources);
  const { grade } = validator;
  const onceOnly = withoutRepeats();
  const { limits } = validator.setup;

  async function entriesOfRdf(input: Input): Promise<Entry[]> {
    const { examineRdf } = await import("../../things/validate/check-rdf.js");
    const { content, start, advice } = input;
    const all = await examineRdf(validator, content, addressOfInput(input), { isPart: start !== undefined, advice });
    for (const { report } of all) if (start && report.line !== undefined) report.line += start.line - 1;
    return all.map((examined) => toEntry(input, examined, grade));
  }

  function entriesOfEnvelope(input: Input): Entry[] {
    const address = addressOfInput(input);
    const examined = examineEnvelope(validator, readDocument(input.content, address, limits), address);
    return examined ? [toEntry(input, examined, grade)] : [];
  }

  /** Undefined for a file that is skipped. */
  async function entriesOf(input: Input): Promise<Entry[] | undefined> {
    if (input.isRdf) return entriesOfRdf(input);
    if (input.role === "envelope") return entriesOfEnvelope(input);
    const opened = openInput(input, limits);
    if (!opened) return undefined;
    const { read, address } = opened;
    const examined = await (input.role ? examineMember(validator, read, address) : validator.examine(read, address));
    return [toEntry(input, examined, grade)];
  }

  return {
    ...format,
    notices: validator.notices,
    async handle(batch) {
      const [texts, summary] = [[] as string[], emptySummary()];
      for (const input of batch) {
        const entries = await entriesOf(input);
        if (!entries) summary[input.role === "fragment" ? "fragments" : "skipped"]++;
        for (const entry of entries ?? []) {
          const report = onceOnly(entry.report);
          addToSummary(summary, report);
          // The other formats have a report for each document, which has to show why it is not valid.
          const text = format.document(name === "text" || name === "sarif" ? { ...entry, report } : entry);
          if (text !== "") texts.push(text);
        }
      }
      return { texts, notes: "", summary };
    },
  };
}
