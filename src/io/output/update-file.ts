import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { WotcError } from "../../base/findings/errors.js";
import { asGenerated } from "./manifest.js";
import { isReplaceable, refusalOf } from "./ownership.js";
import { tidyBeside, writeAll, type Write } from "./transaction.js";

interface UpdateOptions {
  inputs: readonly string[];
  check?: boolean;
  force?: boolean;
}

/**
 * Brings a file of declarations up to date, or with `check` only looks. Says what it was, unless it was current.
 * The first line of the text is the comment by which a later run knows the file.
 */
export function updateDeclarations(
  out: string,
  text: string,
  options: UpdateOptions,
): { file: string; was: "missing" | "stale" } | undefined {
  const path = /\.[cm]?ts$/.test(out) ? out : join(out, "index.d.ts");
  const { inputs, check, force } = options;
  const write = { path, content: Buffer.from(text) };
  const exists = existsSync(path);
  if (exists && inputs.some((input) => existsSync(input) && realpathSync(input) === realpathSync(path)))
    throw new WotcError(
      `The output would overwrite its own input ${path}. Choose another place for it.`,
      "unwritable-output",
    );
  if (!check) tidyBeside([path]);
  if (!isOutdated(write)) return undefined;
  if (!check && !force && !isReplaceable(path, text.slice(0, text.indexOf("\n")))) throw refusalOf([path], "types");
  if (!check) writeAll([write]);
  return { file: path, was: exists ? "stale" : "missing" };
}

/** Whether a file differs from its new content by more than a checkout or a formatter of JSON would make it. */
export function isOutdated({ path, content }: Write & { content: Uint8Array }): boolean {
  try {
    if (!statSync(path).isFile()) return true;
    const old = readFileSync(path);
    return !old.equals(content) && asGenerated(path, old) !== asGenerated(path, content);
  } catch {
    // If it can't be read, writing it will either mend that or say why.
    return true;
  }
}
