import type { Report } from "../../base/findings/finding.js";
import { readDocument } from "../../base/json/read-document.js";
import { awaited, finishAll, type Steps } from "../../base/steps.js";
import type { Input } from "../../io/documents/inputs.js";
import { addressOfInput, openInput, toEntry } from "../../io/documents/open-input.js";
import { loadValidator } from "../../io/load-validator.js";
import { addToSummary, emptySummary, type Entry } from "../../report/format.js";
import { loadFormat } from "../../report/formats.js";
import { examineEnvelope, examineMember } from "../../things/validate/check-listing.js";
import type { Handler, Job } from "./job.js";

interface Printed {
  report: Report;
  text: string;
}

export async function validateHandler({
  options,
  format: name,
  formatOptions,
}: Job & { command: "validate" }): Promise<Handler> {
  const validator = await loadValidator(options);
  const format = await loadFormat(name, formatOptions, validator.ruleSources);
  const { grade } = validator;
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

  const print = (entry: Entry): Printed => ({ report: entry.report, text: format.document(entry) });

  /** Undefined for a file that is skipped. */
  function* printed(input: Input): Steps<Printed[] | undefined> {
    if (input.isRdf) return (yield* awaited(() => entriesOfRdf(input))).map(print);
    if (input.role === "envelope") return entriesOfEnvelope(input).map(print);
    const opened = openInput(input, limits);
    if (!opened) return undefined;
    const { read, address } = opened;
    yield;
    const examined = yield* input.role
      ? examineMember(validator, read, address)
      : validator.examineInSteps(read, address);
    yield;
    return [print(toEntry(input, examined, grade))];
  }

  return {
    ...format,
    notices: validator.notices,
    async handle(batch) {
      const [texts, summary] = [[] as string[], emptySummary()];
      const results = await finishAll(batch.map(printed));
      for (const [index, result] of results.entries()) {
        if (!result) summary[batch[index]?.role === "fragment" ? "fragments" : "skipped"]++;
        for (const { report, text } of result ?? []) {
          addToSummary(summary, report);
          if (text !== "") texts.push(text);
        }
      }
      return { texts, notes: "", summary };
    },
  };
}
