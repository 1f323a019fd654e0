import { Option, type Command } from "commander";
import type { DerivationOptions } from "../../things/instantiate/instantiate.js";
import {
  collect,
  collectPairs,
  commonOptions,
  withCommonOptions,
  withExamples,
  withGradingOptions,
  type CommonFlags,
  type GradingFlags,
} from "../options.js";
import { EXIT, print, showFindings } from "../output.js";

interface Flags extends CommonFlags, GradingFlags, Omit<DerivationOptions, "values" | "patch" | "rules"> {
  values?: string;
  patch?: string;
}

export function addInstantiateCommand(program: Command): void {
  const command = program
    .command("instantiate")
    .description("make a Thing Description from a Thing Model")
    .argument("<file>", "a Thing Model, or - for standard input")
    .option("--set <name=value>", "the value of a placeholder (repeatable)", collectPairs())
    .option("--values <file>", "a JSON object with the values of placeholders")
    .option("--omit <pointer>", "leave out an optional affordance, such as /events/overheated (repeatable)", collect)
    .option("--omit-optional", "leave out all that is optional")
    .option("--base <url>", "set the base")
    .option("--security <name>", "put a definition in force, or a scheme that needs no settings, such as basic")
    .option(
      "--href <template>",
      "give each affordance and form that has none this href, with {kind} and {name} filled in",
    )
    .option("--patch <file>", "apply a JSON Merge Patch last")
    .option("--model-url <url>", "where the link back to the model points (default: the file's path, as given)")
    .addOption(
      new Option("--submodels <mode>", "fold them into one TD, or print linked TDs, one a line")
        .choices(["folded", "linked"])
        .default("folded"),
    )
    .option("--partial", "print an unfinished TD, although values or mandatory members are missing")
    .action(async (path: string, flags: Flags) => {
      const [{ instantiate }, { limitsOf, readObject, readOne }] = await Promise.all([
        import("../../api/instantiate.js"),
        import("../../io/documents/read-one.js"),
      ]);
      const options = { ...commonOptions(flags), rules: flags.rule };
      const limits = limitsOf(options);
      const { content, file } = await readOne(path, limits.size, options.fetch);
      const [values, patch] = [await readObject(flags.values, limits), await readObject(flags.patch, limits)];
      const { strict, set, omit, omitOptional, base, security, href, modelUrl, submodels, partial } = flags;
      const derivation = { strict, set, omit, omitOptional, base, security, href, modelUrl, submodels, partial };
      const { text, findings } = await instantiate(content, { ...options, ...derivation, file, values, patch });
      showFindings(findings, path);
      process.exitCode = text ? EXIT.fine : EXIT.faults;
      if (text) await print(text);
    });
  withExamples(
    withCommonOptions(withGradingOptions(command)),
    'wotc instantiate lamp.tm.json --set SERIAL=17 --base https://lamp.example/ --security basic --href "{kind}/{name}"',
    "wotc instantiate lamp.tm.json --values lamp-17.json --omit-optional --partial",
    'wotc instantiate floor-lamp.tm.json --submodels linked --security basic --href "https://lamp.example/{kind}/{name}"',
  );
}
