import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import { readCorpus } from "../test/support/shared.js";
import { spread, timed } from "./measure.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** The pair of neighbouring times whose ratio is the median. The machine's speed shifts within a round, and hardly within a pair. */
function medianPair([ours, theirs]) {
  const pairs = ours.map((time, index) => [time, theirs[index]]).sort(([a, b], [c, d]) => a / b - c / d);
  return pairs[pairs.length >> 1];
}

/** This build against the built checkout in `WOTC_RELEASE`, in turns. */
export async function release() {
  if (!process.env.WOTC_RELEASE) return console.log("\nSet WOTC_RELEASE to a built checkout, to compare with it");
  const roots = [ROOT, resolve(process.env.WOTC_RELEASE)];
  const texts = readCorpus()
    .filter(({ kind, publishedSchema }) => kind === "td" && publishedSchema === "accepts")
    .map(({ text }) => text);
  const workers = roots.map(
    (root) =>
      new Worker(new URL("worker.js", import.meta.url), { workerData: { name: "wotc, compiled engine", texts, root } }),
  );
  await Promise.all(workers.map((worker) => once(worker, "message")));
  const [passes, starts] = [
    [[], []],
    [[], []],
  ];
  for (let round = 0; round < 7; round++) {
    const times = [[], []];
    for (let pass = 0; pass < 15; pass++) {
      for (const [side, worker] of workers.entries()) {
        worker.postMessage("pass");
        times[side].push((await once(worker, "message"))[0].milliseconds);
      }
    }
    // The first two rounds warm up.
    if (round >= 2) medianPair(times).forEach((time, side) => passes[side].push(time));
  }
  await Promise.all(workers.map((worker) => worker.terminate()));
  for (let round = 0; round < 5; round++) {
    const times = [[], []];
    for (let run = 0; run < 7; run++) {
      for (const [side, root] of roots.entries())
        times[side].push(
          await timed(() =>
            spawnSync(process.execPath, [
              join(root, "dist/bin/wotc.cjs"),
              "validate",
              join(ROOT, "examples/lamp.td.json"),
            ]),
          ),
        );
    }
    medianPair(times).forEach((time, side) => starts[side].push(time));
  }
  console.log("\nTime against the release, median and range of 5 rounds");
  console.table({ [`${texts.length} TDs, warm`]: spread(...passes), "validate, one file": spread(...starts) });
}
