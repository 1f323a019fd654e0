import { join } from "node:path";
import { build, inputsOf, type BuildOptions, type BuildResult } from "../api/build.js";
import { messageOf } from "../base/findings/errors.js";
import { terminalText } from "../base/text/escape.js";
import { countOf } from "../base/text/wording.js";
import { chosenProposals } from "../io/ontologies/sources.js";
import { packagePath } from "../io/package.js";
import { watch } from "../io/watch.js";
import { EXIT, print, showFindings } from "./output.js";

/** The flags of `wotc build`. */
export type BuildFlags = Omit<BuildOptions, "files"> & { out: string; watch?: boolean };

/** Does the work of `wotc build`. */
export async function runBuild(files: string[], flags: BuildFlags): Promise<void> {
  const options = { ...flags, files };
  if (!flags.watch) {
    const result = await build(options);
    await showResult(result, flags);
    process.exitCode = !result.valid || (flags.check && result.changes.length > 0) ? EXIT.faults : EXIT.fine;
    return;
  }

  // No save can mend a wrong flag, so that ends the command before it starts to watch.
  chosenProposals(flags.with);
  const bundled = ["ontology", "ontology/proposals", "templates"].map(packagePath);
  await watch([...inputsOf(options), ...(flags.templates ? [flags.templates] : []), ...bundled], async () => {
    try {
      const result = await build(options);
      await showResult(result, flags);
      return result.changes.map(({ file }) => file);
    } catch (error) {
      tell(`wotc: ${messageOf(error)}`);
      return [];
    } finally {
      tell("Watching for changes. Stop with Ctrl+C.");
    }
  });
}

async function showResult({ valid, findings, changes }: BuildResult, { out, check }: BuildFlags): Promise<void> {
  showFindings(findings);
  if (!valid) {
    const errors = findings.filter(({ severity }) => severity === "error");
    tell(`The build failed with ${countOf(errors.length, "error")}. No file was changed.`);
  } else if (changes.length === 0) tell(`${out} is up to date.`);
  else if (check) {
    await print(changes.map(({ file, was }) => `${terminalText(file)}: ${was}\n`).join(""));
    tell(`${countOf(changes.length, "file is", "files are")} out of date. Run the same command without --check.`);
  } else {
    const removed = changes.filter(({ was }) => was === "obsolete").length;
    const written = `Wrote ${countOf(changes.length - removed, "file")}${removed > 0 ? ` and removed ${removed}` : ""}`;
    tell(`${written}. The output is in ${out}; its pages start at ${join(out, "html", "index.html")}.`);
  }
}

function tell(message: string): void {
  process.stderr.write(`${terminalText(message)}\n`);
}
