import type { Command } from "commander";
import { DIFF_FORMATS, type DiffFormat } from "../../compiler/diff/change.js";
import type { FileInput } from "../../io/ontologies/choices.js";
import { commonOptions, formatOption, withCommonOptions, withExamples, type CommonFlags } from "../options.js";
import { EXIT, print, showFindings } from "../output.js";

interface Flags extends CommonFlags {
  format: DiffFormat;
  corpus?: string;
}

/** Declares `wotc diff`. */
export function addDiffCommand(program: Command): void {
  const command = program
    .command("diff")
    .description("compare two versions of a Thing or a vocabulary, and fail if something can break")
    .argument("<old>", "the old version: a TD, a Thing Model or an ontology, a folder of them, or - for standard input")
    .argument("<new>", "the new version")
    .addOption(formatOption(DIFF_FORMATS))
    .option("--corpus <dir>", "for a vocabulary, name the documents in this folder whose verdict changes")
    .action(runDiff);
  withExamples(
    withCommonOptions(command),
    "wotc diff v1/lamp.tm.json v2/lamp.tm.json",
    "git show HEAD:lamp.td.json | wotc diff - lamp.td.json",
    "wotc diff released/ draft/ --corpus things/ --format markdown",
  );
}

async function runDiff(old: string, now: string, { format, corpus, ...flags }: Flags): Promise<void> {
  const [{ diff }, { printDiff }, { limitsOf, readOne }, { isUrl }] = await Promise.all([
    import("../../api/diff.js"),
    import("../../compiler/diff/print.js"),
    import("../../io/documents/read-one.js"),
    import("../../io/references/loader.js"),
  ]);
  const options = commonOptions(flags);
  const versionAt = async (path: string): Promise<FileInput> => {
    if (path !== "-" && !isUrl(path)) return path;
    const { content, file = "<stdin>" } = await readOne(path, limitsOf(options).size, options.fetch);
    return { file, content };
  };
  const result = await diff(await versionAt(old), await versionAt(now), { ...options, corpus });
  showFindings(result.findings ?? []);
  if (result.notCompared) process.exitCode = EXIT.failed;
  else if (result.breaking) process.exitCode = EXIT.faults;
  await print(printDiff(result, format));
}
