import { workerData } from "node:worker_threads";
import type { Input } from "../../io/documents/stream.js";
import { createHandler } from "./create-handler.js";
import type { Job, Outcome } from "./job.js";

// Tinypool puts its own data first.
const handler = createHandler((workerData as [unknown, Job])[1]);

export default async function handle(batch: Input[]): Promise<Outcome> {
  return (await handler).handle(batch);
}
