import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism, constants, getPriority, setPriority } from "node:os";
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

/**
 * Node gives V8 four threads for optimising, however few the cores are. On two, they take the main thread's core from
 * it for seconds. Linux keeps a priority for each thread, so there they can be made to give way.
 */
export function favourMainThread(): void {
  if (process.platform !== "linux" || availableParallelism() !== 2) return;
  try {
    // They would give way to other programs too, so none may be running. This counts the main thread.
    if (!readFileSync("/proc/loadavg", "latin1").includes(" 1/")) return;
    const threads = readdirSync("/proc/self/task").map(Number);
    // A /proc of another namespace has other numbers, which here would mean other processes.
    if (!threads.includes(process.pid)) return;
    const lower = Math.min(getPriority() + 10, constants.priority.PRIORITY_LOW);
    for (const thread of threads) if (thread !== process.pid) setPriority(thread, lower);
  } catch {
    // A sandbox may forbid it, and the work is then only slower.
  }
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
