import { cached, closure, groupBy, unique } from "../../../base/collections.js";
import { messageOf } from "../../../base/findings/errors.js";
import type { Json } from "../../../base/json/json.js";
import { localName, RDF, RDFS, shortIri, WOTC, XSD } from "../../../base/rdf/namespaces.js";
import type { Default, DocumentKind, NamedValue, Scalar, ValueType } from "../../model/model.js";
import { xsdType } from "../../model/xsd-types.js";
import type { Statement } from "../../read/statement.js";
import { findEntities, type Entities } from "./entities.js";
import { isKnownTerm } from "./standard-terms.js";
import type { Store } from "./store.js";
import { Vocabularies } from "./vocabularies.js";

/** Whether JSON-LD can take a text as the name of a term, or as the part after its prefix. */
export function isJsonName(name: string): boolean {
  return /^(@context|@type|[^\s:@/][^\s:/]*)$/.test(name);
}

/** What each step of building the model needs: the statements, and how JSON writes the things that they name. */
export class Reader {
  readonly store: Store;
  readonly entities: Entities;
  readonly vocabularies: Vocabularies;
  /** What each range means, once it has been worked out. */
  readonly ranges = new Map<string, ValueType[]>();
  /** The defaults that shapes state. */
  readonly shapeDefaults = new Set<Default>();
  readonly #uses: Map<string, Statement[]>;
  readonly #instances = new Map<string, string[]>();

  constructor(store: Store) {
    this.store = store;
    this.entities = findEntities(store);
    this.vocabularies = new Vocabularies(store, this.entities);
    const links = store.statements.filter(({ object }) => object.kind !== "literal");
    this.#uses = groupBy(links, ({ object }) => object.value);
  }

  /** The subjects that point to a node with one of the predicates. */
  subjectsOf(node: string, ...predicates: string[]): string[] {
    const uses = this.#uses.get(node) ?? [];
    return unique(uses.filter(({ predicate }) => predicates.includes(predicate)).map(({ subject }) => subject));
  }

  /** The classes that are stated to be below a class, at any depth. */
  subclassesOf(iri: string): string[] {
    const below = closure(iri, (each) => this.subjectsOf(each, `${RDFS}subClassOf`));
    return below.filter((each) => this.entities.kindOf(each) === "class");
  }

  /** The individuals of a class and of those below it. */
  instancesOf(iri: string): string[] {
    return cached(this.#instances, iri, () => {
      const typed = [iri, ...this.subclassesOf(iri)].flatMap((each) => this.subjectsOf(each, `${RDF}type`));
      return unique(typed).filter((each) => this.entities.kindOf(each) === "individual");
    });
  }

  /**
   * How JSON writes a term, tag or class, and what that expands to. JSON-LD lets a context map a plain name to
   * any IRI, but `prefix:name` always means the namespace plus the name.
   */
  jsonName(iri: string): NamedValue {
    const { store } = this;
    const vocabulary = this.vocabularies.of(iri);
    const stated = store.one(iri, `${WOTC}jsonName`);
    const name = stated?.object.value ?? localName(iri);
    if (stated && !isJsonName(name)) {
      store.badValue(stated, 'a name with no prefix, space, ":" or "/"');
    }
    const unprefixed = store.flag(iri, `${WOTC}unprefixed`) ?? vocabulary?.ownContext ?? vocabulary?.unprefixed;
    if (!vocabulary || unprefixed || name.startsWith("@")) return { name, iri };
    const foreign = !stated && !iri.startsWith(vocabulary.namespace) && shortIri(iri, store.prefixes) !== iri;
    if (foreign) return { name: shortIri(iri, store.prefixes), iri };
    return { name: `${vocabulary.vocabulary}:${name}`, iri: vocabulary.namespace + name };
  }

  /** How JSON writes an individual that is on a term's list: plain, unless it is from a namespace that no source defines. */
  namedValue(iri: string): NamedValue {
    return { ...this.#spellingsOf(iri), ...this.similarNames(iri) };
  }

  /** What other formats call a value. */
  similarNames(iri: string): Pick<NamedValue, "similarNames"> {
    const similarNames = this.store.values(iri, `${WOTC}similarName`).map((name) => name.toLowerCase());
    return similarNames.length > 0 ? { similarNames } : {};
  }

  #spellingsOf(iri: string): NamedValue {
    const vocabulary = this.vocabularies.of(iri);
    const stated = this.store.text(iri, `${WOTC}jsonName`);
    if (!vocabulary) return { name: stated ?? shortIri(iri, this.store.prefixes), iri };
    const name = stated ?? localName(iri);
    // With the vocabulary's prefix, a value from another namespace would expand to something else.
    return vocabulary.unprefixed || !iri.startsWith(vocabulary.namespace)
      ? { name, iri }
      : { name, iri, aliases: [`${vocabulary.vocabulary}:${localName(iri)}`] };
  }

  /** A literal or a named value as JSON has it. */
  scalar({ object }: Statement): Scalar {
    if (object.kind !== "literal") return this.namedValue(object.value).name;
    const json = object.datatype.startsWith(XSD) ? xsdType(object.datatype).json : "string";
    if (json === "boolean") return /^(true|1)$/.test(object.value);
    return json === "string" || !Number.isFinite(Number(object.value)) ? object.value : Number(object.value);
  }

  /** A literal, a JSON literal, a named value or a list of them as JSON has it. */
  json(statement: Statement): Json {
    const { object } = statement;
    if (this.store.isList(object)) return this.store.list(statement).map((item) => this.scalar(item));
    if (object.kind !== "literal" || object.datatype !== `${RDF}JSON`) return this.scalar(statement);
    try {
      return JSON.parse(object.value) as Json;
    } catch (error) {
      this.store.badValue(statement, `JSON (${messageOf(error)})`);
      return null;
    }
  }

  /** The kind of document that a term, tag or condition is kept to. */
  only(subject: string): DocumentKind | undefined {
    const kind = this.store.choice(subject, `${WOTC}only`, ["ThingDescriptions", "ThingModels"]);
    return kind && (kind === "ThingModels" ? "tm" : "td");
  }

  /** Warns of an object that is not what its place calls for. `consequence` ends the sentence. */
  undefinedTerm({ at, object }: Statement, candidates: readonly string[], consequence: string): void {
    const { store } = this;
    const kind = this.entities.kindOf(object.value);
    const hint = store.suggest(object.value, candidates);
    if (!kind && !hint && isKnownTerm(object.value)) {
      store.ignored(at, `No ontology among the files describes ${store.show(object)}, so ${consequence}.`);
      return;
    }
    const fault = kind ? `is ${/^[io]/.test(kind) ? "an" : "a"} ${kind}` : "is not defined";
    store.report(at, "warning", "ontology-undefined-term", `${store.show(object)} ${fault}, so ${consequence}.${hint}`);
  }
}
