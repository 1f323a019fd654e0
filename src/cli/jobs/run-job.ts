import { setImmediate } from "node:timers/promises";
import { messageOf, WotcError } from "../../base/findings/errors.js";
import { maskSecrets } from "../../base/text/secrets.js";
import { readInputs } from "../../io/documents/inputs.js";
import { type Input } from "../../io/documents/stream.js";
import { limitsOf } from "../../io/documents/read-one.js";
import type { FileSelection } from "../../io/documents/selection.js";
import { cannotRead } from "../../io/files.js";
import { isUrl } from "../../io/references/loader.js";
import { startPool, threadCount, type Pool } from "../../io/threads.js";
import { emptySummary, mergeSummary } from "../../report/format.js";
import { EXIT, fail, print, showFindings, tell } from "../output.js";
import { showProgress } from "../progress.js";
import { write } from "../streams.js";
import { createHandler } from "./create-handler.js";
import { handleEach, type Job, type Outcome } from "./job.js";
import { mayBeModel } from "./repeated-findings.js";

/** A thread needs about this long to start and to get up to speed, so shorter work is better done without. */
const MILLISECONDS_ALONE = 1000;
/** Of two cores, the optimising compiler has one for the first seconds, and a second thread would start that work anew. */
const MILLISECONDS_ALONE_ON_TWO = 15_000;
/** A thread has work waiting, since this one gives it none while it does a batch itself. */
const BATCHES_AHEAD = 3;
/** Documents this large are handled one at a time, so that their memory is needed once and not in every thread. */
const LARGE_DOCUMENT = 1024 * 1024;

/** What one path came to. */
interface Tally {
  documents: number;
  invalid: number;
}

/** Does a job on every document below the paths, in their order and in bounded memory. Sets the exit status. */
export async function runJob(job: Job, paths: readonly string[], selection?: FileSelection): Promise<void> {
  const live = paths.some(isUrl) ? await import("../../io/documents/live.js") : undefined;
  const limits = limitsOf(job.options);
  job.options.trustedOrigin = live?.originOf(paths);
  const handler = await createHandler(job);
  showFindings(handler.notices ?? []);
  const threads = handler.needsOneThread ? 1 : threadCount();
  const summary = emptySummary();
  const queue: Promise<void>[] = [];
  let pool: Pool | undefined;
  let busy = 0;
  let sent = 0;
  let separator = "";
  const complaints: string[] = [];

  async function emit(outcome: Outcome, tally: Tally): Promise<void> {
    const { texts, notes, summary: part, failures = [] } = outcome;
    handler.take?.(outcome);
    failures.forEach(complain);
    tally.documents += part.documents + failures.length;
    tally.invalid += part.invalid;
    mergeSummary(summary, part);
    // Set now, so that it holds also if the reader closes the pipe.
    if (summary.invalid > 0 && complaints.length === 0) process.exitCode = EXIT.faults;
    await write(process.stderr, notes);
    if (texts.length > 0) {
      await print(separator + texts.join(handler.separator));
      separator = handler.separator;
    }
    showProgress("documents", summary.documents);
  }

  /** What fails on a thread is done again here, where an error keeps its class and the options' pipes have been read. */
  function send(to: Pool, batch: Input[]): Promise<Outcome> {
    sent++;
    return (to.run(batch) as Promise<Outcome>).finally(() => sent--).catch(() => handleEach(handler, batch));
  }

  async function submit(batch: Input[], tally: Tally): Promise<void> {
    for (const input of batch) handler.prepare?.(input);
    if (!pool && threads > 1 && busy > (threads > 2 ? MILLISECONDS_ALONE : MILLISECONDS_ALONE_ON_TWO))
      pool = await startPool("dist/code/worker.cjs", job, threads - 1, BATCHES_AHEAD);
    if (
      !pool ||
      batch.some(({ content, start }) => content.length > LARGE_DOCUMENT || (!start && mayBeModel(content)))
    ) {
      await queue.at(-1);
      const start = performance.now();
      const outcome = await handleEach(handler, batch);
      busy += performance.now() - start;
      return emit(outcome, tally);
    }
    // Answers from the threads arrive only between turns of the event loop.
    await setImmediate();
    // This thread is warm already, and takes what the others have no room for.
    const handled = sent < (threads - 1) * BATCHES_AHEAD ? send(pool, batch) : await handleEach(handler, batch);
    const printed = Promise.all([handled, queue.at(-1)]).then(([outcome]) => emit(outcome, tally));
    // A failure is thrown where its turn comes.
    printed.catch(() => undefined);
    if (queue.push(printed) > 2 * threads * BATCHES_AHEAD) await queue.shift();
  }

  const complain = (message: string): void => {
    fail(message);
    complaints.push(message);
  };
  const warn = (message: string): void => {
    tell(`wotc: warning: ${message}`);
    if ("strict" in job.options && job.options.strict) process.exitCode ||= EXIT.faults;
  };
  try {
    await print(handler.head);
    for (const path of paths) {
      const batches =
        live && isUrl(path)
          ? live.readLive(path, job.options.fetch ?? [], limits, warn)
          : readInputs(path, limits.size, limits.values, selection);
      const tally: Tally = { documents: 0, invalid: 0 };
      const passedOver = selection?.passedOver;
      let [isExplicit, isReadable, hasMembers] = [false, true, false];
      const next = (): Promise<IteratorResult<Input[]>> =>
        batches.next().catch((error: unknown) => {
          complain((error instanceof WotcError ? error : cannotRead(path, error)).message);
          isReadable = false;
          return { done: true, value: undefined };
        });
      for (let step = await next(); !step.done; step = await next()) {
        const members = step.value.filter(({ role }) => role !== "envelope");
        hasMembers ||= members.length > 0;
        isExplicit ||= members.some(({ found }) => !found);
        if (step.value.length > 0) await submit(step.value, tally);
      }
      // Whether a folder held any document is known only once its files are parsed.
      if (!isExplicit) await queue.at(-1);
      if (
        isReadable &&
        !isExplicit &&
        selection?.passedOver === passedOver &&
        (hasMembers ? tally.documents : tally.invalid) === 0
      )
        complain(`There is no Thing Description or Thing Model in ${path === "-" ? "the input" : maskSecrets(path)}.`);
    }
    await queue.at(-1);
    if (handler.last) await emit(handler.last(), { documents: 0, invalid: 0 });
  } catch (error) {
    // The report still has to be closed, and to say that the run failed.
    complaints.push(messageOf(error));
    throw error;
  } finally {
    await pool?.destroy();
    await print(handler.tail({ ...summary, ignored: selection?.ignored, failures: complaints }));
  }
  const { lines = [], hasFaults = false } = (complaints.length === 0 && handler.conclude?.(summary)) || {};
  lines.forEach(tell);
  if (hasFaults) process.exitCode ||= EXIT.faults;
}
