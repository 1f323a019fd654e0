import { Store } from "oxigraph";
import { readDocument } from "#src/base/json/read-document.js";
import { loadSetup } from "#src/io/load-setup.js";
import { expandDocument } from "#src/things/rdf/expand/expand.js";
import { nQuadsOf } from "#src/things/rdf/expand/write.js";

const SETS = new Set([
  "@type",
  "security",
  "op",
  "scopes",
  "required",
  "profile",
  "hreflang",
  "oneOf",
  "allOf",
  "uav:hasComponent",
  "uav:componentOf",
  "tm:optional",
]);
const DATA = new Set(["const", "default", "enum"]);

/** A document less what may differ after a round trip: the order of a set of strings, and one string against an array of one. */
export function essence(value, key) {
  if (DATA.has(key)) return value;
  const items = [value].flat();
  if (SETS.has(key) && items.every((item) => typeof item === "string")) return items.toSorted();
  if (Array.isArray(value)) return value.map((item) => essence(item));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, essence(member, name)]));
}

/** A document's N-Quads, sorted, with what is kept verbatim found in the usual way and by comparing all of it. */
export async function bothResidues(text, options) {
  const setup = await loadSetup({});
  const { document } = readDocument(text, { file: "thing.json" }, setup.limits);
  const linesOf = async (manner) => {
    const { nodes = [] } = await expandDocument(setup, document, options, manner);
    return nQuadsOf({ nodes, label: "b" }).split("\n").sort();
  };
  return [await linesOf({}), await linesOf({ comparesAll: true })];
}

/** RDF as it comes back from a real store. */
export function throughStore(text, format = "application/n-quads") {
  const store = new Store();
  store.load(text, { format });
  return store.dump({ format: "application/n-quads" });
}
