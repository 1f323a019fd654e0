import { existsSync } from "node:fs";
import { join } from "node:path";
import { buildInSteps, inputsOf, withProject, type BuildOptions, type BuildResult } from "../api/build.js";
import { WotcError } from "../base/findings/errors.js";
import { terminalText } from "../base/text/escape.js";
import { countOf } from "../base/text/wording.js";
import { chosenProposals } from "../io/ontologies/choices.js";
import { PROJECT_FILE } from "../io/project/name.js";
import { watch } from "../io/watch.js";
import { internalErrorMessage, stackOf } from "./internal-error.js";
import { EXIT, note, print, showFindings, tell } from "./output.js";
import { restartProgress, showProgress } from "./progress.js";

/** The flags of `wotc build`. */
export type BuildFlags = Omit<BuildOptions, "files" | "project"> & { project?: string | false; watch?: boolean };

/** Does the work of `wotc build`. */
export async function runBuild(files: string[], flags: BuildFlags): Promise<void> {
  const project = (flags.project ?? (existsSync(PROJECT_FILE) && PROJECT_FILE)) || undefined;
  // Each of these two flags also switches off the other, which the project may have set.
  const modes = flags.check ? { watch: false } : flags.watch ? { check: false } : {};
  const settle = (): BuildOptions & { watch?: boolean } =>
    withProject({ ...flags, ...modes, project, files: files.length > 0 ? files : undefined });
  let options = settle();
  if (!options.watch || options.check) {
    const result = await buildInSteps(options, showProgress);
    await showResult(result, options);
    process.exitCode = !result.valid || (options.check && result.changes.length > 0) ? EXIT.faults : EXIT.fine;
    return;
  }

  // No save can mend a wrong flag, so that ends the command before it starts to watch.
  chosenProposals(flags.with);
  const paths = (): string[] => [...inputsOf(options), options.templates ?? [], project ?? []].flat();
  await watch(paths, async () => {
    try {
      restartProgress();
      options = settle();
      const result = await buildInSteps(options, showProgress);
      await showResult(result, options);
      return result.changes.map(({ file }) => file);
    } catch (error) {
      report(error);
      return [];
    } finally {
      tell("Watching for changes. Stop with Ctrl+C.");
    }
  });
}

/** Says why a build under `--watch` failed, and sets no exit status. */
function report(error: unknown): void {
  if (error instanceof WotcError) {
    showFindings(error.findings);
    return tell(`wotc: ${error.message}`);
  }
  tell(`wotc: ${internalErrorMessage(error)}`);
  note(stackOf(error));
}

async function showResult(
  { valid, findings, changes }: BuildResult,
  { out = "out", check }: BuildOptions,
): Promise<void> {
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
