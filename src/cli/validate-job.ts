import type { Input } from "../node/inputs.js";
import { openInput, toEntry } from "../node/open-input.js";
import { loadValidator } from "../node/validator.js";
import { addToSummary, emptySummary, type Entry } from "../report/format.js";
import { loadFormat } from "../report/formats.js";
import { createGrader } from "../validate/grading.js";
import type { Handler, Job } from "./job.js";

export async function validateHandler({
  options,
  format: name,
  formatOptions,
}: Job & { command: "validate" }): Promise<Handler> {
  const [validator, format, grade] = [
    await loadValidator(options),
    await loadFormat(name, formatOptions),
    createGrader(options),
  ];

  /** Undefined for a file that is skipped. */
  async function entriesOf(input: Input): Promise<Entry[] | undefined> {
    const opened = openInput(input, validator.setup.limits);
    return opened && [toEntry(input, await validator.examine(opened.read, opened.address), grade)];
  }

  return {
    ...format,
    async handle(batch) {
      const [texts, summary] = [[] as string[], emptySummary()];
      for (const input of batch) {
        const entries = await entriesOf(input);
        // An array of other things is one file, not many.
        if (!entries && (input.stored ?? !input.start)) summary.skipped++;
        for (const entry of entries ?? []) {
          addToSummary(summary, entry.report);
          texts.push(format.document(entry));
        }
      }
      return { texts: texts.filter((text) => text !== ""), notes: "", summary };
    },
  };
}
