import { asArray, isObject, type Json } from "../../base/json/json.js";

/**
 * The terms that stand for one of the `keywords`, or give their values one, in any context of a document. A member with
 * such a name shows nothing of what it loses.
 */
export function lossyTerms(document: Json, keywords: ReadonlySet<string>): Map<string, string> {
  const found = new Map<string, string>();
  const search = (value: Json): void => {
    if (typeof value !== "object" || value === null) return;
    const maps = isObject(value) ? asArray(value["@context"]).filter(isObject) : [];
    for (const [term, definition] of maps.flatMap((map) => Object.entries(map))) {
      const keyword = keywordsOf(definition).find((each) => keywords.has(each));
      if (keyword && !term.startsWith("@")) found.set(term, keyword);
    }
    Object.values(value).forEach(search);
  };
  search(document);
  return found;
}

function keywordsOf(definition: Json): string[] {
  if (!isObject(definition)) return typeof definition === "string" ? [definition] : [];
  const { "@id": id, "@container": container, "@index": keyProperty, "@direction": direction } = definition;
  // With a property for them, the keys of an index are triples.
  const containers = asArray(container).filter((each) => each !== "@index" || keyProperty === undefined);
  // "@graph" sorts first, and is the greater loss.
  return [id, ...containers.sort(), direction && "@direction"].filter((each) => typeof each === "string");
}
