import { Option, type Command } from "commander";
import { collect, withExamples, withVocabularyOptions } from "../options.js";
import type { BuildFlags } from "../run-build.js";

/** Declares `wotc build`. */
export function addBuildCommand(program: Command): void {
  const command = program
    .command("build")
    .description("compile ontologies into shapes, a context, schemas, types and HTML")
    .argument("[files...]", "ontologies, and shapes or contexts that go with them")
    .option("--out <dir>", 'the folder to write to (default: "out")')
    .option(
      "--project <file>",
      "take the settings that no flag gives from this file (default: wotc.json, if it is there)",
    )
    .option("--no-project", "read no project file")
    .option("--no-bundled", "compile the given files alone, without the bundled vocabularies");
  withVocabularyOptions(command)
    .option("--templates <dir>", "replace bundled templates with the files of the same name in this folder")
    .option("--inject <file>", "refresh a document's marked regions (repeatable)", collect)
    .option("--assertions <file>", "add a document's assertions to the list that --inject makes (repeatable)", collect)
    .option("--publish <url>", "also write publish/PREFIX/ for each given vocabulary, to be served from this URL")
    .option("--check", "write nothing, and fail if any output is missing or stale")
    .option("--force", "replace files in the output folder even if no build wrote them")
    .addOption(new Option("--watch", "build again whenever a source or a template changes").conflicts("check"))
    .action(async (files: string[], flags: BuildFlags) => {
      const { runBuild } = await import("../run-build.js");
      // A setting that nobody gave must not override the project's.
      await runBuild(files, { ...flags, bundled: flags.bundled ? undefined : false });
    });
  withExamples(
    command,
    "wotc build",
    "wotc build --out generated",
    "wotc build my-binding.ttl --watch",
    "wotc build my-binding.ttl --publish https://binding.example/radio/",
    "wotc build --no-bundled td.ttl hctl.ttl --inject index.html",
    "wotc build my-binding.ttl --out generated --check",
  );
}
