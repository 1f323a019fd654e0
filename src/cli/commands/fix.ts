import type { Command } from "commander";
import {
  collectPairs,
  commonOptions,
  withCommonOptions,
  withExamples,
  type CommonFlags,
  type GradingFlags,
} from "../options.js";

export function addFixCommand(program: Command): void {
  const command = program
    .command("fix")
    .description("mend in place what can only have been meant one way")
    .argument("<path...>", "JSON or NDJSON files, folders to search, or - for standard input")
    .option("--dry-run", "write nothing, and print a diff")
    .option("--rule <id=setting>", "with off, leave a rule's findings as they are (repeatable)", collectPairs(true))
    .action(async (paths: string[], flags: CommonFlags & GradingFlags & { dryRun?: boolean }) => {
      const { runFix } = await import("../run-fix.js");
      await runFix(paths, { ...commonOptions(flags), rules: flags.rule }, flags.dryRun ?? false);
    });
  withExamples(withCommonOptions(command), "wotc fix things/ --dry-run", "wotc fix lamp.td.json");
}
