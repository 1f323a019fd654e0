import { existsSync, readFileSync, realpathSync } from "node:fs";
import { WotcError } from "../../base/findings/errors.js";
import { writeAll } from "./transaction.js";

/** Brings one file up to date, or with `check` only looks. Says what it was, unless it was current. */
export function updateFile(
  path: string,
  text: string,
  { inputs, check }: { inputs: readonly string[]; check?: boolean },
): "missing" | "stale" | undefined {
  const content = Buffer.from(text);
  const exists = existsSync(path);
  if (exists && inputs.some((input) => existsSync(input) && realpathSync(input) === realpathSync(path)))
    throw new WotcError(`The output would overwrite its own input ${path}. Choose another place for it.`);
  if (exists && holds(path, content)) return undefined;
  if (!check) writeAll([{ path, content }]);
  return exists ? "stale" : "missing";
}

function holds(path: string, content: Buffer): boolean {
  try {
    return readFileSync(path).equals(content);
  } catch {
    // Writing it will either mend that or say why.
    return false;
  }
}
