import { existsSync } from "node:fs";
import type { Command } from "commander";
import type { LintOptions } from "../../api/lint.js";
import { defined } from "../../base/collections.js";
import { WotcError } from "../../base/findings/errors.js";
import { PROJECT_FILE } from "../../io/project/name.js";
import type { SourceOptions } from "../../io/ontologies/choices.js";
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
    .argument("[file...]", "ontologies, shapes and contexts, or folders to search (default: those of wotc.json)")
    .addOption(formatOption())
    .option("--no-bundled", "check the files alone, without the bundled vocabularies behind them")
    .action(async (files: string[], { format, rule, ...options }: Flags) => {
      const { lint } = await import("../../api/lint.js");
      const reports = await lint({
        ...(files.length > 0 ? { ...options, files } : await ofProject(options)),
        rules: rule,
      });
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

/** The project's sources. Flags go before it. */
async function ofProject({ bundled, ...flags }: Omit<Flags, "format">): Promise<LintOptions> {
  const { loadProject } = await import("../../io/project/project.js");
  if (!existsSync(PROJECT_FILE))
    throw new WotcError(`Name the files to check, or list them in ${PROJECT_FILE}.`, "no-input");
  const { files = [], vocab, with: proposals, bundled: isBundled } = loadProject(PROJECT_FILE);
  return { files, vocab, with: proposals, ...defined(flags), bundled: bundled && isBundled };
}
