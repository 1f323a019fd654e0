import type { Model } from "../../../compiler/model/model.js";
import type * as checking from "../checker.js";
import type { CallResult, Call, Checker } from "../checker.js";

/** The bundle of `checker.ts` as a function. A page at `file://` can start a worker only from text that it holds. */
declare function wotcChecker(): typeof checking;

/** A checker whose work does not hold up typing, unless the site's policy forbids workers. It starts at its first call. */
export function remoteChecker(model: Model): Checker {
  const waiting = new Map<number, { call: Call; resolve(result: unknown): void; reject(error: unknown): void }>();
  let [worker, local, calls]: [Worker | undefined, Checker | undefined, number] = [undefined, undefined, 0];

  const callHere = ({ method, parameters }: Call): Promise<unknown> =>
    ((local ??= wotcChecker().createChecker(model))[method] as (...all: unknown[]) => Promise<unknown>)(...parameters);

  function start(): Worker {
    const source = new Blob([`(${wotcChecker.toString()})().serve();`], { type: "text/javascript" });
    const started = new Worker(URL.createObjectURL(source));
    started.addEventListener("message", ({ data: { id, result, error } }: MessageEvent<CallResult>) => {
      if (error === undefined) waiting.get(id)?.resolve(result);
      else waiting.get(id)?.reject(new Error(error));
      waiting.delete(id);
    });
    // The server's headers may forbid it too.
    started.addEventListener("error", () => {
      for (const { call, resolve, reject } of waiting.values()) callHere(call).then(resolve, reject);
      local ??= wotcChecker().createChecker(model);
      waiting.clear();
    });
    started.postMessage({ model });
    return started;
  }

  const remote = <Name extends keyof Checker>(method: Name): Checker[Name] =>
    ((...parameters: unknown[]) => {
      const call = { id: calls++, method, parameters };
      if (local || !allowsWorkers()) return callHere(call);
      (worker ??= start()).postMessage(call);
      return new Promise((resolve, reject) => waiting.set(call.id, { call, resolve, reject }));
    }) as Checker[Name];
  return {
    check: remote("check"),
    turtle: remote("turtle"),
    fix: remote("fix"),
    complete: remote("complete"),
    hover: remote("hover"),
  };
}

/** A site's own layout may have a policy that has no word for them. */
function allowsWorkers(): boolean {
  const policy = document.querySelector<HTMLMetaElement>('meta[http-equiv="Content-Security-Policy" i]')?.content;
  return policy === undefined || policy.includes("blob:");
}
