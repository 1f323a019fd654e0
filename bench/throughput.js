import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { createValidator } from "#src/index.js";
import { readCorpus } from "../test/support/shared.js";
import { median, spread, timed } from "./measure.js";
import { PIPELINES } from "./pipelines.js";

const ROUNDS = 3;
/** A fast pipeline gets as many passes in a round as fit in this time, so that each is measured warm. */
const MILLISECONDS_A_ROUND = 2000;

/** The corpus's TDs that the published schema accepts, through each pipeline in turn, round after round. */
export async function throughput() {
  const texts = readCorpus()
    .filter(({ kind, publishedSchema }) => kind === "td" && publishedSchema === "accepts")
    .map(({ text }) => text);
  const rows = [];
  for (const name of Object.keys(PIPELINES)) {
    const worker = new Worker(new URL("worker.js", import.meta.url), { workerData: { name, texts } });
    await once(worker, "message");
    rows.push({ name, worker, times: [], accepted: 0 });
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const row of rows) {
      for (let spent = 0; spent < MILLISECONDS_A_ROUND; spent += row.times.at(-1)) {
        row.worker.postMessage("pass");
        const [{ milliseconds, accepted }] = await once(row.worker, "message");
        row.times.push(milliseconds);
        row.accepted = accepted;
      }
    }
  }
  await Promise.all(rows.map(({ worker }) => worker.terminate()));
  const megabytes = texts.reduce((sum, text) => sum + Buffer.byteLength(text), 0) / 1e6;
  console.log(`\n${texts.length} TDs, ${megabytes.toFixed(1)} MB, one thread, median of all passes`);
  const figures = ({ times, accepted }) => ({
    ms: Math.round(median(times)),
    "times the published pipeline": Number((median(rows[0].times) / median(times)).toFixed(1)),
    "first pass, ms": Math.round(times[0]),
    accepted,
  });
  console.table(Object.fromEntries(rows.map((row) => [row.name, figures(row)])));
}

/** The time for a TD with ten times the properties. */
export async function growth() {
  const validator = await createValidator();
  const thingWith = (count) => {
    const property = (index) => [
      `p${index}`,
      { type: "number", minimum: 0, unit: "V", forms: [{ href: `/p${index}`, op: "readproperty" }] },
    ];
    const properties = Object.fromEntries(Array.from({ length: count }, (_, index) => property(index)));
    return JSON.stringify({
      "@context": "https://www.w3.org/2022/wot/td/v1.1",
      title: "Meter",
      securityDefinitions: { open: { scheme: "nosec" } },
      security: "open",
      properties,
    });
  };
  const [small, large] = [2000, 20_000].map(thingWith);
  const medianOf = async (text, runs) => {
    const times = [];
    for (let run = 0; run < runs; run++) times.push(await timed(() => validator.validate(text)));
    return median(times);
  };
  // The small one is measured fully warm, and not in the garbage of the large one.
  await medianOf(small, 100);
  const [smalls, larges] = [[], []];
  for (let round = 0; round < 5; round++) {
    smalls.push(await medianOf(small, 41));
    larges.push(await medianOf(large, 7));
  }
  console.log(
    `\n20,000 properties take ${spread(larges, smalls)} times as long as 2,000, which take ${median(smalls).toFixed(1)} ms`,
  );
}
