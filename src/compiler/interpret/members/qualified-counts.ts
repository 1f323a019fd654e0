/** OWL's qualified cardinalities count the values of one class, and leave the others alone. */
import { localName, OWL, RDFS } from "../../../base/rdf/namespaces.js";
import { countOf, quote } from "../../../base/text/wording.js";
import type { Check, Criterion } from "../../model/check.js";
import type { ClassDef } from "../../model/model.js";
import type { Hierarchy } from "../hierarchy.js";
import { RANGES } from "../statements/entities.js";
import type { Reader } from "../statements/reader.js";

const EXACTLY = `${OWL}qualifiedCardinality`;

/** Whether a restriction counts only some of a term's values. If its class is the term's range, it counts them all. */
export function countsSome({ store, entities }: Reader, hierarchy: Hierarchy, restriction: string): boolean {
  const [[on], [counted]] = [store.peek(restriction, `${OWL}onProperty`), store.peek(restriction, `${OWL}onClass`)];
  if (!on || !counted || entities.kindOf(counted.object.value) !== "class") return false;
  const ranges = [on.object.value, ...hierarchy.ancestorsOf(on.object.value)].flatMap((each) =>
    store.peek(each, ...RANGES),
  );
  return ranges.some(({ object }) => !hierarchy.isA(object.value, counted.object.value));
}

/** A check for each such restriction. */
export function qualifiedCounts(reader: Reader, hierarchy: Hierarchy, classes: readonly ClassDef[]): Check[] {
  const { store, vocabularies } = reader;
  return classes.flatMap(({ iri, name: className }) =>
    store.peek(iri, `${RDFS}subClassOf`).flatMap(({ object: { value: node }, at, source }): Check[] => {
      if (!countsSome(reader, hierarchy, node)) return [];
      const [property = "", counted = ""] = ["onProperty", "onClass"].map((name) => store.text(node, OWL + name));
      const [least, most] = ["min", "max"].map((bound) =>
        store.count(node, `${OWL}${bound}QualifiedCardinality`, EXACTLY),
      );
      const member = reader.jsonName(property).name;
      const holding = (count: number): Criterion => ({
        kind: "holds",
        member,
        part: { kind: "class", class: counted },
        least: count,
      });
      const vocabulary = vocabularies.ofSource(source)?.vocabulary ?? vocabularies.prefixOf(iri);
      const check = (bound: string, count: number, then: Criterion): Check => ({
        class: iri,
        profiles: [],
        when: { kind: "all", parts: [] },
        then,
        member,
        message: `${quote(member)} must have ${least === most ? "exactly" : bound} ${countOf(count, "value")} with the "@type" ${quote(store.short(counted))}.`,
        rule: `${vocabulary}-vocab-${localName(member)}--${className}`,
        severity: "error",
        vocabulary,
        at,
      });
      return [
        ...(least ? [check("at least", least, holding(least))] : []),
        ...(most === undefined ? [] : [check("at most", most, { kind: "not", part: holding(most + 1) })]),
      ];
    }),
  );
}
