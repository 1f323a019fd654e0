/** The option `load`: models and contexts that a program holds. */
import { messageOf } from "../../base/findings/errors.js";
import type { Address, Loaded, Loader } from "../../base/loader.js";
import { percentDecoded, resolveUri, schemeOf } from "../../base/uri/uri.js";
import { addressOf, withSlashes } from "../host.js";

/**
 * Gives the text of a context or a model, or undefined if the program has none. `url` is the reference without its
 * fragment, resolved against the `file` of the document that has it. So it is a path if `file` is one.
 */
export type Load = (url: string) => Held | Promise<Held>;
type Held = string | Uint8Array | undefined;

/** Asks `load` first, and then the loader. `isAlone` says that the user has named no other source for URLs. */
export function withHeld(load: Load, loader: Loader, isAlone: boolean): Loader {
  async function loadHeld(reference: string, from: Address): Promise<Loaded> {
    const url = resolved(reference.replace(/#[^]*/, ""), from);
    const isPath = schemeOf(url) === undefined;
    let content: unknown;
    try {
      content = await load(url);
    } catch (error) {
      return { ok: false, reason: `the option "load" failed (${messageOf(error)})` };
    }
    if (content === undefined || content === null) {
      const loaded = await loader.load(reference, from);
      return loaded.ok || !isAlone ? loaded : { ok: false, reason: 'the option "load" has nothing for it' };
    }
    if (typeof content !== "string" && !ArrayBuffer.isView(content))
      return { ok: false, reason: 'the option "load" has to give text or bytes' };
    const address = isPath ? addressOf(url) : { file: url, url, id: url };
    return { ok: true, content: content as string | Uint8Array, ...address, origin: from.origin ?? from.url ?? "" };
  }
  return { load: loadHeld, isMapped: (url) => loader.isMapped(url) };
}

function resolved(reference: string, { file, url }: Address): string {
  if (url === undefined || schemeOf(reference) !== undefined) return reference;
  if (schemeOf(url) !== "file" || schemeOf(file) === "file") return resolveUri(reference, url);
  if (reference.startsWith("/")) return reference;
  // Unlike a URL, a path may lead above where it starts.
  const steps: string[] = [];
  for (const step of [...withSlashes(file).split("/").slice(0, -1), ...percentDecoded(reference).split("/")]) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== ".") steps.push(step);
  }
  return steps.join("/");
}
