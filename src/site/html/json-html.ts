import { isObject, type Json } from "../../base/json/json.js";
import { joined, markup, type Html } from "./markup.js";

/** An array or object whose compact text is longer than this gets a line for each entry. */
const LONGEST_INLINE = 48;

/** JSON for a `<pre>`, with names and values marked for colouring. */
export function jsonHtml(value: Json, indent = ""): Html {
  if (typeof value !== "object" || value === null) {
    return markup`<span class="json-${typeof value === "string" ? "string" : "literal"}">${JSON.stringify(value)}</span>`;
  }
  const inner = `${indent}  `;
  const entries = isObject(value)
    ? Object.entries(value).map(
        ([name, member]) => markup`<span class="json-name">${JSON.stringify(name)}</span>: ${jsonHtml(member, inner)}`,
      )
    : value.map((item) => jsonHtml(item, inner));
  const [open, close, padding] = isObject(value) ? ["{", "}", " "] : ["[", "]", ""];
  if (entries.length === 0) return markup`${open}${close}`;
  if (indent !== "" && JSON.stringify(value).length <= LONGEST_INLINE)
    return markup`${open}${padding}${joined(entries)}${padding}${close}`;
  return markup`${open}\n${inner}${joined(entries, `,\n${inner}`)}\n${indent}${close}`;
}
