import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { readCorpus } from "../test/support/shared.js";
import { median, timed } from "./measure.js";

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const WOTC = inProject("dist/bin/wotc.cjs");

/** Whole commands, taking turns with `node -e 0`. */
export async function startUp() {
  const folder = mkdtempSync(join(tmpdir(), "wotc-bench-"));
  const commands = {
    "node -e 0": () => ["-e", "0"],
    "wotc validate, one file": () => [WOTC, "validate", inProject("examples/lamp.td.json")],
    "wotc build, into an empty folder": (round) => [WOTC, "build", "--out", join(folder, String(round))],
  };
  const times = Object.fromEntries(Object.keys(commands).map((name) => [name, []]));
  for (let round = 0; round < 11; round++) {
    for (const [name, argumentsFor] of Object.entries(commands)) {
      const run = () => {
        if (spawnSync(process.execPath, argumentsFor(round)).status !== 0) throw new Error(`${name} failed`);
      };
      times[name].push(await timed(run));
    }
  }
  rmSync(folder, { recursive: true });
  const figures = (each) => ({
    ms: Math.round(median(each)),
    "times node -e 0": Number((median(each) / median(times["node -e 0"])).toFixed(1)),
  });
  console.log("\nCommands, median of 11 runs");
  console.table(Object.fromEntries(Object.entries(times).map(([name, each]) => [name, figures(each)])));
}

/** Peak memory of a command that gets the corpus's valid TDs over and over on standard input, each with an id of its own. */
export async function streams() {
  const documents = readCorpus()
    .filter(({ kind, publishedSchema }) => kind === "td" && publishedSchema === "accepts")
    .map(({ text }) => JSON.parse(text));
  const peak =
    'data:text/javascript,import{isMainThread as m}from"node:worker_threads";if(m)process.on("exit",()=>console.error("\\n"+process.resourceUsage().maxRSS))';
  const rows = {};
  for (const command of [
    ["validate", "-", "--format", "json"],
    ["expand", "-"],
  ]) {
    for (const count of [10_000, 100_000]) {
      const child = spawn(process.execPath, ["--import", peak, WOTC, ...command], {
        stdio: ["pipe", "ignore", "pipe"],
      });
      let tail = "";
      child.stderr.on("data", (chunk) => (tail = (tail + chunk).slice(-100)));
      const lines = function* () {
        for (let index = 0; index < count; index++)
          yield `${JSON.stringify({ ...documents[index % documents.length], id: `urn:example:${index}` })}\n`;
      };
      Readable.from(lines()).pipe(child.stdin);
      const milliseconds = await timed(() => once(child, "close"));
      if (child.exitCode === null || child.exitCode > 1) throw new Error(`${command[0]} failed: ${tail}`);
      rows[`${command[0]}, ${count} TDs`] = {
        "peak MB": Math.round(Number(tail.trim().split("\n").at(-1)) / 1024),
        "TDs a second": Math.round((1000 * count) / milliseconds),
      };
    }
  }
  console.log("\nNDJSON on standard input");
  console.table(rows);
}
