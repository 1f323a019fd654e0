/** Reads one implementation's documents, and notes what each shows of the assertions. */
import { WotcError } from "../../base/findings/errors.js";
import type { Finding } from "../../base/findings/finding.js";
import { detailsOf } from "../../base/findings/details.js";
import type { Answers } from "../../things/assertions/answers.js";
import { evidenceIn } from "../../things/assertions/evidence.js";
import type { CoreValidator } from "../../things/validate/validator.js";
import { cannotRead } from "../files.js";
import type { FileInput } from "../ontologies/choices.js";
import { readInputs } from "./inputs.js";
import { fromStream, type Input } from "./stream.js";
import { openInput, toEntry } from "./open-input.js";

/** How many documents were read, and their errors, each with its file. */
export async function survey(
  validator: CoreValidator,
  sources: readonly FileInput[],
  answers: Answers,
): Promise<{ documents: number; errors: Finding[] }> {
  const { setup, grade } = validator;
  const result = { documents: 0, errors: [] as Finding[] };
  for await (const input of inputsOf(sources, setup.limits.size)) {
    const { file, start, isRdf, problem } = input;
    if (isRdf)
      throw new WotcError(
        `${file} is RDF. The assertions are about JSON, so give the documents as they were written.`,
        "faulty-input",
      );
    if (problem?.rule === "file-unreadable") throw new WotcError(`${file}: ${problem.message}`, "unreadable-input");
    const opened = openInput(input, setup.limits);
    if (!opened) continue;
    const { read, address } = opened;
    const { report } = toEntry(input, await validator.examine(read, address), grade);
    result.documents++;
    result.errors.push(
      ...report.findings.filter(({ severity }) => severity === "error").map((finding) => ({ file, ...finding })),
    );
    for (const shown of await evidenceIn(setup, read.document, report)) {
      answers.addShown(shown.id, shown.status, () =>
        shown.status === "pass"
          ? `${file}:${(read.document?.locate(shown.pointer, true).line ?? 1) + (start?.line ?? 1) - 1}`
          : `${file}:${shown.finding.line}: ${detailsOf(shown.finding).statement}`,
      );
    }
  }
  return result;
}

async function* inputsOf(sources: readonly FileInput[], mostBytes: number): AsyncGenerator<Input> {
  for (const source of sources) {
    const batches =
      typeof source === "string"
        ? readInputs(source, mostBytes)
        : fromStream(source.file, [Buffer.from(source.content)], mostBytes, false);
    try {
      for await (const batch of batches) yield* batch;
    } catch (error) {
      throw cannotRead(typeof source === "string" ? source : source.file, error);
    }
  }
}
