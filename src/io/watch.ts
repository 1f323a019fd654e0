import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

const INTERVAL_MS = 100;

/**
 * Runs `work` now, and again whenever one of the files, or a file directly in one of the folders, has changed.
 * The paths are asked for anew each time, since `work` may read which they are.
 * It polls: a watch by the operating system is lost when an editor saves by renaming or a folder is replaced, and it
 * sees nothing on many mounted volumes. `work` returns the files that it wrote itself, which start no further run.
 */
export async function watch(pathsNow: () => readonly string[], work: () => Promise<string[]>): Promise<never> {
  const snapshot = (): Map<string, string> => new Map(pathsNow().map((path) => [path, stateOf(path)]));
  const differ = (a: Map<string, string>, b: Map<string, string>): boolean =>
    pathsNow().some((path) => a.get(path) !== b.get(path));
  for (;;) {
    const built = snapshot();
    const written = await work();
    for (const path of pathsNow()) if (written.includes(path) || !built.has(path)) built.set(path, stateOf(path));
    // A save may take several steps, so wait until two looks in a row agree.
    let [earlier, latest] = [built, built];
    while (!differ(built, latest) || differ(earlier, latest)) {
      await setTimeout(INTERVAL_MS);
      [earlier, latest] = [latest, snapshot()];
    }
  }
}

function stateOf(path: string, isTop = true): string {
  try {
    const stats = statSync(path, { bigint: true });
    if (!stats.isDirectory()) return `${stats.ino} ${stats.size} ${stats.ctimeNs} ${stats.mtimeNs}`;
    const names = isTop ? readdirSync(path).filter((name) => !name.startsWith(".")) : [];
    return names.map((name) => `${name} ${stateOf(join(path, name), false)}`).join("\n");
  } catch {
    return "unreadable";
  }
}
