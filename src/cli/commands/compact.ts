import type { Command } from "commander";
import { rdfSizeOf } from "../../base/findings/limits.js";
import { terminalJson } from "../../base/text/escape.js";
import { commonOptions, withCommonOptions, withExamples, type CommonFlags } from "../options.js";
import { EXIT, print, showFindings } from "../output.js";

export function addCompactCommand(program: Command): void {
  const command = program
    .command("compact")
    .description("turn RDF back into Thing Descriptions: one JSON document, or one a line if there are several")
    .argument("<file>", "Turtle, TriG, N-Quads or expanded JSON-LD, or - for standard input")
    .action(async (path: string, flags: CommonFlags) => {
      const [{ compact }, { limitsOf, readOne }] = await Promise.all([
        import("../../api/compact.js"),
        import("../../io/documents/read-one.js"),
      ]);
      const options = commonOptions(flags);
      const { content, file } = await readOne(path, rdfSizeOf(limitsOf(options)));
      const { valid, documents, findings } = await compact(content, { ...options, file });
      showFindings(findings, path);
      process.exitCode = valid ? EXIT.fine : EXIT.faults;
      for (const document of documents)
        await print(`${terminalJson(document, documents.length === 1 ? 2 : undefined)}\n`);
    });
  withExamples(withCommonOptions(command), "wotc compact things.nq > things.ndjson");
}
