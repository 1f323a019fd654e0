import { createReadStream } from "node:fs";
import type { Command } from "commander";
import { hasErrors } from "../../base/findings/finding.js";
import { rdfSizeOf } from "../../base/findings/limits.js";
import type { JsonObject } from "../../base/json/json.js";
import { printExactly } from "../../base/json/large-integers.js";
import { cannotRead } from "../../io/files.js";
import { isUrl } from "../../io/references/loader.js";
import { commonOptions, withCommonOptions, withExamples, type CommonFlags } from "../options.js";
import { EXIT, print, showFindings } from "../output.js";
import { showProgress } from "../progress.js";

export function addCompactCommand(program: Command): void {
  const command = program
    .command("compact")
    .description("turn RDF back into Thing Descriptions: one JSON document, or one a line if there are several")
    .argument("<file>", "Turtle, TriG, N-Quads or expanded JSON-LD, or - for standard input")
    .action(compactFile);
  withExamples(withCommonOptions(command), "wotc compact things.nq > things.ndjson");
}

async function compactFile(path: string, flags: CommonFlags): Promise<void> {
  const [{ loadSetup, addressFor }, { readOne }, { rdfInputs }, { compactInputs }] = await Promise.all([
    import("../../io/load-setup.js"),
    import("../../io/documents/read-one.js"),
    import("../../io/documents/rdf/split-graphs.js"),
    import("../../io/documents/rdf/compact-inputs.js"),
  ]);
  const options = commonOptions(flags);
  const setup = await loadSetup(options);
  const download = isUrl(path) ? await readOne(path, rdfSizeOf(setup.limits), options.fetch) : undefined;
  const { file } = addressFor(download ?? (path === "-" ? {} : { file: path }));
  // The first document is indented if it is the only one, so it waits for the second.
  let first: JsonObject = {};
  let count = 0;
  let made = 0;
  const onWork = (): void => (made > 0 ? showProgress("Things", made) : showProgress("Reading the RDF"));
  const onThing = (): void => showProgress("Things", ++made);
  const inputs = rdfInputs(file, download ? [download.content] : chunksOf(path, onWork), setup.limits);
  process.exitCode = EXIT.fine;
  for await (const { documents, findings } of compactInputs(setup, inputs, onThing)) {
    showFindings(findings, path);
    if (hasErrors(findings)) process.exitCode = EXIT.faults;
    for (const document of documents) {
      if (++count === 1) first = document;
      else await print(`${count === 2 ? `${printExactly(first)}\n` : ""}${printExactly(document)}\n`);
    }
  }
  if (count === 1) await print(`${printExactly(first, 2)}\n`);
}

async function* chunksOf(path: string, onChunk: () => void): AsyncGenerator<Uint8Array> {
  try {
    for await (const chunk of (path === "-" ? process.stdin : createReadStream(path)) as AsyncIterable<Uint8Array>) {
      onChunk();
      yield chunk;
    }
  } catch (error) {
    throw cannotRead(path, error);
  }
}
