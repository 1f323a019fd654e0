/** Standard output and standard error. Whatever does not reach them whole shows in the exit status. */
import { fstatSync, writeSync } from "node:fs";
import { reasonOf } from "../io/files.js";
import { clearProgress } from "./progress.js";

export const EXIT = { fine: 0, faults: 1, failed: 2 } as const;

type StandardStream = typeof process.stdout | typeof process.stderr;

let hasLostNotes = false;

/** Call it once, before anything is written. */
export function guardStreams(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on("error", (error: Error) => onFailure(stream, error));
  process.on("exit", () => {
    clearProgress();
    if (hasLostNotes) process.exitCode ||= EXIT.failed;
  });
}

/** Writes all of the text. The promise is kept once the reader is ready for more. */
export async function write(stream: StandardStream, text: string | Uint8Array): Promise<void> {
  if (text.length === 0 || (stream === process.stderr && hasLostNotes)) return;
  if (stream.isTTY) clearProgress();
  if (fstatSync(stream.fd).isFile()) return writeToFile(stream, Buffer.from(text));
  let onWritten = (): void => undefined;
  if (!stream.write(text, () => onWritten())) await new Promise<void>((resolve) => (onWritten = resolve));
}

/** Node's own stream for a file takes a short write for a whole one. */
function writeToFile(stream: StandardStream, bytes: Uint8Array): void {
  try {
    for (let done = 0; done < bytes.length;) done += writeSync(stream.fd, bytes, done);
  } catch (error) {
    onFailure(stream, error as Error);
  }
}

function onFailure(stream: StandardStream, error: NodeJS.ErrnoException): void {
  // The result can still be had without the notes beside it.
  if (stream === process.stderr) return void (hasLostNotes = true);
  // A reader such as `head` has seen enough, and needs no message. The rest of the job stays undone all the same.
  if (error.code === "EPIPE") process.exit(process.exitCode || EXIT.failed);
  void write(process.stderr, `wotc: Can't write the output: ${reasonOf(error)}.\n`);
  process.exit(EXIT.failed);
}
