import type { Command } from "commander";
import type { TypesOptions } from "../../api/types.js";
import { terminalText } from "../../base/text/escape.js";
import { isFolder } from "../../io/files.js";
import {
  commonOptions,
  withCommonOptions,
  withExamples,
  withGradingOptions,
  type CommonFlags,
  type GradingFlags,
} from "../options.js";
import { EXIT, print, showFindings, tell } from "../output.js";

type Flags = CommonFlags & GradingFlags & Pick<TypesOptions, "name" | "partial" | "out" | "check" | "force">;

/** Declares `wotc types`. */
export function addTypesCommand(program: Command): void {
  const command = program
    .command("types")
    .description("declare TypeScript types for the properties, actions and events of Things")
    .argument("<paths...>", "Thing Descriptions or Thing Models, folders of them, or - for standard input")
    .option("--name <name>", "the name of the type, for one file (default: made of the title)")
    .option("--partial", "also take a TD that has no forms or security yet")
    .option("--out <path>", "write to this .ts file, or to index.d.ts in this folder, and not to standard output")
    .option("--check", "write nothing, and fail if the output is missing or stale")
    .option("--force", "replace the output even if this command did not write it")
    .action(runTypes);
  withExamples(
    withCommonOptions(withGradingOptions(command)),
    "wotc types lamp.td.json --name Lamp > lamp.d.ts",
    "wotc types models/ --out things.d.ts --check",
  );
}

async function runTypes(
  paths: string[],
  { name, partial, out, check, force, strict, rule, ...flags }: Flags,
): Promise<void> {
  const [{ types }, { limitsOf, readOne }] = await Promise.all([
    import("../../api/types.js"),
    import("../../io/documents/read-one.js"),
  ]);
  const options = commonOptions(flags);
  const folders = paths.filter(isFolder);
  const inputs = [];
  for (const path of paths.filter((each) => !folders.includes(each)))
    inputs.push(await readOne(path, limitsOf(options).size, options.fetch));
  const { valid, declarations, findings, changes } = await types(
    inputs.map(({ content }) => content),
    {
      ...options,
      name,
      partial,
      folders,
      out,
      check,
      force,
      strict,
      rules: rule,
      file: inputs.map(({ file }) => file),
    },
  );
  showFindings(findings);
  const [change] = changes;
  process.exitCode = !valid || (check && change) ? EXIT.faults : EXIT.fine;

  if (declarations === undefined) return tell("No types were made, because of the errors above.");
  if (!valid) tell("The documents with errors are left out.");
  if (out === undefined) await print(declarations);
  else if (!change) tell(`${out} is up to date.`);
  else if (!check) tell(`Wrote ${change.file}.`);
  else {
    await print(`${terminalText(change.file)}: ${change.was}\n`);
    tell("1 file is out of date. Run the same command without --check.");
  }
}
