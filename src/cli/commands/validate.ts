import { InvalidArgumentError, Option, type Command } from "commander";
import { WotcError } from "../../base/findings/errors.js";
import type { ReportFormat } from "../../report/format.js";
import {
  collect,
  commonOptions,
  eachLineOption,
  engineOption,
  formatOption,
  withCommonOptions,
  withExamples,
  withGradingOptions,
  type CommonFlags,
  type GradingFlags,
} from "../options.js";
import { formatOptions } from "../output.js";
import { settle, withProjectOptions, type ProjectFlags } from "../settings.js";

interface Flags extends CommonFlags, GradingFlags, ProjectFlags {
  format?: ReportFormat;
  shapes?: string[];
  background?: string[];
  defaults?: boolean;
  types?: boolean;
  fleet?: boolean;
  baseline?: string | false;
  updateBaseline?: boolean;
  quiet?: boolean;
  maxWarnings?: number;
  eachLine?: boolean;
}

export function addValidateCommand(program: Command): void {
  const command = program
    .command("validate")
    .description("check Thing Descriptions and Thing Models")
    .argument(
      "[path...]",
      "JSON, NDJSON, Turtle, TriG, N-Quads or ReSpec files, folders, globs, URLs, or - for standard input",
    )
    .addOption(formatOption())
    .option("--quiet", "show only errors")
    .option("--max-warnings <n>", "fail if there are more warnings than this", wholeNumber)
    .option("--baseline <file>", "pass over the known findings in this file")
    .option("--no-baseline", "show all findings, whatever the project file says")
    .option("--update-baseline", "write this run's findings to the baseline")
    .option("--fleet", "also check that ids are unique, and that links lead to a Thing of the run")
    .option("--shapes <file>", "also apply these SHACL Core shapes (repeatable)", collect)
    .option("--background <file>", "let those shapes see this ontology too (repeatable)", collect)
    .option("--defaults", "let them see the default of each absent member")
    .option("--types", "let them see as rdf:type each class that an object has by its place")
    .addOption(eachLineOption().conflicts(["fleet", "baseline", "updateBaseline", "maxWarnings"]))
    .addOption(engineOption())
    .action(runValidate);
  withGradingOptions(withProjectOptions(command)).addOption(
    new Option("--no-strict", "count warnings as warnings, whatever the project file says"),
  );
  withExamples(
    withCommonOptions(command),
    "wotc validate lamp.td.json",
    "wotc validate things/ --format summary",
    "wotc validate things/ --baseline known.json --update-baseline",
    "wotc validate things/ --strict --format sarif > things.sarif",
  );
}

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It is a whole number from 0 up.");
  return Number(text);
}

async function runValidate(named: string[], flags: Flags, command: Command): Promise<void> {
  // A setting that nobody gave must not override the project's.
  const given = <Name extends "format" | "engine">(name: Name): Flags[Name] =>
    command.getOptionValueSource(name) === "default" ? undefined : flags[name];
  const { strict, rule: rules, shapes, background, defaults, types, updateBaseline, eachLine } = flags;
  const {
    paths,
    ignore,
    format = "text",
    fleet,
    baseline: stored,
    quiet,
    maxWarnings,
    ...options
  } = await settle(named, flags, {
    ...commonOptions(flags),
    ...{ strict, rules, shapes, background, defaults, types, engine: given("engine"), format: given("format") },
    ...{
      fleet: flags.fleet,
      baseline: flags.baseline || undefined,
      quiet: flags.quiet,
      maxWarnings: flags.maxWarnings,
    },
  });
  const job = { command: "validate", options, format, formatOptions: formatOptions("document"), quiet } as const;
  if (eachLine) {
    if (paths.join() !== "-" || (given("format") ?? "json") !== "json")
      throw new WotcError("--each-line reads standard input and answers in JSON. Run: wotc validate - --each-line");
    return (await import("../jobs/each-line.js")).answerEachLine({ ...job, format: "json" });
  }
  const baseline = flags.baseline === false ? undefined : stored;
  if (updateBaseline && baseline === undefined) throw new WotcError("Name the file to write with --baseline.");
  const [{ runJob }, { FileSelection }] = await Promise.all([
    import("../jobs/run-job.js"),
    import("../../io/documents/selection.js"),
  ]);
  await runJob({ ...job, fleet, baseline, updateBaseline, maxWarnings }, paths, await FileSelection.ignoring(ignore));
}
