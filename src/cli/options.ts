import { InvalidArgumentError, Option, type Command } from "commander";
import type { RuleSetting } from "../base/findings/grading.js";
import { DEFAULT_LIMITS } from "../base/findings/limits.js";
import type { CommonOptions } from "../io/load-setup.js";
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

/** For a repeatable option of the form NAME=VALUE. A URL may hold "=" itself, so `last` cuts at the last one. */
export function collectPairs(
  last = false,
): (pair: string, previous?: Record<string, string>) => Record<string, string> {
  return (pair, previous = {}) => {
    const cut = last ? pair.lastIndexOf("=") : pair.indexOf("=");
    if (cut < 1) throw new InvalidArgumentError('It needs a name, "=" and a value.');
    return { ...previous, [pair.slice(0, cut)]: pair.slice(cut + 1) };
  };
}

/** The flags of `withCommonOptions`, as the parser gives them. */
export interface CommonFlags extends Omit<CommonOptions, "limits"> {
  limit?: Record<string, string>;
}

/** The options of every command that reads documents. */
export function withCommonOptions(command: Command): Command {
  return withVocabularyOptions(command)
    .option("--no-bundled", "use the files of --vocab alone, without the bundled vocabularies")
    .option(
      "--map <url=path>",
      "use a local file for a URL, or a folder for all URLs that start so (repeatable)",
      collectPairs(true),
    )
    .option("--fetch <host>", "allow downloads from this host; without it, nothing is downloaded (repeatable)", collect)
    .option(
      "--limit <name=n>",
      `change a limit: ${Object.keys(DEFAULT_LIMITS).join(", ")} (repeatable)`,
      collectPairs(),
    );
}

export function commonOptions({
  vocab,
  with: proposals,
  bundled,
  map,
  fetch,
  engine,
  limit = {},
}: CommonFlags): CommonOptions {
  const limits = Object.fromEntries(Object.entries(limit).map(([name, value]) => [name, Number(value)]));
  return { vocab, with: proposals, bundled, map, fetch, engine, limits };
}

export function eachLineOption(): Option {
  return new Option("--each-line", "answer every line of standard input at once, with one line of JSON");
}

export function engineOption(): Option {
  return new Option("--engine <engine>", "ours, or jsonld.js and rdf-validate-shacl")
    .choices(["compiled", "reference"])
    .default("compiled");
}

/** The flags of `withGradingOptions`, as the parser gives them. */
export interface GradingFlags {
  strict?: boolean;
  rule?: Record<string, RuleSetting>;
}

export function withGradingOptions(command: Command): Command {
  return command
    .option("--strict", "count warnings as errors")
    .option("--rule <id=setting>", "set a rule to off, info, warning or error (repeatable)", collectPairs(true));
}
