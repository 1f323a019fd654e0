import { defined } from "../../../base/collections.js";
import { SEVERITIES } from "../../../base/findings/finding.js";
import { localName, RDFS, VANN, WOTC } from "../../../base/rdf/namespaces.js";
import type { Vocabulary } from "../../model/model.js";
import { describe } from "../descriptions.js";
import type { Entities } from "./entities.js";
import { isWellKnown, namespaceOf } from "./standard-terms.js";
import type { Store } from "./store.js";

/** The vocabularies of the sources, and which of them each named thing belongs to. */
export class Vocabularies {
  readonly all: Vocabulary[] = [];
  readonly #store: Store;
  readonly #bySource = new Map<number, Vocabulary>();

  constructor(store: Store, entities: Entities) {
    this.#store = store;
    const all = [...entities.classes, ...entities.properties, ...entities.datatypes, ...entities.individuals];
    // What a file repeats of other people's vocabularies says least about its own namespace.
    const things = [...all.filter((iri) => !isWellKnown(iri)), ...all.filter(isWellKnown)];
    for (const iri of entities.ontologies) this.#declare(iri, this.#namespaceOf(iri, things));
    // A file with no owl:Ontology gets a vocabulary for the namespace of the first new thing in it.
    for (const iri of things) {
      if (!this.of(iri)) this.#declare(namespaceOf(iri), namespaceOf(iri), iri);
    }
  }

  /** The vocabulary whose namespace holds the IRI, or else the one that its file declares. */
  of(iri: string): Vocabulary | undefined {
    return this.byNamespace(iri) ?? this.#bySource.get(this.#sourceOf(iri));
  }

  prefixOf(iri: string): string {
    return this.of(iri)?.vocabulary ?? "";
  }

  byNamespace(iri: string): Vocabulary | undefined {
    return this.all.find(({ namespace }) => iri.startsWith(namespace) && !/[#/]/.test(iri.slice(namespace.length)));
  }

  /** The vocabulary that a file declares. */
  ofSource(source: number): Vocabulary | undefined {
    return this.#bySource.get(source);
  }

  #sourceOf(iri: string): number {
    return this.#store.declarationOf(iri)?.source ?? -1;
  }

  #namespaceOf(iri: string, things: string[]): string {
    const stated = this.#store.text(iri, `${VANN}preferredNamespaceUri`);
    if (stated) return stated;
    if (/[#/:]$/.test(iri)) return iri;
    const own = things.filter((thing) => this.#sourceOf(thing) === this.#sourceOf(iri));
    const below = own.find((thing) => iri !== "" && thing.startsWith(iri));
    const first = below ?? own.find((thing) => !this.byNamespace(thing) && !isWellKnown(thing));
    return first ? namespaceOf(first) : `${iri}#`;
  }

  #declare(iri: string, namespace: string, firstThing = iri): void {
    const store = this.#store;
    const source = this.#sourceOf(firstThing);
    const prefix = this.#prefixFor(iri, namespace);
    const known = this.all.find((vocabulary) => vocabulary.namespace === namespace);
    const words = (predicate: string): string[] =>
      store.values(iri, predicate).flatMap((text) => text.trim().split(/\s+/));
    const contexts = store.values(iri, `${WOTC}context`);
    const unprefixed = store.flag(iri, `${WOTC}unprefixed`) ?? false;
    const ownContext = store.flag(iri, `${WOTC}ownContext`) ?? (unprefixed && contexts.length > 0);
    // Which file takes whose place was settled before they were merged.
    store.flag(iri, `${WOTC}replaceable`);
    const vocabulary: Vocabulary = known ?? {
      ...describe(store, iri, prefix),
      at: store.placeOf(firstThing),
      namespace,
      alternateNamespaces: store.values(iri, `${WOTC}alternateNamespace`),
      unprefixed: unprefixed && !ownContext,
      contexts,
      profiles: store.values(iri, `${WOTC}profile`),
      ...defined({
        ownContext: ownContext || undefined,
        contextRule: ownContext ? store.text(iri, `${WOTC}assertion`) : undefined,
        prefixOnly: store.flag(iri, `${WOTC}prefixOnly`),
      }),
      targets: [],
      formerNames: [],
      formerPrefixes: store.values(iri, `${WOTC}formerPrefix`),
      renamedRules: store.values(iri, `${WOTC}renamesRule`).map((node) =>
        defined({
          from: store.text(node, `${WOTC}formerName`) ?? "",
          to: store.text(node, `${WOTC}assertion`) ?? "",
          severity: store.choice(node, `${WOTC}severity`, SEVERITIES),
        }),
      ),
      otherTerms: words(`${WOTC}otherTerms`),
      draftTerms: words(`${WOTC}draftTerms`),
      uriSchemes: store.values(iri, `${WOTC}uriScheme`),
      services: store.values(iri, `${WOTC}service`).map((node) => ({
        operation: store.text(node, `${WOTC}operation`) ?? "",
        service: store.text(node, `${RDFS}label`) ?? "",
      })),
    };
    if (!known) this.all.push(vocabulary);
    if (!this.#bySource.has(source)) this.#bySource.set(source, vocabulary);
  }

  /** A prefix becomes a file name and part of identifiers, so it has to be plain and unique. */
  #prefixFor(iri: string, namespace: string): string {
    const store = this.#store;
    const stated = store.one(iri, `${VANN}preferredNamespacePrefix`);
    if (stated && !/^[A-Za-z][\w-]*$/.test(stated.object.value)) {
      store.badValue(stated, "a letter followed by letters, digits, - and _");
    }
    const declared = Object.keys(store.prefixes).find((name) => store.prefixes[name] === namespace);
    const wanted = stated?.object.value ?? declared ?? localName(namespace.replace(/[#/:]+$/, ""));
    const plain =
      wanted
        .normalize("NFKD")
        .replace(/[^\w-]/g, "")
        .replace(/^[^A-Za-z]+/, "") || "ns";
    const isTaken = (name: string): boolean =>
      name.toLowerCase() === "index" ||
      this.all.some((other) => other.namespace !== namespace && other.vocabulary.toLowerCase() === name.toLowerCase());
    if (stated && isTaken(plain))
      store.contradiction(
        stated.at,
        `The prefix "${plain}" is taken. If this is another version of a bundled ontology, use --no-bundled.`,
      );
    let prefix = plain;
    for (let suffix = 2; isTaken(prefix); suffix++) prefix = plain + suffix;
    return prefix;
  }
}
