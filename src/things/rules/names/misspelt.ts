import { cached } from "../../../base/collections.js";
import { nearest } from "../../../base/text/suggest.js";
import { quote } from "../../../base/text/wording.js";
import type { Layout } from "../../structure/layout.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";
import { knownNames } from "./known.js";
import { pointerOf } from "./uses.js";

/** Keywords of JSON Schema that a data schema may use although the Recommendation does not list them. */
const JSON_SCHEMA = new Set("allOf anyOf not examples $id $ref $schema $comment additionalItems".split(" "));

export const termMisspelt: Rule = {
  id: "term-misspelt",
  severity: "warning",
  summary: "An unknown member is not a near miss of one that its object may have.",
  failing: withProperty({ readonly: true }),
  passing: withProperty({ readOnly: true }),
  hint: "Names are case-sensitive, and consumers ignore one that they do not know.",
  check({ names, spelling, index }, report) {
    const { members } = knownNames(index);
    let guesses: Map<Layout, Map<string, string | undefined>> | undefined;
    for (const use of names) {
      const { name, role, prefix, instance } = use;
      if (
        role !== "unknown" ||
        prefix !== undefined ||
        members.has(name) ||
        spelling.declared.has(name) ||
        JSON_SCHEMA.has(name)
      )
        continue;
      // A slip is mostly made many times over.
      const known = cached(
        (guesses ??= new Map<Layout, Map<string, string | undefined>>()),
        instance.layout,
        () => new Map<string, string | undefined>(),
      );
      const meant = cached(known, name, () => guess(name, instance.layout.names));
      if (meant === undefined || (instance.written(meant) !== undefined && meant.toLowerCase() !== name.toLowerCase()))
        continue;
      report(pointerOf(use), `${quote(name)} is not a known term. Did you mean ${quote(meant)}?`, { onName: true });
    }
  },
};

/** A binding's term may also lack just its prefix. One that is a plain word, such as uav:id, is no evidence of that. */
function guess(name: string, known: readonly string[]): string | undefined {
  return (
    nearest(name, known) ??
    (/[A-Z]/.test(name) ? known.find((each) => each.endsWith(name) && each.at(-name.length - 1) === ":") : undefined)
  );
}
