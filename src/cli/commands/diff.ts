import type { Command } from "commander";
import type { DiffOptions } from "../../api/diff.js";
import { DIFF_FORMATS, type DiffFormat } from "../../compiler/diff/change.js";
import { formatOption, withExamples, withVocabularyOptions } from "../options.js";
import { EXIT, print, showFindings } from "../output.js";

interface Flags extends DiffOptions {
  format: DiffFormat;
}

/** Declares `wotc diff`. */
export function addDiffCommand(program: Command): void {
  const command = program
    .command("diff")
    .description("compare two versions of a vocabulary, and fail if documents or programs can break")
    .argument("<old>", "the old version: an ontology, or a folder of ontologies, shapes and contexts")
    .argument("<new>", "the new version")
    .addOption(formatOption(DIFF_FORMATS))
    .option("--corpus <dir>", "name the documents in this folder whose verdict changes")
    .option("--no-bundled", "compare the files alone, without the bundled vocabularies behind them")
    .action(async (old: string, now: string, { format, ...options }: Flags) => {
      const [{ diff }, { printDiff }] = await Promise.all([
        import("../../api/diff.js"),
        import("../../compiler/diff/print.js"),
      ]);
      const result = await diff(old, now, options);
      showFindings(result.findings ?? []);
      if (result.breaking) process.exitCode = EXIT.faults;
      await print(printDiff(result, format));
    });
  withVocabularyOptions(command);
  withExamples(
    command,
    "wotc diff v1/binding.ttl v2/binding.ttl",
    "wotc diff released/ draft/ --corpus things/ --format markdown",
  );
}
