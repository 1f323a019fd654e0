import { cached } from "../../../base/collections.js";
import { hasErrors, type Fault, type Finding } from "../../../base/findings/finding.js";
import { limitFault } from "../../../base/findings/limits.js";
import { locateFault, type JsonDocument } from "../../../base/json/document.js";
import { isObject, type JsonObject } from "../../../base/json/json.js";
import { exactValue } from "../../../base/json/large-integers.js";
import { localName } from "../../../base/rdf/namespaces.js";
import { quote } from "../../../base/text/wording.js";
import {
  literal,
  nativeLiteral,
  Node,
  RDF_TYPE,
  reference,
  XSD_STRING,
  type Graph,
  type Term,
} from "../../jsonld/graph.js";
import { tdContext } from "../../rules/context/td-context.js";
import { visitNames } from "../../rules/names/uses.js";
import { RuleIndex } from "../../rules/rule-index.js";
import { runRules } from "../../rules/run.js";
import { findRefusals, placeRefusal, wholeRefusal } from "../../setup/jsonld-refusals.js";
import { loadContexts, modelContexts, type Contexts } from "../../setup/load-contexts.js";
import type { Engine, Setup } from "../../setup/setup.js";
import { expandWith, JsonLdError } from "../../setup/to-graph.js";
import { kindOf } from "../../structure/document-kind.js";
import { rootFault } from "../../structure/faults.js";
import type { Instance } from "../../structure/instance.js";
import { prefixOf } from "../../structure/spelling.js";
import { walk, type Structure } from "../../structure/walk.js";
import { termsOf } from "../../thing-models/terms.js";
import { unshared } from "../../thing-models/traced.js";
import { isListing, listingFault } from "../../vocabularies/discovery/listing.js";
import { IMPLIED, INDEX } from "../added-terms.js";
import { hintsOf } from "../compact/hints.js";
import { writeDefaults } from "./defaults.js";
import { findHiddenLosses } from "./hidden-losses.js";
import { addIris } from "./iris.js";
import { addLinks } from "./links.js";
import { findLosses, NOT_CARRIED } from "./losses.js";
import { repairNames } from "./repairs.js";
import { makeLossless } from "./lossless.js";
import { addTypes } from "./types.js";
import { addItems, restoreDigits } from "./values.js";
import { dropReserved, dropUnwritable, isWritableIri } from "./writable.js";

export interface GraphOptions {
  /** Add the default of each absent member. */
  defaults?: boolean;
  /** Add each form's absolute target and the security in force. */
  resolve?: boolean;
  /** Add the classes that each object has by its place, such as `hctl:Form`. */
  types?: boolean;
  /** Leave out all that we add to plain JSON-LD. `compact` can then not give the document back exactly. */
  plain?: boolean;
}

export interface Expanded {
  /** Absent if an error stopped the work. The root comes first. */
  nodes?: Node[];
  engine?: Engine;
  findings: Finding[];
}

/** A document's graph, with the node of each instance. */
export interface DocumentGraph {
  graph: Graph;
  engine: Engine;
  root: Node;
  nodes: Map<Instance, Node>;
  faults: Fault[];
}

export interface Manner {
  /** The root is a blank node although the document has an `id`. */
  anonymous?: boolean;
  /** Take no member for sure to come back. The graph is the same, and takes longer. */
  comparesAll?: boolean;
}

