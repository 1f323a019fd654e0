import type { Command } from "commander";
import {
  collectPairs,
  commonOptions,
  withCommonOptions,
  withExamples,
  type CommonFlags,
  type GradingFlags,
} from "../options.js";
import { settle, withProjectOptions, type ProjectFlags } from "../settings.js";

export function addFixCommand(program: Command): void {
  const command = program
    .command("fix")
    .description("mend in place what can only have been meant one way")
    .argument("[path...]", "JSON or NDJSON files, folders, globs, or - for standard input")
    .option("--dry-run", "write nothing, and print a diff")
    .option("--rule <id=setting>", "with off, leave a rule's findings as they are (repeatable)", collectPairs(true))
    .action(async (named: string[], flags: CommonFlags & GradingFlags & ProjectFlags & { dryRun?: boolean }) => {
      const [{ runFix }, { FileSelection }] = await Promise.all([
        import("../run-fix.js"),
        import("../../io/documents/selection.js"),
      ]);
      const settings = await settle(named, flags, { ...commonOptions(flags), rules: flags.rule });
      // What only makes a run of `validate` fail has no bearing on a fix.
      const { paths, ignore, vocab, bundled, map, fetch, limits, rules, overrides } = settings;
      const options = {
        vocab,
        with: settings.with,
        bundled,
        map,
        fetch,
        limits,
        rules,
        overrides,
        hasOtherRules: !!settings.shapes,
      };
      await runFix(paths, options, flags.dryRun ?? false, await FileSelection.ignoring(ignore));
    });
  withExamples(withCommonOptions(withProjectOptions(command)), "wotc fix things/ --dry-run", "wotc fix lamp.td.json");
}
