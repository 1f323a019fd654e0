import jsonld from "jsonld";
import { cached } from "../../base/collections.js";
import { isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { WOTC } from "../../base/rdf/namespaces.js";
import { doubleLexical, isRdfInteger } from "../../base/rdf/numbers.js";
import { isAbsoluteIri } from "./active-context.js";
import { DISGUISE, PROTO, splitLongValues, unsplitName, visitExpanded } from "./expanded-form.js";
import { XSD_DOUBLE, type Graph } from "./graph.js";
import { lossyTerms } from "./lossy-terms.js";
import { fromQuads, type PlainQuad } from "./quads.js";

const SOURCE = `${WOTC}source`;
/** jsonld.js rounds every `xsd:double` to sixteen digits, so one that has to stay exact travels under this datatype. */
const EXACT_DOUBLE = `${WOTC}double`;

type Options = Parameters<typeof jsonld.expand>[1];

export interface ReferenceOptions {
  /** The objects whose nodes are to know their source. */
  sources: ReadonlySet<JsonObject>;
  /** Lose what jsonld.js loses: numbers such as `1e-7`, and the nodes whose identifiers are relative. */
  unrepaired?: boolean;
  /** One of the contexts that comes again and again, and never changes. */
  lasting: JsonObject;
}

/** Expands any JSON-LD with jsonld.js, under `contexts` in place of the document's own. Throws its errors on. */
export async function expandReference(
  document: JsonObject,
  contexts: Json[],
  { sources, unrepaired, lasting }: ReferenceOptions,
): Promise<Graph> {
  const dropped: string[] = [];
  const options = offline(dropped);
  const tagged: JsonObject[] = [];
  const tag = (value: Json): Json => {
    if (Array.isArray(value)) return value.map(tag);
    if (!isObject(value)) return value;
    const copy = Object.fromEntries(
      Object.entries(value).map(([name, member]) => [name === PROTO ? DISGUISE : name, tag(member)]),
    );
    if (sources.has(value)) copy[SOURCE] = tagged.push(value) - 1;
    return copy;
  };

  const input = { ...(tag(document) as JsonObject), "@context": contexts };
  const keywords = new Set<string>();
  const expanded = visitExpanded(await expandKeeping(input, lasting, options), (object) => {
    for (const keyword of ["@index", "@direction"]) if (keyword in object) keywords.add(keyword);
    if (unrepaired) return;
    const { "@id": id, "@value": value } = object;
    if (typeof value === "number" && !Number.isInteger(value))
      Object.assign(object, { "@value": doubleLexical(value), "@type": object["@type"] ?? XSD_DOUBLE });
    if (typeof value === "string" && object["@type"] === XSD_DOUBLE && /^[+-]?INF$/.test(value))
      object["@type"] = EXACT_DOUBLE;
    if (id !== undefined && !isIdentifier(id) && Object.keys(object).length > 1) {
      if (typeof id === "string") dropped.push(id);
      delete object["@id"];
    }
  });
  const quads = await quadsOf(expanded, options);
  const own = quads.filter(({ graph }) => graph.termType === "DefaultGraph");
  if (own.length < quads.length) {
    dropped.push("@graph");
    keywords.add("@graph");
  }
  const nodes = [...fromQuads(own).values()];
  for (const node of nodes) {
    node.source =
      tagged[
        Math.min(
          ...node
            .objects(SOURCE)
            .slice(0, 1000)
            .map(({ value }) => Number(value)),
        )
      ];
    node.edges.update((objects, predicate) => (predicate === SOURCE ? [] : objects));
  }
  const root = nodes.filter((node) => node.source === document);
  const lossy = keywords.size > 0 ? lossyTerms(input, keywords) : undefined;
  return { nodes: [...new Set([...root, ...nodes])], dropped, lossy };
}

const urls = new WeakMap<JsonObject, string>();

/** jsonld.js copies and prints each inline context on every call, which is most of its work on a small input. One with a URL it keeps. */
async function expandKeeping(
  input: JsonObject & { "@context": Json[] },
  lasting: JsonObject,
  options: Options,
): Promise<Json> {
  // The URL must be no other context's, in any copy of this module, since they share what jsonld.js keeps.
  const url = cached(urls, lasting, () => `urn:x-context:${Math.random()}`);
  const documentLoader: Options["documentLoader"] = async (wanted) =>
    wanted === url
      ? { documentUrl: url, document: { "@context": structuredClone(lasting) }, tag: "static" }
      : noDownloads();
  const contexts = input["@context"].map((context) => (context === lasting ? url : context));
  return (await jsonld.expand({ ...input, "@context": contexts }, { ...options, documentLoader })) as Json;
}

/** The quads of JSON-LD that stands alone, and the names that give no IRI. A relative identifier names a blank node. */
export async function jsonLdToQuads(document: Json): Promise<{ quads: PlainQuad[]; dropped: string[] }> {
  const dropped: string[] = [];
  const options = offline(dropped);
  const expanded = visitExpanded((await jsonld.expand(document, options)) as Json, (object) => {
    const { "@id": id, "@value": value, "@type": type } = object;
    if (typeof id === "string" && !isIdentifier(id)) {
      dropped.push(id);
      object["@id"] = `_:relative/${encodeURIComponent(JSON.stringify(id))}`;
    }
    if (typeof value === "number" && !isRdfInteger(value))
      Object.assign(object, { "@value": String(value), "@type": type ?? XSD_DOUBLE });
    if (object["@type"] === XSD_DOUBLE) object["@type"] = EXACT_DOUBLE;
  });
  return { quads: await quadsOf(expanded, options), dropped };
}

async function quadsOf(expanded: Json, options: Options): Promise<PlainQuad[]> {
  const quads = (await jsonld.toRDF(visitExpanded(expanded, splitLongValues), {
    ...options,
    skipExpansion: true,
  })) as PlainQuad[];
  for (const { predicate, object } of quads) {
    predicate.value = unsplitName(predicate.value);
    if (object?.datatype?.value === EXACT_DOUBLE) object.datatype.value = XSD_DOUBLE;
  }
  // For an item of a list that is a relative IRI, jsonld.js gives a quad with no object. JSON-LD gives none.
  return quads.filter(({ object }) => (object as PlainQuad["object"] | null) !== null);
}

function isIdentifier(id: Json): boolean {
  return typeof id === "string" && (id.startsWith("_:") || isAbsoluteIri(id));
}

/** Options under which jsonld.js downloads nothing, and tells what it makes no triple of. */
function offline(dropped: string[]): Options {
  return {
    base: null,
    documentLoader: noDownloads,
    eventHandler: ({ event: { level, code, details } }) => {
      const lost = details.property ?? details.id ?? details.type ?? details.object ?? details.subject;
      if (level === "warning" && typeof lost === "string" && code !== "rdfDirection not set") dropped.push(lost);
    },
  };
}

function noDownloads(): Promise<never> {
  return Promise.reject(new Error("Nothing is downloaded here."));
}
