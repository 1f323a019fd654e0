import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { defined, unique } from "../base/collections.js";
import { WotcError } from "../base/findings/errors.js";
import { hasErrors, type Finding } from "../base/findings/finding.js";
import { MANIFEST } from "../io/output/manifest-name.js";
import { obsoleteFiles, printManifest } from "../io/output/manifest.js";
import { foreignFiles, refusalOf } from "../io/output/ownership.js";
import { tidyBeside, writeAll } from "../io/output/transaction.js";
import { isOutdated } from "../io/output/update-file.js";
import { loadProject } from "../io/project/project.js";
import { compileWithFragments, type CompileOptions } from "./compile.js";
import { checkedOptions } from "./options.js";

export interface BuildOptions extends CompileOptions {
  /** A project file, whose settings hold where these options have none. Without it, no such file is read. */
  project?: string;
  /** The output folder. Default: `out`. */
  out?: string;
  /** Documents whose marked regions get the current fragments. */
  inject?: readonly string[];
  /** Documents whose assertions join the list of an injected one, such as the editors' `extra-asserts.html`. */
  assertions?: readonly string[];
  /** Only find out what would change, and write nothing. Default: false. */
  check?: boolean;
  /** Also replace files in `out` that no build wrote. Default: false. */
  force?: boolean;
}

/** A file that was not up to date. An `obsolete` one is from an earlier build, and is no longer produced. */
export interface FileChange {
  file: string;
  was: "missing" | "stale" | "obsolete";
}

export interface BuildResult {
  /** True if no finding is an error. Otherwise no file was changed. */
  valid: boolean;
  findings: Finding[];
  /** The files that were written or removed, or with `check` those that would be. */
  changes: FileChange[];
}

/** Compiles ontologies and brings a folder up to date. If it fails, every file is as it was. */
export async function build(options?: BuildOptions): Promise<BuildResult> {
  return buildInSteps(checkedOptions("build", options));
}

/** Like `build`. `onStep` is told what is about to be done. */
export async function buildInSteps(given: BuildOptions, onStep?: (what: string) => void): Promise<BuildResult> {
  const options = withProject(given);
  const { out = "out", inject = [], check = false, force = false } = options;
  if (out === "") throw new WotcError("The name of the output folder is empty.");
  const { valid, files, fragments, findings } = await compileWithFragments(options, onStep);
  if (!valid) return { valid, findings, changes: [] };

  onStep?.("Updating the files");
  const [{ injectFile }, { assertionLists, withExtraAssertions }] = await Promise.all([
    import("../io/output/inject-file.js"),
    import("../io/output/assertion-lists.js"),
  ]);
  const injected = inject.map((file) => ({ file, ...injectFile(file, fragments), path: realpathSync(file) }));
  const documents = unique(injected, ({ path }) => path);
  const extra = withExtraAssertions(documents, options.assertions ?? []);
  findings.push(...documents.flatMap((document) => document.findings), ...extra.findings);
  if (hasErrors(findings)) return { valid: false, findings, changes: [] };

  // The manifest leaves the lists out, so that a build which injects another document does not remove them.
  const generated = { ...files, ...assertionLists(out, extra.lists) };
  const outputs = Object.entries(generated).map(([path, text]) => outputOf(out, path, text));
  const inputs = new Set(inputsOf(options).map(realPathOf));
  const clash = outputs.find(({ path }) => inputs.has(realPathOf(path)));
  if (clash)
    throw new WotcError(
      `The build would overwrite its own input ${clash.file}. Choose another output folder.`,
      "unwritable-output",
    );

  const obsolete = obsoleteFiles(out, files).filter((file) => !inputs.has(realPathOf(file)));
  const replaced = outputs.filter(isOutdated);
  const foreign =
    check || force
      ? []
      : foreignFiles(
          out,
          replaced.map(({ name }) => name),
        );
  if (foreign.length > 0) throw refusalOf(foreign, "build");
  const outdated = [...replaced, ...documents.filter(isOutdated)];
  const changes = [
    ...outdated.map(({ file, path }): FileChange => ({ file, was: existsSync(path) ? "stale" : "missing" })),
    ...obsolete.map((file): FileChange => ({ file, was: "obsolete" })),
  ];
  const manifest = [outputOf(out, MANIFEST, printManifest(files))];
  if (check) return { valid, findings, changes };
  tidyBeside([...outputs, ...documents, ...manifest].map(({ path }) => path).concat(obsolete));
  writeAll([...outdated, ...obsolete.map((path) => ({ path })), ...manifest.filter(isOutdated)]);
  return { valid, findings, changes };
}

/** The options, with those of their project file where they have none. */
export function withProject<T extends BuildOptions>({ project, ...options }: T): BuildOptions & Omit<T, "project"> {
  return { ...(project === undefined ? {} : loadProject(project)), ...defined(options) };
}

/** The user's files that a build reads, apart from templates. */
export function inputsOf({ vocab = [], files = [], inject = [], assertions = [] }: BuildOptions): string[] {
  return [...vocab, ...files, ...inject, ...assertions].filter((input) => typeof input === "string");
}

function outputOf(
  out: string,
  name: string,
  text: string,
): { name: string; file: string; path: string; content: Buffer } {
  const path = join(out, name);
  return { name, file: path, path, content: Buffer.from(text) };
}

function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : path;
}
