import type { Remedy } from "../../../base/findings/finding.js";
import { isObject, type Json } from "../../../base/json/json.js";
import { knownNames } from "../names/known.js";
import type { RuleScope } from "../rule.js";

/**
 * Moves the URIs of the TD context to the front of `@context`, oldest first. The other entries keep their order. A later
 * entry overrides an earlier one, so that is safe only if those that are passed define nothing that the TD context does.
 */
export function urisFirst(
  { index: model, spelling }: RuleScope,
  entries: readonly Json[],
  uris: readonly string[],
): Remedy {
  const first = uris.map((uri) => entries.indexOf(uri)).filter((index) => index >= 0);
  const order = [...first, ...[...entries.keys()].filter((index) => !first.includes(index))];
  const passed = entries.slice(0, Math.max(...first)).filter((_, index) => !first.includes(index));
  const overrides = ([term, iri]: [string, Json]): boolean =>
    term === "@vocab" || knownNames(model).members.has(term) || (model.model.builtInPrefixes[term] ?? iri) !== iri;
  const isHarmless = (entry: Json): boolean =>
    isObject(entry) && !Object.entries(entry).some(overrides) && !(spelling.incomplete && "@import" in entry);
  return {
    safe: passed.every(isHarmless),
    description: 'Put the TD context first in "@context"',
    changes: [{ reorder: "/@context", order }],
  };
}
