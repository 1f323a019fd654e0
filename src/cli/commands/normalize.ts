import type { Command } from "commander";
import {
  commonOptions,
  withCommonOptions,
  withExamples,
  withGradingOptions,
  type CommonFlags,
  type GradingFlags,
} from "../options.js";
import { EXIT, print, showFindings } from "../output.js";

export function addNormalizeCommand(program: Command): void {
  const command = program
    .command("normalize")
    .description("print a Thing Description with its defaults spelt out and its targets absolute")
    .argument("<file>", "a Thing Description, or - for standard input")
    .action(async (path: string, { strict, rule, ...flags }: CommonFlags & GradingFlags) => {
      const [{ normalize }, { limitsOf, readOne }] = await Promise.all([
        import("../../api/normalize.js"),
        import("../../io/documents/read-one.js"),
      ]);
      const options = commonOptions(flags);
      const { content, file } = await readOne(path, limitsOf(options).size, options.fetch);
      const { text, findings } = await normalize(content, { ...options, strict, rules: rule, file });
      showFindings(
        findings.filter(({ severity }) => severity !== "info"),
        path,
      );
      process.exitCode = text ? EXIT.fine : EXIT.faults;
      if (text) await print(text);
    });
  withExamples(withCommonOptions(withGradingOptions(command)), "wotc normalize lamp.td.json");
}
