/**
 * Work in steps, written as a generator. A bare `yield` ends a step, and `yield* awaited(…)` stands for `await`.
 * Doing one step for many documents, and only then the next, keeps that step's code in the processor's caches.
 */
export type Steps<T> = Generator<Wait | undefined, T, unknown>;

type Wait = () => Promise<unknown>;
type Progress<T> = IteratorResult<Wait | undefined, T>;

interface Run<T> {
  steps: Steps<T>;
  progress: Progress<T>;
}

/** The result of work that has to be waited for. */
export function* awaited<T>(work: () => Promise<T>): Steps<T> {
  return (yield work) as T;
}

/** Does the steps of one piece of work, from its start or from where it has come to. */
export async function finish<T>(steps: Steps<T>, start: Progress<T> = steps.next()): Promise<T> {
  let progress = start;
  while (!progress.done) progress = progress.value ? await resume(steps, progress.value) : steps.next();
  return progress.value;
}

async function resume<T>(steps: Steps<T>, wait: Wait): Promise<Progress<T>> {
  let result: unknown;
  try {
    result = await wait();
  } catch (error) {
    return steps.throw(error);
  }
  return steps.next(result);
}

/**
 * Does many pieces of work in step with each other. Those that come to wait are finished afterwards, one at a time and
 * in order, so that what they load is never held for all of them at once.
 */
export async function finishAll<T>(all: readonly Steps<T>[]): Promise<T[]> {
  const results: T[] = [];
  for (const { steps, progress } of inStep(all))
    results.push(progress.done ? progress.value : await finish(steps, progress));
  return results;
}

/** Takes each piece of work to its end, or to where it has to wait. */
function inStep<T>(all: readonly Steps<T>[]): Run<T>[] {
  const runs: Run<T>[] = [];
  for (const steps of all) runs.push({ steps, progress: steps.next() });
  for (let isMoving = true; isMoving;) {
    isMoving = false;
    for (const run of runs) {
      if (run.progress.done || run.progress.value) continue;
      run.progress = run.steps.next();
      isMoving = true;
    }
  }
  return runs;
}
