import type { Handler, Job } from "./job.js";

/** Loads the code of the one job that is asked for. */
export async function createHandler(job: Job): Promise<Handler> {
  if (job.command === "expand") return (await import("./expand-job.js")).expandHandler(job);
  return (await import("./validate-job.js")).validateHandler(job);
}
