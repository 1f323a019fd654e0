import { isObject, type Json } from "../../base/json/json.js";
import { parsePointer, valueAt } from "../../base/json/pointer.js";
import { didYouMean } from "../../base/text/suggest.js";
import { quote } from "../../base/text/wording.js";

/** The two halves of a `tm:ref`. Undefined if it has no `#`, or no JSON pointer behind that. */
export function parseRef(text: string): { address: string; steps: string[] } | undefined {
  const hash = text.indexOf("#");
  const steps = hash < 0 ? undefined : parsePointer(decodeFragment(text.slice(hash + 1)));
  return steps && { address: text.slice(0, hash), steps };
}

/** What may have been meant by a `tm:ref` whose `steps` lead to nothing in `model`. */
export function explainDeadRef(text: string, steps: string[], model: Json): { message: string; hint?: string } {
  const message = `${quote(text)} leads to nothing.`;
  const holder = valueAt(model, steps.slice(0, -1));
  if (!isObject(holder)) return { message };
  return Object.hasOwn(holder, text.slice(text.lastIndexOf("/") + 1))
    ? { message, hint: 'In a pointer, "~1" means "/". For a name that holds "~" itself, write "~0".' }
    : { message: message + didYouMean(steps.at(-1) ?? "", Object.keys(holder)) };
}

/** A pointer in a fragment may be percent-encoded, and is often not. */
function decodeFragment(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
