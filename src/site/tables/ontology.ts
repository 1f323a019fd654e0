/** A vocabulary's classes and properties, as the sections of an ontology's own specification. */
import { groupBy, unique } from "../../base/collections.js";
import { localName, shortIri } from "../../base/rdf/namespaces.js";
import type { ModelIndex } from "../../compiler/model/model-index.js";
import type { Described, Vocabulary } from "../../compiler/model/model.js";
import { descriptionHtml } from "../html/description.js";
import { factsOf, type Fact } from "../html/facts.js";
import { Ids } from "../html/ids.js";
import { code, isWebAddress, type Html } from "../html/markup.js";
import { datatypeHref } from "./row-view.js";

interface TermView {
  id: string;
  name: string;
  iri: string;
  description: Html | undefined;
  deprecated: boolean;
  facts: Fact[];
}

/** The things in the vocabulary's namespace, by kind and then by name. Each one's id is its local name. */
export function ontologyView(
  index: ModelIndex,
  { namespace }: Vocabulary,
): { groups: { title: string; terms: TermView[] }[] } {
  const { classes, properties, individuals, datatypes, prefixes } = index.model;
  const own = <T extends Described>(things: readonly T[]): T[] =>
    things.filter(({ iri }) => iri === namespace + localName(iri)).sort((a, b) => (a.iri < b.iri ? -1 : 1));
  const ids = new Ids();
  const all = unique(own([classes, properties, individuals, datatypes].flat()), ({ iri }) => iri);
  const anchors = new Map(all.map(({ iri }) => [iri, ids.take(localName(iri))]));
  const link = (iri: string): Html =>
    code(
      shortIri(iri, prefixes),
      anchors.has(iri) ? `#${anchors.get(iri)}` : (datatypeHref(iri) ?? (isWebAddress(iri) ? iri : undefined)),
    );
  const inverse = <T extends Described>(
    things: readonly T[],
    targets: (thing: T) => string[],
  ): ((iri: string) => Html[]) => {
    const pairs = things.flatMap((thing) => targets(thing).map((target) => ({ target, from: thing.iri })));
    const byTarget = groupBy(pairs, ({ target }) => target);
    return (iri) =>
      (byTarget.get(iri) ?? [])
        .map(({ from }) => from)
        .sort()
        .map(link);
  };
  const [subclasses, subproperties] = [
    inverse(classes, ({ parents }) => parents),
    inverse(properties, ({ parents }) => parents),
  ];
  const [withDomain, withRange] = [
    inverse(properties, ({ domains }) => domains),
    inverse(properties, ({ ranges }) => ranges),
  ];

  const term = (thing: Described, facts: Record<string, Html[]>, text = thing.description): TermView => ({
    id: anchors.get(thing.iri) ?? "",
    name: thing.label ?? localName(thing.iri),
    iri: thing.iri,
    description: descriptionHtml(text),
    deprecated: thing.deprecated ?? false,
    facts: factsOf({ ...facts, "Replaced by": thing.replacedBy?.map(link) }),
  });
  const propertiesOf = (wanted: string): TermView[] =>
    own(properties)
      .filter(({ kind }) => kind === wanted)
      .map((property) =>
        term(property, {
          "Sub-property of": property.parents.map(link),
          "Super-property of": subproperties(property.iri),
          "Domain includes": property.domains.toSorted().map(link),
          "Range includes": property.ranges.map(link),
        }),
      );
  const groups = {
    Classes: own(classes).map((each) =>
      term(
        each,
        {
          "Sub-class of": each.parents.map(link),
          "Super-class of": subclasses(each.iri),
          "In the domain of": withDomain(each.iri),
          "In the range of": withRange(each.iri),
        },
        each.comment?.text ?? each.description,
      ),
    ),
    "Object Properties": propertiesOf("object"),
    "Datatype Properties": propertiesOf("datatype"),
    "Annotation Properties": propertiesOf("annotation"),
    "Named Individuals": own(individuals.filter((each) => all.includes(each))).map((each) =>
      term(each, { "Instance of": each.types.map(link) }),
    ),
    Datatypes: own(datatypes).map((each) => term(each, { "In the range of": withRange(each.iri) })),
  };
  return { groups: Object.entries(groups).flatMap(([title, terms]) => (terms.length > 0 ? { title, terms } : [])) };
}
