/** A vocabulary in standard RDFS and OWL alone, for readers who do not have our annotations. */
import { unique } from "../../../base/collections.js";
import { isOurs, OWL, RDF, RDFS, SKOS, VANN, XSD } from "../../../base/rdf/namespaces.js";
import { doubleLexical, isRdfInteger } from "../../../base/rdf/numbers.js";
import { turtleIri, TurtleNames, turtleString } from "../../../base/rdf/turtle-syntax.js";
import { current, isRequired } from "../../model/model-index.js";
import type {
  Described,
  LiteralType,
  Member,
  Model,
  PropertyDef,
  Scalar,
  ValueType,
  Vocabulary,
} from "../../model/model.js";
import { xsdType } from "../../model/xsd-types.js";
import { plainText } from "../prose.js";

type Said = [predicate: string, object: string | undefined];

const FACETS = {
  minimum: "minInclusive",
  maximum: "maxInclusive",
  exclusiveMinimum: "minExclusive",
  exclusiveMaximum: "maxExclusive",
  minLength: "minLength",
  maxLength: "maxLength",
} as const;

export function printOntology(model: Model, vocabulary: Vocabulary): string {
  const { vocabulary: prefix, namespace } = vocabulary;
  const prefixes = Object.entries(model.prefixes).filter(([, iri]) => !isOurs(iri));
  const names = new TurtleNames({
    [prefix]: namespace,
    ...Object.fromEntries(prefixes),
    rdf: RDF,
    rdfs: RDFS,
    owl: OWL,
    xsd: XSD,
    skos: SKOS,
    vann: VANN,
  });
  const printer = new Printer(names, model);
  const own = <T extends Described>(things: T[]): T[] =>
    things.filter((each) => each.vocabulary === prefix && !isOurs(each.iri));
  const blocks = [
    printer.entry(vocabulary, "Ontology", [
      [`${VANN}preferredNamespacePrefix`, turtleString(prefix)],
      [`${VANN}preferredNamespaceUri`, turtleString(namespace)],
    ]),
    ...own(model.classes).map((definition) =>
      printer.entry(definition, "Class", [
        ...definition.parents.map((parent): Said => [`${RDFS}subClassOf`, printer.name(parent)]),
        ...definition.members
          .filter((member) => !member.predicate.startsWith("@"))
          .flatMap((member) => printer.counts(member)),
        [`${OWL}oneOf`, definition.individuals && printer.list(definition.individuals.map((iri) => names.name(iri)))],
      ]),
    ),
    ...own(model.properties).map((property) => printer.property(property)),
    ...own(model.individuals).map((individual) =>
      printer.entry(
        individual,
        individual.tag ? "Class" : "NamedIndividual",
        individual.types.map((type) => [`${RDF}type`, printer.name(type)]),
      ),
    ),
    ...own(model.datatypes).map(({ type, ...datatype }) =>
      printer.entry(datatype, undefined, [
        [`${RDF}type`, names.name(`${RDFS}Datatype`)],
        [`${OWL}equivalentClass`, type && printer.dataRange(type)],
      ]),
    ),
  ];
  return [names.declarations(), ...blocks].join("\n");
}

class Printer {
  readonly #names: TurtleNames;
  readonly #model: Model;

