import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import jsonld from "jsonld";
import { expand } from "#src/index.js";
import { readCorpus, shared } from "../test/support/shared.js";
import { median } from "./measure.js";

const WOTC = fileURLToPath(new URL("../dist/bin/wotc.cjs", import.meta.url));
const ROUNDS = 5;
/** Passes of `expand` for each one of jsonld.js, so that both run about as long. */
const PASSES = 8;
/** Makes a process end its standard error with what it used. */
const USAGE =
  'data:text/javascript,import{isMainThread as m}from"node:worker_threads";if(m)process.on("exit",()=>console.error("\\n"+JSON.stringify(process.resourceUsage())))';

function realThings() {
  return readCorpus()
    .filter(({ kind, publishedSchema }) => kind === "td" && publishedSchema === "accepts")
    .map(({ text }) => text);
}

/** Milliseconds of the processor, on all threads. Other work on the machine hardly changes them. */
async function cpuTime(work) {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** From text to quads: `expand`, and jsonld.js with the published context, which it is allowed to keep. */
export async function expansion() {
  const texts = realThings();
  const context = JSON.parse(readFileSync(shared("w3c", "published", "td-context-1.1.jsonld"), "utf8"));
  const documentLoader = async (url) => ({
    documentUrl: url,
    tag: "static",
    document: /w3\.org\/\d+\/wot\/td\//.test(url) ? context : { "@context": {} },
  });
  const passOf = (toQuads, passes) => async () => {
    const time = await cpuTime(async () => {
      for (let pass = 0; pass < passes; pass++) for (const text of texts) await toQuads(text);
    });
    return time / passes;
  };
  const theirs = passOf((text) => jsonld.toRDF(JSON.parse(text), { documentLoader }).catch(() => []), 1);
  const ours = passOf((text) => expand(text), PASSES);
  const rounds = [];
  for (let round = 0; round <= ROUNDS; round++) rounds.push([await theirs(), await ours()]);
  // The first round warms both.
  rounds.shift();
  const ratios = rounds.map(([published, own]) => published / own);
  const [published, own] = [0, 1].map((side) => Math.round(median(rounds.map((round) => round[side]))));
  const [middle, least, most] = [median(ratios), Math.min(...ratios), Math.max(...ratios)].map((n) => n.toFixed(1));
  console.log(`\n${texts.length} TDs to quads, CPU time, median of ${ROUNDS} rounds`);
  console.log(`jsonld.toRDF ${published} ms, expand ${own} ms: ${middle} times as fast (${least} to ${most})`);
}

/** `compact` on what `expand --named-graphs` wrote for the corpus's TDs over and over, each with an id of its own. */
export async function compaction(counts = [20_000, 60_000]) {
  const documents = realThings().map((text) => JSON.parse(text));
  const folder = mkdtempSync(join(tmpdir(), "wotc-bench-"));
  const [things, quads, back] = ["things.ndjson", "things.nq", "back.ndjson"].map((name) => join(folder, name));
  const rows = {};
  try {
    for (const count of counts) {
      const line = (_, index) =>
        `${JSON.stringify({ ...documents[index % documents.length], id: `urn:example:${index}` })}\n`;
      writeFileSync(things, Array.from({ length: count }, line).join(""));
      const expanded = await usageOf(["expand", things, "--named-graphs"], quads);
      const compacted = await usageOf(["compact", quads], back);
      const returned = readFileSync(back, "latin1").split("\n").length - 1;
      if (returned !== count) throw new Error(`compact gave ${returned} of ${count} documents.`);
      rows[`${count} TDs`] = {
        "MB of N-Quads": Math.round(statSync(quads).size / 1e6),
        "peak MB": compacted.megabytes,
        "against the first row": Number(
          (compacted.megabytes / (Object.values(rows)[0]?.["peak MB"] ?? compacted.megabytes)).toFixed(2),
        ),
        "CPU seconds": Number(compacted.seconds.toFixed(1)),
        "times expand": Number((compacted.seconds / expanded.seconds).toFixed(1)),
      };
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  console.log("\ncompact, on a file of named graphs");
  console.table(rows);
}

/** Runs the command with its output in a file. */
async function usageOf(command, output) {
  const file = openSync(output, "w");
  const child = spawn(process.execPath, ["--import", USAGE, WOTC, ...command], { stdio: ["ignore", file, "pipe"] });
  let tail = "";
  child.stderr.on("data", (chunk) => (tail = (tail + chunk).slice(-2000)));
  await once(child, "close");
  closeSync(file);
  if (child.exitCode !== 0) throw new Error(`${command[0]} failed: ${tail}`);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(tail.trim().split("\n").at(-1));
  return { megabytes: Math.round(maxRSS / 1024), seconds: (userCPUTime + systemCPUTime) / 1e6 };
}
