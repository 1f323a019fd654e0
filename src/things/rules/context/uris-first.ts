import type { Remedy } from "../../../base/findings/finding.js";
import type { Json } from "../../../base/json/json.js";

/** Moves the URIs of the TD context to the front of `@context`, oldest first. The other entries keep their order. */
export function urisFirst(entries: readonly Json[], uris: readonly string[]): Remedy {
  const first = uris.map((uri) => entries.indexOf(uri)).filter((index) => index >= 0);
  const order = [...first, ...[...entries.keys()].filter((index) => !first.includes(index))];
  return {
    safe: true,
    description: 'Put the TD context first in "@context"',
    changes: [{ reorder: "/@context", order }],
  };
}
