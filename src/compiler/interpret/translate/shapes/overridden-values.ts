import { groupBy, unique } from "../../../../base/collections.js";
import type { Location } from "../../../../base/findings/finding.js";
import { OWL, RDF, RDFS, SH } from "../../../../base/rdf/namespaces.js";
import type { Value } from "../../../read/statement.js";
import { individualsOf } from "../../members/value-lists.js";
import { RANGES } from "../../statements/entities.js";
import type { Translation } from "../translation.js";
import type { Use } from "./property-shapes.js";

interface Offered {
  value: Value;
  at: Location;
  source: number;
}

/**
 * Warns of a value that an ontology gives a term and that no `sh:in` of the term lists. Whoever added it expects
 * documents to have it. Shapes that narrow a list of the bundled vocabularies mean to.
 */
export function reportOverriddenValues(translation: Translation, uses: readonly Use[]): void {
  const { store, reader } = translation;
  const listOf = ({ shape }: Use): Value[] =>
    store.peek(shape, `${SH}in`).flatMap((list) => reader.store.list(list).map(({ object }) => object));
  const termOf = (use: Use): string => (use.property === `${RDF}type` ? `${use.property} ${use.class}` : use.property);
  for (const [first, ...others] of groupBy(uses, termOf).values()) {
    const lists = first ? [first, ...others].map(listOf) : [];
    if (!first || lists.some((list) => list.length === 0)) continue;
    const listed = lists.flat().map(({ value }) => value);
    for (const { value, at, source } of offeredFor(translation, first, listed)) {
      if (listed.includes(value.value) || (translation.isAnnotatedSource(source) && source < first.source)) continue;
      const term =
        first.property === `${RDF}type` ? `the type of ${store.short(first.class)}` : store.short(first.property);
      const message = `No document can use ${store.show(value)}, since the sh:in of ${term} at ${first.at.file}:${first.at.line} does not list it. Add it there.`;
      store.report(at, "warning", "ontology-drift", message);
    }
  }
}

function offeredFor(translation: Translation, { property, class: iri }: Use, listed: readonly string[]): Offered[] {
  const { store, reader } = translation;
  const declared = (each: string): Offered[] => {
    const origin = store.declarationOf(each);
    return origin ? [{ value: { kind: "iri", value: each }, at: origin.subjectAt, source: origin.source }] : [];
  };
  if (property === `${RDF}type`) {
    // A subclass that some term holds is told by its place, and needs no name.
    const isHeld = (each: string): boolean => reader.subjectsOf(each, ...RANGES, `${OWL}allValuesFrom`).length > 0;
    const below = reader.subjectsOf(iri, `${RDFS}subClassOf`);
    const isOfSubclasses = below.some((each) => listed.includes(each));
    return isOfSubclasses ? below.filter((each) => !isHeld(each)).flatMap(declared) : [];
  }
  const isOfIndividuals = listed.some((each) => reader.entities.kindOf(each) === "individual");
  const types = listed.flatMap((each) => store.peek(each, `${RDF}type`).map(({ object }) => object.value));
  const ranges = translation.rangesOf(property);
  const classes = ranges.length > 0 ? ranges : types.filter((type) => reader.entities.kindOf(type) === "class");
  const literals = ranges
    .flatMap((range) => store.peek(range, `${OWL}oneOf`))
    .flatMap((list) => reader.store.list(list))
    .filter(({ object }) => object.kind === "literal");
  return [
    ...unique(isOfIndividuals ? unique(classes).flatMap((each) => individualsOf(reader, each) ?? []) : []).flatMap(
      declared,
    ),
    ...literals.map(({ object, at, source }) => ({ value: object, at, source })),
  ];
}
