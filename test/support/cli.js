import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const WOTC = join(ROOT, "dist/bin/wotc.cjs");

let isBuilt = false;

/** The command is always the built one. A test that is run by itself must not judge an older build in silence. */
function requireBuild() {
  const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const below = (folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path));
  isBuilt ||= ["src", "ontology"].every((folder) =>
    below(join(ROOT, folder)).every((path) => changed(path) < changed(WOTC)),
  );
  if (!isBuilt) throw new Error('This test runs the built command, which is missing or stale. Run "npm run build".');
}

/** Runs the built command. `node` holds flags for Node itself, and the other options are those of `spawnSync`. */
export function wotc(args, { node = [], env, ...options } = {}) {
  requireBuild();
  const settings = {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
    env: { ...process.env, FORCE_COLOR: "", ...env },
    ...options,
  };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...node, WOTC, ...args], settings);
  return { status, stdout, stderr };
}

/** A folder with the given files that lasts until the test ends. Content that is no text or bytes is written as JSON. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "wotc-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), isRaw ? content : JSON.stringify(content, null, 2));
  }
  return folder;
}
