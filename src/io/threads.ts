import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import type { Tinypool } from "tinypool";
import { packagePath } from "./package.js";

/** Each thread has a heap of its own, and one reader can feed only so many. */
const MOST_THREADS = 4;
/** The lower a heap's ceiling, the less garbage is left to pile up in it. A document within the limits fits. */
const THREAD_HEAP = { maxYoungGenerationSizeMb: 12, maxOldGenerationSizeMb: 512 };

export type Pool = Pick<Tinypool, "run" | "destroy">;

/** How many threads are worth starting on this machine. */
export function threadCount(): number {
  return Math.min(availableParallelism(), MOST_THREADS);
}

/** Starts threads that each run the default export of a module of the package, and find `data` in their `workerData`. */
export async function startPool(module: string, data: unknown, threads: number, tasksEach: number): Promise<Pool> {
  const { Tinypool } = await import("tinypool");
  return new Tinypool({
    filename: pathToFileURL(packagePath(module)).href,
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker: tasksEach,
    workerData: data,
    resourceLimits: THREAD_HEAP,
  });
}
