import { findingAt, type Finding, type Location } from "../../../base/findings/finding.js";
import { localName, OWL, RDF, RDFS, SH, WOTC } from "../../../base/rdf/namespaces.js";
import type { Context, ContextTerm, ParsedSource, Statement } from "../../read/statement.js";
import { Hierarchy } from "../hierarchy.js";
import { AT_MOST } from "../members/facets.js";
import { individualsOf } from "../members/value-lists.js";
import { RANGES, type EntityKind } from "../statements/entities.js";
import { Reader } from "../statements/reader.js";
import { isWellKnown, namespaceOf } from "../statements/standard-terms.js";
import { Store, type MergedSources } from "../statements/store.js";
import { Places } from "../term-places.js";
import { findCoreContext } from "./contexts.js";
import { DraftStatements, type StatementOrigin } from "./draft-statements.js";
import { isAnnotated } from "./source-kinds.js";

const TYPES = {
  class: `${OWL}Class`,
  property: `${RDF}Property`,
  individual: `${OWL}NamedIndividual`,
  datatype: `${RDFS}Datatype`,
};

/** A context's term, with the rank of its file. */
export interface Naming extends ContextTerm, StatementOrigin {
  /** It is from the context of whole documents, whose names have no prefix. */
  isCore: boolean;
}

/** What the translators of shapes and contexts share: the ontologies, and what has been added to them so far. */
export class Translation {
  /** For reading shapes and reporting. */
  readonly store: Store;
  /** The ontologies alone. Their faults are found when the model is built, so what these report is dropped. */
  readonly reader: Reader;
  readonly hierarchy: Hierarchy;
  readonly places: Places;
  readonly draft = new DraftStatements();
  /** Disagreements that change nothing in the model, for the linter. */
  readonly remarks: Finding[] = [];
  readonly namings: Naming[];
  /** The context of whole documents, if that is among the sources, and the namespace of their root. */
  readonly coreContext: Context | undefined;
  readonly coreNamespace: string | undefined;
  readonly #annotated: boolean[];
  readonly #declared = new Map<string, { kind: EntityKind; source: number }>();
  readonly #headers = new Set<string>();

  constructor(sources: readonly ParsedSource[], graph: MergedSources, documentNamespace?: string) {
    this.store = new Store(graph);
    this.reader = new Reader(new Store(graph));
    this.hierarchy = new Hierarchy(this.reader);
    this.places = new Places(this.reader, this.hierarchy);
    this.#annotated = sources.map(isAnnotated);
    const core = findCoreContext(sources, this.places.root, documentNamespace);
    [this.coreContext, this.coreNamespace] = [core?.context, core?.namespace];
    this.namings = sources.flatMap(
      ({ context }, source) =>
        context?.terms.map((term) => ({ ...term, source, isCore: context === core?.context })) ?? [],
    );
  }

  kindOf(iri: string): EntityKind | undefined {
    return this.reader.entities.kindOf(iri) ?? this.#declared.get(iri)?.kind;
  }

  /** The rank of the file that a thing belongs to. */
  sourceOf(iri: string): number | undefined {
    return this.#declared.get(iri)?.source ?? this.store.declarationOf(iri)?.source;
  }

  /** Whether the thing's own file has said how JSON writes it. */
  isAnnotated(iri: string): boolean {
    return !this.#declared.has(iri) && this.isAnnotatedSource(this.sourceOf(iri) ?? -1);
  }

  isAnnotatedSource(source: number): boolean {
    return this.#annotated[source] ?? false;
  }

  /** The named ranges that the ontologies give a property. */
  rangesOf(property: string): string[] {
    return this.store.peek(property, ...RANGES).map(({ object }) => object.value);
  }

  /** Whether JSON writes the instances of a class as names. */
  isList(iri: string): boolean {
    return individualsOf(this.reader, iri) !== undefined || this.valueClassesOf(iri).length > 0;
  }

  /** The subclasses that a binding's context names as the values of a term whose range is the class. */
  valueClassesOf(iri: string): string[] {
    const { reader } = this;
    const namings = this.namings.filter(({ isCore }) => !isCore);
    const isChosen = namings.some(({ type, target }) => type === "@vocab" && this.rangesOf(target).includes(iri));
    if (!isChosen || this.isAnnotated(iri) || individualsOf(reader, iri)) return [];
    return reader.subclassesOf(iri).filter((below) => namings.some(({ target }) => target === below));
  }

