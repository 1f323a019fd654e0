/**
 * Runs each page's examples in order, in a folder that has `examples/` and the installed tarball.
 * A block marked `file=NAME` is saved under that name. In a `console` block, each `$` line is run, and the lines
 * below it have to be in its output, where `…` stands for anything. A command that fails has to show some output.
 */
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { expect, inject, test } from "vitest";
import { folderWith, ROOT } from "../support/cli.js";

const { home } = inject("packed");
const WOTC = join(home, "dist/bin/wotc.cjs");
const pages = ["README.md", "CONTRIBUTING.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith(".md") && existsSync(join(ROOT, path)))
  .map((path) => ({ path, text: readFileSync(join(ROOT, path), "utf8") }));

function project() {
  const folder = folderWith({ "package.json": { type: "module" } });
  const bin = join(folder, "node_modules/.bin");
  mkdirSync(bin, { recursive: true });
  cpSync(join(home, "examples"), join(folder, "examples"), { recursive: true });
  symlinkSync(home, join(folder, "node_modules/wot-compiler"));
  for (const [name, script] of Object.entries({ wotc: WOTC, tsc: join(ROOT, "node_modules/typescript/bin/tsc") }))
    writeFileSync(join(bin, name), `#!/bin/sh\nexec "${process.execPath}" "${script}" "$@"\n`, { mode: 0o755 });
  writeFileSync(join(bin, "npx"), '#!/bin/sh\nexec "$@"\n', { mode: 0o755 });
  return { cwd: folder, env: { ...process.env, NO_COLOR: "1", PATH: bin + delimiter + process.env.PATH } };
}

test.each(pages.filter(({ text }) => text.includes("```console")))("the examples of $path run", ({ text }) => {
  const { cwd, env } = project();
  for (const [, info, body] of text.matchAll(/^```(.*)\n([^]*?)^```$/gm)) {
    const file = /\bfile=(\S+)/.exec(info)?.[1];
    if (file) mkdirSync(dirname(join(cwd, file)), { recursive: true });
    if (file) writeFileSync(join(cwd, file), body);
    if (info !== "console") continue;
    for (const step of body.replaceAll("\\\n", "").split(/^\$ /m).slice(1)) {
      const [command, ...shown] = step.trimEnd().split("\n");
      const { status, stdout } = spawnSync("sh", ["-c", `exec 2>&1; ${command}`], { cwd, env, encoding: "utf8" });
      expect(shown.length > 0 ? [0, 1] : [0], `${command}\n${stdout}`).toContain(status);
      for (const piece of shown.flatMap((line) => line.split("…"))) expect(stdout, command).toContain(piece.trim());
    }
  }
});

test.each(pages)("the links of $path lead somewhere", ({ path, text }) => {
  const prose = text.replace(/^```[^]*?^```$/gm, "").replace(/`[^`\n]*`/g, "");
  const targets = [...prose.matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(path), target)))).toEqual([]);
});