  constructor(names: TurtleNames, model: Model) {
    [this.#names, this.#model] = [names, model];
  }

  /** Undefined for an IRI of ours, which is then left out. A class that is ours by its place alone is named by its parent. */
  name(iri: string): string | undefined {
    if (!isOurs(iri)) return this.#names.name(iri);
    const [parent] = this.#model.classes.find((each) => each.iri === iri)?.parents ?? [];
    return parent && this.name(parent);
  }

  list(items: readonly (string | undefined)[]): string {
    return `( ${unique(items.filter(Boolean)).join(" ")} )`;
  }

  entry(
    { iri, label, description, deprecated, annotations }: Described,
    type: string | undefined,
    more: Said[],
  ): string {
    const said: Said[] = [
      [`${RDF}type`, type && this.name(OWL + type)],
      [`${RDFS}label`, label && turtleString(label)],
      [`${RDFS}comment`, description && turtleString(plainText(description))],
      [`${OWL}deprecated`, deprecated ? "true" : undefined],
      ...more,
      ...annotations.map(({ property, value, isIri }): Said => [
        property,
        isIri ? this.name(value) : turtleString(value),
      ]),
    ];
    return `${type === "Ontology" ? turtleIri(iri) : this.#names.name(iri)}\n  ${this.#statements(said).join(" ;\n  ")} .\n`;
  }

  property(property: PropertyDef): string {
    const uses = this.#model.classes.flatMap(({ members }) =>
      members.filter((member) => member.property === property.iri),
    );
    const [member] = uses.filter(({ origin }) => origin === "own");
    const types = current(member?.types ?? []);
    const domains = property.domains.length > 0 ? property.domains : uses.map(({ owner }) => owner);
    const holdsThings = property.kind === "object" || types.some(({ kind }) => kind === "class" || kind === "named");
    const kind = property.kind === "annotation" ? "Annotation" : holdsThings ? "Object" : "Datatype";
    const ranges =
      member && types.every((type) => type.kind !== "named")
        ? types.map((type) => this.#range(type))
        : property.ranges.map((iri) => this.name(iri));
    const listed = types.flatMap((type) => (type.kind === "named" && !type.discriminates ? this.#range(type) : []));
    // A context may give the term another name, and then that is what documents have.
    const spelt =
      member &&
      member.predicate !== property.iri &&
      /^[a-z]+:/i.test(member.predicate) &&
      member.predicate !== `${RDF}type`;
    return this.entry(property, `${kind}Property`, [
      [
        `${RDF}type`,
        member && uses.every(({ container }) => container === "single")
          ? this.name(`${OWL}FunctionalProperty`)
          : undefined,
      ],
      ...property.parents.map((parent): Said => [`${RDFS}subPropertyOf`, this.name(parent)]),
      [`${OWL}equivalentProperty`, spelt ? this.name(member.predicate) : undefined],
      [
        `${RDFS}domain`,
        this.#union(
          domains.map((iri) => this.name(iri)),
          `${OWL}Class`,
        ),
      ],
      [
        `${RDFS}range`,
        member?.isOrdered
          ? this.name(`${RDF}List`)
          : this.#union(ranges.some(Boolean) ? ranges : listed, holdsThings ? `${OWL}Class` : `${RDFS}Datatype`),
      ],
    ]);
  }

  counts(member: Member): Said[] {
    if (!isRequired(member) || member.predicate === `${RDF}type`) return [];
    const restriction = this.#node(`${OWL}Restriction`, [
      [`${OWL}onProperty`, this.name(member.property)],
      [`${OWL}minCardinality`, `"1"^^${this.name(`${XSD}nonNegativeInteger`)}`],
    ]);
    return isOurs(member.property) ? [] : [[`${RDFS}subClassOf`, restriction]];
  }

  dataRange(type: LiteralType): string | undefined {
    if (type.values) return this.#node(`${RDFS}Datatype`, [[`${OWL}oneOf`, this.list(type.values.map(literal))]]);
    const implied = type.datatype.startsWith(XSD) ? xsdType(type.datatype) : undefined;
    const facets = Object.entries(FACETS).flatMap(([key, facet]) => {
      const [value, usual] = [type, implied].map((each) => each?.[key as keyof typeof FACETS]);
      return value === undefined || value === usual ? [] : `[ ${this.name(XSD + facet)} ${literal(value)} ]`;
    });
    const pattern = type.pattern === implied?.pattern ? undefined : xsdPattern(type.pattern);
    if (pattern !== undefined) facets.push(`[ ${this.name(`${XSD}pattern`)} ${turtleString(pattern)} ]`);
    if (facets.length === 0) return this.name(type.datatype);
    return this.#node(`${RDFS}Datatype`, [
      [`${OWL}onDatatype`, this.name(type.datatype)],
      [`${OWL}withRestrictions`, this.list(facets)],
    ]);
  }

  #range(type: ValueType): string | undefined {
    if (type.kind === "class") return this.name(type.class);
    if (type.kind === "literal") return (type.definedBy && this.name(type.definedBy)) || this.dataRange(type);
    if (type.kind !== "named") return undefined;
    return this.#node(`${OWL}Class`, [[`${OWL}oneOf`, this.list(type.values.map(({ iri }) => this.name(iri)))]]);
  }

  #union(parts: readonly (string | undefined)[], type: string): string | undefined {
    const named = unique(parts.filter(Boolean));
    return named.length > 1 ? this.#node(type, [[`${OWL}unionOf`, this.list(named)]]) : named[0];
  }

  #node(type: string, said: Said[]): string {
    return `[ ${this.#statements([[`${RDF}type`, this.name(type)], ...said]).join(" ; ")} ]`;
  }

  #statements(said: readonly Said[]): string[] {
    const kept = said.filter(([predicate, object]) => object && !isOurs(predicate));
    return unique(
      kept.map(([predicate, object]) => `${predicate === `${RDF}type` ? "a" : this.name(predicate)} ${object}`),
    );
  }
}

function literal(value: Scalar): string {
  if (typeof value === "string") return turtleString(value);
  return typeof value === "number" && !isRdfInteger(value) ? doubleLexical(value) : String(value);
}

/** XSD's patterns match the whole value, and have no anchors, lookarounds or escapes by number. One that needs those is left out. */
function xsdPattern(pattern: string | undefined): string | undefined {
  const [, whole] = /^\^\((.*)\)\$$/s.exec(pattern ?? "") ?? [];
  const bare = whole?.replace(/\\[^ux]|\[\^/g, "");
  return bare === undefined || /\(\?|\\|[$^]/.test(bare) ? undefined : whole;
}