/** From a document to its graph. */
export async function expandDocument(
  setup: Setup,
  document: JsonDocument,
  options: GraphOptions,
  { anonymous = false, comparesAll = false }: Manner = {},
): Promise<Expanded> {
  const faults: Fault[] = [];
  const finish = (result: Omit<Expanded, "findings"> = {}): Expanded => ({
    ...result,
    findings: faults.map((fault) => locateFault(document, fault)),
  });
  const { value } = document;
  const { plain = false } = options;
  try {
    if (!isObject(value)) faults.push(rootFault(value));
    else if (isListing(value)) faults.push(listingFault());
    if (!isObject(value) || hasErrors(faults)) return finish();
    const contexts = await loadContexts(setup, value, document.address, true);
    const layouts = setup.layouts(kindOf(setup.model, value, contexts.spelling));
    const read = (source: JsonObject): Structure => walk(layouts, contexts.spelling, source, setup.root, 0);
    const source = options.defaults ? (unshared(value) as JsonObject) : value;
    if (options.defaults) writeDefaults(read(source), setup.limits);
    const structure = read(source);
    faults.push(...contexts.faults);
    faults.push(
      ...runRules(setup, structure, document, new RuleIndex(structure.layouts, [{ rule: tdContext }], false)),
    );
    if (hasErrors(faults)) return finish();

    const made = plain
      ? await plainGraph(setup, structure, contexts)
      : await documentGraph(setup, structure, contexts, anonymous);
    if (Array.isArray(made)) {
      faults.push(...made);
      return finish();
    }
    const { graph, root, nodes } = made;
    const { isLanguageTag, added } = hintsOf(setup.model);
    dropUnwritable(graph, isLanguageTag, plain);
    if (options.resolve) addLinks(graph, structure, nodes, setup.limits);
    if (!plain) {
      for (const [{ step }, node] of nodes)
        if (typeof step === "number" && node.value === "") node.add(INDEX, nativeLiteral(step));
      for (const prefix of suppliedPrefixes(structure)) root.add(IMPLIED, literal(`${prefix}:`, XSD_STRING));
      restoreDigits(document, nodes);
      makeLossless(
        setup,
        root,
        exactValue(document) as JsonObject,
        new Set(nodes.values()),
        made.engine === "compiled" && !comparesAll,
      );
      made.faults.push(...addIris(setup, structure, nodes));
      addItems(setup.model, structure, nodes, document);
      if (options.types) addTypes(structure, nodes);
    }
    const keepsData = contexts.entries.some((entry) => typeof entry === "string");
    const { dropped, lossy } = graph;
    const [terms, most] = [termsOf(layouts.index), setup.limits.findings];
    const losses = findLosses(document, {
      dropped,
      lossy,
      added,
      terms,
      plain,
      keepsData,
      most,
    });
    faults.push(...made.faults, ...losses.faults);
    if (losses.unplaced.length > 0)
      faults.push(...(await findHiddenLosses(setup, structure, contexts.entries, losses, plain)));
    return finish({ nodes: graph.nodes, engine: made.engine });
  } catch (error) {
    if (error instanceof JsonLdError) faults.push(wholeRefusal(error, "error"));
    else faults.push(limitFault(error));
    return finish();
  }
}

/** The prefixes of bindings that the document uses and leaves to the generated context. */
function suppliedPrefixes({ instances, spelling, layouts }: Structure): string[] {
  const prefixes = new Set<string>();
  visitNames(instances, (_, name) => prefixes.add(prefixOf(name) ?? ""));
  return [...prefixes].filter((prefix) => layouts.index.vocabulary(prefix)?.prefixOnly && !spelling.isDeclared(prefix));
}

/** Just what jsonld.js gives, or the errors for which it refuses the document. */
async function plainGraph(setup: Setup, structure: Structure, { entries }: Contexts): Promise<DocumentGraph | Fault[]> {
  const { root, instances } = structure;
  try {
    const { graph, engine } = await expandWith(setup, root.source, entries, () => [], true);
    return { graph, engine, root: new Node(""), nodes: nodesOf(graph, instances, ({ source }) => source), faults: [] };
  } catch (error) {
    if (!(error instanceof JsonLdError)) throw error;
    return (await placeRefusal(setup, structure, entries, error)).map((fault) => ({ ...fault, severity: "error" }));
  }
}

