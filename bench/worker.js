// Holds one pipeline. Each has a thread of its own, so that none runs in another's heap or on code tuned to another's data.
import { parentPort, workerData } from "node:worker_threads";
import { timed } from "./measure.js";
import { PIPELINES } from "./pipelines.js";

const check = await PIPELINES[workerData.name](workerData.root);

parentPort.on("message", async () => {
  let accepted = 0;
  const milliseconds = await timed(async () => {
    for (const text of workerData.texts) if (await check(text)) accepted++;
  });
  parentPort.postMessage({ milliseconds, accepted });
});
parentPort.postMessage("ready");
