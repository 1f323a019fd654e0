import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { FIELDBUS } from "../test/support/inputs/fieldbus.js";
import { readCorpus, shared } from "../test/support/shared.js";
import { median, spread, timed } from "./measure.js";

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const WOTC = inProject("dist/bin/wotc.cjs");

/** Whole commands, taking turns with `node -e 0`. */
export async function startUp() {
  const folder = mkdtempSync(join(tmpdir(), "wotc-bench-"));
  const binding = join(folder, "bus.ttl");
  writeFileSync(binding, FIELDBUS.content);
  const commands = {
    "node -e 0": () => ["-e", "0"],
    "wotc validate, one file": () => [WOTC, "validate", inProject("examples/lamp.td.json")],
    "wotc validate, one file, with --vocab": () => [
      WOTC,
      "validate",
      inProject("examples/lamp.td.json"),
      "--vocab",
      binding,
    ],
    "wotc build, into an empty folder": (round) => [WOTC, "build", "--out", join(folder, String(round))],
    "wotc build, of a binding": (round) => [WOTC, "build", binding, "--out", join(folder, `binding-${round}`)],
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

/** The corpus's valid TDs over and over as NDJSON, each with an id of its own. With `indent`, only line breaks are left out. */
function* linesOf(count, indent = 0) {
  const documents = readCorpus()
    .filter(({ kind, publishedSchema }) => kind === "td" && publishedSchema === "accepts")
    .map(({ text }) => JSON.parse(text));
  for (let index = 0; index < count; index++) {
    const document = { ...documents[index % documents.length], id: `urn:example:${index}` };
    yield `${JSON.stringify(document, null, indent).replaceAll("\n", "")}\n`;
  }
}

/** The wall time of the command on a file of 20,000 TDs, taking turns with a script around Ajv. */
export async function againstAjv() {
  console.log("\nOn 20,000 TDs, the command against readline and Ajv, median of 11 rounds");
  for (const indent of [2, 0]) await raceAjv([...linesOf(20_000, indent)].join(""), indent ? "indented" : "compact");
}

async function raceAjv(text, name) {
  const folder = mkdtempSync(join(tmpdir(), "wotc-bench-"));
  const file = join(folder, "things.ndjson");
  writeFileSync(file, text);
  const commands = [
    [WOTC, "validate", file, "--format", "json"],
    [inProject("bench/ajv-script.js"), shared("w3c/published/td-json-schema-validation.json"), file],
  ];
  const times = [[], []];
  for (let round = 0; round < 11; round++) {
    for (const [side, args] of commands.entries()) {
      const run = () => {
        if (spawnSync(process.execPath, args, { stdio: ["ignore", "ignore", "inherit"] }).status > 1)
          throw new Error(`${args[0]} failed`);
      };
      times[side].push(await timed(run));
    }
  }
  rmSync(folder, { recursive: true });
  console.log(
    `${name}, ${Math.round(Buffer.byteLength(text) / 1e6)} MB: ${spread(...times)} times as long as their ${Math.round(median(times[1]))} ms`,
  );
}

/** Peak memory of a command that gets such a stream on standard input. */
export async function streams() {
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
      Readable.from(linesOf(count)).pipe(child.stdin);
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
