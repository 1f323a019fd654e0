import { asArray, canonicalJson, getMember, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { quote } from "../../base/text/wording.js";
import type { References } from "./references.js";
import { arrayOf, edited, itemsOf, partOf, type Traced } from "./traced.js";

/**
 * A model's `@context` with what the models that it draws on declare (tm-tmRef2). Its own declarations and language
 * stand. `onConflict` hears of each prefix that another model binds differently.
 */
export function joinContexts(
  own: Json,
  others: readonly Json[],
  contextUris: readonly string[],
  onConflict?: (message: string) => void,
): Json {
  const entries = asArray(own);
  const declared: JsonObject = Object.fromEntries(entries.filter(isObject).flatMap((map) => Object.entries(map)));
  const urls = new Set<string>();
  const added = new Map<string, Json>();
  for (const entry of others.filter(isObject).flatMap((other) => asArray(other["@context"]))) {
    if (typeof entry === "string" && !contextUris.includes(entry) && !entries.includes(entry)) urls.add(entry);
    for (const [term, definition] of isObject(entry) ? Object.entries(entry) : []) {
      const known = getMember(declared, term) ?? added.get(term);
      if (term.startsWith("@")) continue;
      if (known === undefined) added.set(term, definition);
      else if (canonicalJson(known) !== canonicalJson(definition)) {
        onConflict?.(
          `${quote(term)} is ${quote(known)} here, and ${quote(definition)} in a model that this one draws on. What is taken from there changes its meaning.`,
        );
      }
    }
  }
  return urls.size + added.size === 0
    ? own
    : [...entries, ...urls, ...(added.size > 0 ? [Object.fromEntries(added)] : [])];
}

/** A resolved model with its contexts joined. Conflicts are reported to `references`, if that is given. */
export function withContexts(
  root: Traced,
  others: readonly Json[],
  contextUris: readonly string[],
  references?: References,
): Traced {
  const own = partOf(root, "@context");
  if (!own || others.length === 0) return root;
  const hint = "Use one prefix for each namespace in all the models.";
  const joined = joinContexts(own.json, others, contextUris, (message) =>
    references?.report(own, { severity: "warning", rule: "tm-tmRef2", message, hint }),
  );
  if (!Array.isArray(joined) || joined === own.json) return root;
  const written = itemsOf(own);
  const entries = joined.map((json, index) => written[index] ?? { ...own, json, parts: new Map() });
  return edited(root, [[["@context"], arrayOf(own, entries)]]);
}
