/** `--each-line`: one line of answer for every line of standard input, for a program that keeps us running. */
import { rangeAt, type Finding } from "../../base/findings/finding.js";
import { terminalJson } from "../../base/text/escape.js";
import { STDIN, type Input } from "../../io/documents/stream.js";
import { limitsOf } from "../../io/documents/read-one.js";
import { lineSplitter, type Piece } from "../../io/documents/split.js";
import { internalErrorMessage, stackOf } from "../internal-error.js";
import { EXIT, note, print, showFindings } from "../output.js";
import { createHandler } from "./create-handler.js";
import type { Job } from "./job.js";

/** Each line is one document, whatever it holds: nothing is guessed from the start of the stream, and nothing is skipped. */
export async function answerEachLine(job: Job): Promise<void> {
  const handler = await createHandler(job);
  showFindings(handler.notices ?? []);
  const splitter = lineSplitter(limitsOf(job.options).size, true);
  let status: number = EXIT.fine;

  async function answerTo({ content, start }: Piece): Promise<string> {
    const input: Input = { file: STDIN, content, start };
    try {
      handler.prepare?.(input);
      const { texts, summary } = await handler.handle([input]);
      if (summary.invalid > 0) status = Math.max(status, EXIT.faults);
      return texts.join("");
    } catch (error) {
      note(stackOf(error));
      status = EXIT.failed;
      const message = internalErrorMessage(error);
      const finding: Finding = { severity: "error", rule: "internal-error", message, pointer: "", ...rangeAt(start) };
      return `${terminalJson({ file: STDIN, line: start.line, kind: "td", valid: false, findings: [finding] })}\n`;
    }
  }

  for await (const chunk of process.stdin as AsyncIterable<Uint8Array>)
    for (const piece of splitter.push(chunk)) await print(await answerTo(piece));
  for (const piece of splitter.end()) await print(await answerTo(piece));
  process.exitCode = status;
}
