/** Which files a run takes: globs as paths, files to ignore, and each file once. */
import { existsSync, realpathSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { WotcError } from "../../base/findings/errors.js";

/** Globs, and the folder that they lead from. */
export interface Globs {
  globs: readonly string[];
  folder: string;
}

const slashed = (path: string): string => path.replaceAll(sep, "/");

/**
 * As in `.gitignore`: a folder stands for all below it, a glob without a slash matches at any level, and one that
 * starts with `!` takes back what an earlier one matched.
 */
export async function matcherFor({ globs, folder }: Globs): Promise<(file: string) => boolean> {
  if (globs.length === 0) return () => false;
  const { default: picomatch } = await import("picomatch");
  const tests = globs.toReversed().map((written) => {
    const glob = slashed(written.replace(/^!/, "")).replace(/(?<=.)\/$/, "");
    if (glob === "") throw new WotcError("A glob is empty.");
    const whole = glob.includes("/") ? glob.replace(/^\.\//, "") : `**/${glob}`;
    const test = picomatch([whole, `${whole}/**`], { dot: true });
    const pathOf = (file: string): string => {
      const path = slashed(isAbsolute(glob) ? resolve(file) : relative(folder, file));
      return whole.startsWith("**") ? path.replace(/^(\.\.\/)+/, "") : path;
    };
    return { isNegated: written.startsWith("!"), matches: (file: string) => test(pathOf(file)) };
  });
  return (file) => tests.find(({ matches }) => matches(file))?.isNegated === false;
}

/** The files that a glob matches, in the order of their names. Undefined if the path is no glob, or names a file as it is. */
export async function expandGlob(path: string): Promise<string[] | undefined> {
  if (!/[*?[{]/.test(path) || existsSync(path)) return undefined;
  const { glob } = await import("tinyglobby");
  const ignore = path.includes("node_modules") ? [] : ["**/node_modules/**"];
  const files = await glob(slashed(path), { ignore, absolute: isAbsolute(path), expandDirectories: false });
  if (files.length === 0) throw new WotcError(`No file matches ${path}.`, "no-input");
  return files.sort();
}

/** Passes over the files that are ignored, and those that the run has had already. */
export class FileSelection {
  ignored = 0;
  /** How often it has said no, for either reason. */
  passedOver = 0;
  readonly #seen = new Set<string>();
  readonly #matchers: ((file: string) => boolean)[];

  private constructor(matchers: ((file: string) => boolean)[]) {
    this.#matchers = matchers;
  }

  static async ignoring(ignore: readonly Globs[] = []): Promise<FileSelection> {
    return new FileSelection(await Promise.all(ignore.map(matcherFor)));
  }

  takes(file: string): boolean {
    // A pipe such as /dev/fd/63 has no real path.
    const real = attempt(() => realpathSync(file)) ?? resolve(file);
    const isIgnored = this.#matchers.some((matches) => matches(file));
    const isNew = this.#seen.size < this.#seen.add(isIgnored ? `ignored ${real}` : real).size;
    if (isNew && isIgnored) this.ignored++;
    if (!isNew || isIgnored) this.passedOver++;
    return isNew && !isIgnored;
  }
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
