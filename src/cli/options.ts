import { Option, type Command } from "commander";
import { REPORT_FORMATS } from "../report/format.js";

/** For an option that may be given several times. */
export function collect(value: string, previous: string[] = []): string[] {
  return [...previous, value];
}

/** The options of `VocabularyOptions`. */
export function withVocabularyOptions(command: Command): Command {
  return command
    .option("--vocab <file>", "add an ontology, or its shapes or context (repeatable)", collect)
    .option("--with <name>", "switch on a bundled proposal (repeatable)", collect);
}

export function formatOption(choices: readonly string[] = REPORT_FORMATS): Option {
  return new Option("--format <format>", "how to print the result").choices(choices).default(choices[0]);
}

/** Ends a command's help with examples. */
export function withExamples(command: Command, ...examples: string[]): Command {
  return command.addHelpText(
    "after",
    `\nExample${examples.length > 1 ? "s" : ""}:\n${examples.map((line) => `  ${line}`).join("\n")}`,
  );
}