/** The graph under the document's own contexts, its root typed. A TD that is not JSON-LD gets that of its known members. */
export async function documentGraph(
  setup: Setup,
  structure: Structure,
  { entries }: Contexts,
  anonymous = false,
): Promise<DocumentGraph> {
  const { root: top, instances } = structure;
  const faults: Fault[] = [];
  // JSON-LD drops every triple of a node whose identifier is relative.
  const { id: plainId, "@id": keywordId, ...members } = top.source;
  const id = plainId ?? keywordId;
  // This is a hint to an editor, and says nothing of the Thing.
  if (!structure.spelling.declared.has("$schema")) delete members.$schema;
  if (plainId !== undefined && keywordId !== undefined)
    faults.push(...(await findRefusals(setup, structure, entries)).filter(({ pointer }) => pointer === "/@id"));
  const isNamed = typeof id === "string" && isWritableIri(id);
  if (id !== undefined && (!isNamed || anonymous)) {
    const cause = isNamed ? `An earlier document has the id ${quote(id)} too` : "This is no IRI";
    const message = `${cause}, so this Thing is a blank node, and its id is kept only as wotc:verbatim.`;
    faults.push({ severity: "warning", rule: NOT_CARRIED, message, pointer: plainId === undefined ? "/@id" : "/id" });
  }

  const attempt = async (
    body: JsonObject,
    contexts: typeof entries,
    sourceOf: (instance: Instance) => JsonObject,
  ): Promise<DocumentGraph> => {
    const copy = isNamed && !anonymous ? { "@id": id, ...body } : { ...body };
    const objectOf = (instance: Instance): JsonObject => (instance === top ? copy : sourceOf(instance));
    const { graph, engine } = await expandWith(setup, copy, contexts, () => instances.map(objectOf));
    const nodes = nodesOf(graph, instances, objectOf);
    const root = nodes.get(top);
    if (!root) throw new JsonLdError("it has no root node");
    return { graph, engine, root, nodes, faults };
  };
  const made = await attempt(members, entries, ({ source }) => source).catch(async (error: unknown) => {
    if (!(error instanceof JsonLdError)) throw error;
    for (const fault of await placeRefusal(setup, structure, entries, error))
      faults.push({
        ...fault,
        message: `${fault.message} Only the known members become triples, and the others are kept as wotc:verbatim.`,
      });
    return attempt(top.data, modelContexts(setup, structure), ({ data }) => data);
  });

  dropReserved(made.graph, hintsOf(setup.model).added);
  repairNames(structure, made.nodes);
  const type = structure.layouts.isModel ? hintsOf(setup.model).rootTypes.at(-1) : setup.root;
  if (type && !made.root.hasType(type)) {
    made.root.add(RDF_TYPE, reference(type));
    if (!structure.layouts.isModel) made.root.add(IMPLIED, literal(localName(type), XSD_STRING));
  }
  return made;
}

/**
 * Adds the triples that known members lack because the document's context gives their names another meaning. A
 * consumer that reads JSON acts on them all the same.
 */
export async function restoreKnown(setup: Setup, structure: Structure, made: DocumentGraph): Promise<void> {
  const { root, instances } = structure;
  const { graph } = await expandWith(setup, root.data, modelContexts(setup, structure), () =>
    instances.map(({ data }) => data),
  );
  const known = nodesOf(graph, instances, ({ data }) => data);
  const twins = new Map<Term, Node>();
  for (const [instance, node] of known) {
    if (!made.nodes.has(instance)) made.graph.nodes.push(node);
    twins.set(
      node,
      cached(made.nodes, instance, () => node),
    );
  }
  for (const [{ layout }, node] of known) {
    const twin = twins.get(node) ?? node;
    const mapped = (objects: Term[]): Term[] => objects.map((term) => twins.get(term) ?? term);
    if (twin === node) {
      node.edges.update(mapped);
      continue;
    }
    for (const [predicate, objects] of node.edges) {
      const stated = twin.objects(predicate);
      // An object that had no node is missing even where its neighbours are stated.
      const isMissing = (term: Term): boolean =>
        predicate === RDF_TYPE
          ? term.value === layout.variant?.iri && !stated.some((type) => type.value === term.value)
          : stated.length === 0 || twins.get(term) === term;
      for (const term of mapped(objects.filter(isMissing))) twin.add(predicate, term);
    }
  }
}

function nodesOf(
  { nodes }: Graph,
  instances: readonly Instance[],
  objectOf: (instance: Instance) => JsonObject,
): Map<Instance, Node> {
  const bySource = new Map(nodes.map((node) => [node.source, node]));
  const found = new Map<Instance, Node>();
  for (const instance of instances) {
    const node = bySource.get(objectOf(instance));
    if (node) found.set(instance, node);
  }
  return found;
}
