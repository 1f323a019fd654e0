import type { Command } from "commander";
import type { SourceOptions } from "../../io/ontologies/sources.js";
import type { ReportFormat } from "../../report/format.js";
import {
  formatOption,
  withExamples,
  withGradingOptions,
  withVocabularyOptions,
  type GradingFlags,
} from "../options.js";
import { EXIT, printReports } from "../output.js";

interface Flags extends SourceOptions, GradingFlags {
  format: ReportFormat;
}

/** Declares `wotc lint`. */
export function addLintCommand(program: Command): void {
  const command = program
    .command("lint")
    .description("check ontologies, and the shapes and contexts that go with them")
    .argument("<file...>", "ontologies, shapes and contexts, or folders to search")
    .addOption(formatOption())
    .option("--no-bundled", "check the files alone, without the bundled vocabularies behind them")
    .action(async (files: string[], { format, rule, ...options }: Flags) => {
      const { lint } = await import("../../api/lint.js");
      const reports = await lint({ ...options, files, rules: rule });
      if (reports.some(({ valid }) => !valid)) process.exitCode = EXIT.faults;
      await printReports(reports, format, "file");
    });
  withVocabularyOptions(withGradingOptions(command));
  withExamples(
    command,
    "wotc lint my-binding.ttl",
    "wotc lint ontology.ttl shapes.ttl context.jsonld --strict",
    "wotc lint vocabularies/ --rule ontology-missing-label=off --format sarif > lint.sarif",
  );
}
