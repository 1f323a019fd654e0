/** The hidden files that a write keeps beside its target for a moment, and that an interrupted one leaves behind. */
import { randomBytes } from "node:crypto";
import { lstatSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";

/** Releases up to 1.1 put no process id in the name. */
const NAME = /^\.wotc-(?:(\d+)-)?[0-9a-f]{16}\.(?:new|old)$/;
/** No write takes this long, so a living process with that id is another one. */
const LONGEST_WRITE = 10 * 60 * 1000;

/** A path in the folder that nothing has, to which `.new` or `.old` is to be added. */
export function hiddenStem(folder: string): string {
  return join(folder, `.wotc-${process.pid}-${randomBytes(8).toString("hex")}`);
}

/** Removes those of runs that have ended. */
export function removeLeftovers(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const [match, id] = NAME.exec(name) ?? [];
      if (match && !(id && isAtWork(Number(id), join(folder, name)))) rmSync(join(folder, name), { force: true });
    }
  } catch {
    // If the folder is needed, the write will say what is wrong with it.
  }
}

function isAtWork(id: number, file: string): boolean {
  if (Date.now() - lstatSync(file).ctimeMs > LONGEST_WRITE) return false;
  try {
    return process.kill(id, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
