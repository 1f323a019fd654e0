import { cached } from "../../base/collections.js";
import { nearest } from "../../base/suggest.js";
import { quote } from "../../base/wording.js";
import type { Layout } from "../../structure/layout.js";
import { withProperty } from "../examples.js";
import { knownNames } from "./known.js";
import { pointerOf } from "./uses.js";
import type { Rule } from "../rule.js";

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
    const guesses = new Map<Layout, Map<string, string | undefined>>();
    for (const use of names) {
      const { name, role, prefix, instance } = use;
      if (
        role !== "unknown" ||
        prefix !== undefined ||
        spelling.declared.has(name) ||
        knownNames(index).members.has(name) ||
        JSON_SCHEMA.has(name)
      )
        continue;
      const { slots } = instance.layout;
      const meant = cached(
        cached(guesses, instance.layout, () => new Map<string, string | undefined>()),
        name,
        () => {
          // A binding's term that lacks its prefix.
          const unprefixed = [...slots.keys()].filter(
            (known) => known.includes(":") && known.slice(known.indexOf(":") + 1) === name,
          );
          return nearest(name, slots.keys()) ?? unprefixed.find((known) => /[A-Z]/.test(known));
        },
      );
      if (meant === undefined || (instance.written(meant) !== undefined && meant.toLowerCase() !== name.toLowerCase()))
        continue;
      report(pointerOf(use), `${quote(name)} is not a known term. Did you mean ${quote(meant)}?`, { onName: true });
    }
  },
};