  /** The subject on which to annotate the vocabulary of a namespace. */
  headerOf(iri: string): string | undefined {
    const namespace = namespaceOf(iri);
    return this.reader.vocabularies.byNamespace(iri)?.iri ?? (this.#headers.has(namespace) ? namespace : undefined);
  }

  /**
   * The thing that a shape means by an IRI. An evident typo is mended, and what no ontology defines is declared.
   * `home` is the class whose vocabulary adopts a term that documents write without a prefix.
   */
  resolve(statement: Statement, kind: keyof typeof TYPES, home?: string): string | undefined {
    const { store } = this;
    const { object, at } = statement;
    const [iri, actual] = [object.value, this.kindOf(object.value)];
    if (object.kind !== "iri") {
      store.badValue(statement, "an IRI");
      return undefined;
    }
    const isType = (each?: string): boolean => each === "class" || each === "datatype";
    if (actual === kind || (actual && kind === "individual") || (isType(actual) && isType(kind))) return iri;
    if (kind === "individual" && isWellKnown(iri)) return iri;

    const candidates =
      this.reader.entities[kind === "property" ? "properties" : kind === "individual" ? "individuals" : "classes"];
    const meant = this.#meantBy(iri, candidates);
    if (meant || actual) {
      const fault = `${store.short(iri)} is ${actual ? `no ${kind}` : "not defined"}`;
      const message = meant ? `${fault}. It is read as ${store.short(meant)}.` : `${fault}, so this is ignored.`;
      store.report(at, "warning", "ontology-undefined-term", message);
      return meant;
    }
    const vocabulary = this.reader.vocabularies.byNamespace(iri);
    if (vocabulary && !vocabulary.otherTerms.includes(localName(iri))) {
      const message = `${store.short(iri)} is not defined in the ontology, so it is taken from this shape.`;
      store.report(at, "warning", "ontology-undefined-term", message + store.suggest(iri, candidates));
    }
    this.declare(iri, kind, statement, home);
    return iri;
  }

  declare(iri: string, kind: keyof typeof TYPES, origin: StatementOrigin, home?: string): void {
    const isPlain = this.namings.some(({ target, isCore }) => isCore && target === iri);
    const adopter = isPlain && isWellKnown(iri) && home ? this.sourceOf(home) : undefined;
    if (adopter === undefined && !this.headerOf(iri)) {
      this.#headers.add(namespaceOf(iri));
      this.draft.say(namespaceOf(iri), origin, [`${RDF}type`, `${OWL}Ontology`]);
    }
    const source = adopter ?? origin.source;
    this.#declared.set(iri, { kind, source });
    this.draft.say(iri, { at: origin.at, source }, [`${RDF}type`, TYPES[kind]]);
  }

  /** Whether the ontologies set the most values that a property may have. */
  isCounted(property: string): boolean {
    const { store, reader } = this;
    const restrictions = reader.subjectsOf(property, `${OWL}onProperty`);
    return (
      store.has(property, `${RDF}type`, `${OWL}FunctionalProperty`) ||
      restrictions.some((node) => store.peek(node, ...AT_MOST).length > 0)
    );
  }

  remark(at: Location, rule: string, message: string): void {
    this.remarks.push(findingAt(at, "warning", rule, message));
  }

  /** The one thing whose name differs only in case, whose JSON name was written, or whose range was. */
  #meantBy(iri: string, candidates: readonly string[]): string | undefined {
    const { store, reader } = this;
    const name = localName(iri).toLowerCase();
    const named = new Set(this.namings.filter((term) => term.name.toLowerCase() === name).map(({ target }) => target));
    const holders = new Set(this.kindOf(iri) === "class" ? reader.subjectsOf(iri, ...RANGES) : []);
    const matches = candidates.filter(
      (other) =>
        namespaceOf(other) === namespaceOf(iri) &&
        (localName(other).toLowerCase() === name ||
          named.has(other) ||
          store.has(other, `${WOTC}jsonName`, localName(iri)) ||
          (holders.has(other) && reader.subjectsOf(other, `${SH}path`).length > 0)),
    );
    return matches.length === 1 ? matches[0] : undefined;
  }
}
