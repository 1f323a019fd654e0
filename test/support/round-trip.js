import { Store } from "oxigraph";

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

/** RDF as it comes back from a real store. */
export function throughStore(text, format = "application/n-quads") {
  const store = new Store();
  store.load(text, { format });
  return store.dump({ format: "application/n-quads" });
}
