import jsonld from "jsonld";
import { isObject, setMember, type Json, type JsonObject } from "../../base/json/json.js";
import { WOTC } from "../../base/rdf/namespaces.js";
import { isRdfInteger } from "../../base/rdf/numbers.js";
import { XSD_DOUBLE, type Graph } from "./graph.js";
import { fromQuads, type PlainQuad } from "./quads.js";

const SOURCE = `${WOTC}source`;
/** jsonld.js loses a member named `__proto__` when it copies its input, so that name travels in disguise. */
const [PROTO, DISGUISE] = ["__proto__", "\ue000proto\ue000"];

export interface ReferenceOptions {
  /** The objects whose nodes are to know their source. */
  sources: ReadonlySet<JsonObject>;
  /** Keep jsonld.js's rounding of numbers such as `1e-7` to the integer 0. */
  unrepaired?: boolean;
}

/** Expands any JSON-LD with jsonld.js, under `contexts` in place of the document's own. Throws its errors on. */
export async function expandReference(
  document: JsonObject,
  contexts: Json[],
  { sources, unrepaired }: ReferenceOptions,
): Promise<Graph> {
  const dropped: string[] = [];
  const options: Parameters<typeof jsonld.expand>[1] = {
    base: null,
    documentLoader: noDownloads,
    eventHandler: ({ event: { level, code, details } }) => {
      const lost = details.property ?? details.id ?? details.type ?? details.object ?? details.subject;
      if (level === "warning" && typeof lost === "string" && code !== "rdfDirection not set") dropped.push(lost);
    },
  };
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
  const expanded = restore((await jsonld.expand(input, options)) as Json, !unrepaired);
  const quads = (await jsonld.toRDF(expanded, { ...options, skipExpansion: true })) as PlainQuad[];
  const own = quads.filter(({ graph }) => graph.termType === "DefaultGraph");
  if (own.length < quads.length) dropped.push("@graph");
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
  return { nodes: [...new Set([...root, ...nodes])], dropped };
}

function restore(value: Json, repair: boolean): Json {
  if (typeof value === "string") return value.replaceAll(DISGUISE, PROTO);
  if (Array.isArray(value)) return value.map((item) => restore(item, repair));
  if (!isObject(value)) return value;
  const copy: JsonObject = {};
  const isJson = value["@type"] === "@json";
  for (const [name, member] of Object.entries(value))
    setMember(copy, name.replaceAll(DISGUISE, PROTO), restore(member, repair && !isJson));
  const number = copy["@value"];
  if (repair && typeof number === "number" && !isRdfInteger(number)) copy["@type"] ??= XSD_DOUBLE;
  return copy;
}

/** The quads of JSON-LD that stands alone. */
export async function jsonLdToQuads(document: Json): Promise<PlainQuad[]> {
  return (await jsonld.toRDF(document, { base: null, documentLoader: noDownloads })) as PlainQuad[];
}

function noDownloads(): Promise<never> {
  return Promise.reject(new Error("Nothing is downloaded here."));
}
