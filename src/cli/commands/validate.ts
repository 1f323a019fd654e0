import type { Command } from "commander";
import type { ReportFormat } from "../../report/format.js";
import {
  collect,
  commonOptions,
  engineOption,
  formatOption,
  withCommonOptions,
  withExamples,
  withGradingOptions,
  type CommonFlags,
  type GradingFlags,
} from "../options.js";
import { formatOptions } from "../output.js";

interface Flags extends CommonFlags, GradingFlags {
  format: ReportFormat;
  shapes?: string[];
}

export function addValidateCommand(program: Command): void {
  const command = program
    .command("validate")
    .description("check Thing Descriptions and Thing Models")
    .argument(
      "<path...>",
      "JSON, NDJSON, Turtle, TriG, N-Quads or ReSpec files, folders to search, URLs, or - for standard input",
    )
    .addOption(formatOption())
    .option("--shapes <file>", "also apply these SHACL Core shapes (repeatable)", collect)
    .addOption(engineOption())
    .action(async (paths: string[], flags: Flags) => {
      const options = { ...commonOptions(flags), strict: flags.strict, rules: flags.rule, shapes: flags.shapes };
      const { runJob } = await import("../jobs/run-job.js");
      await runJob(
        { command: "validate", options, format: flags.format, formatOptions: formatOptions("document") },
        paths,
      );
    });
  withCommonOptions(withGradingOptions(command));
  withExamples(command, "wotc validate lamp.td.json", "wotc validate things/ --strict --format sarif > things.sarif");
}
