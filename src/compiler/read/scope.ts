/** How names expand under a JSON-LD context. */
import { getMember, isObject, type JsonObject } from "../../base/json/json.js";

/** The names in force in one context. */
export interface ContextScope {
  definitions: JsonObject;
  /** The pointer of `definitions`. */
  pointer: string;
  outer?: ContextScope;
}

/** A name may be defined by way of another, and so on. */
const LONGEST_EXPANSION = 20;

/** The IRI or keyword that a name, a `prefix:name` or an IRI stands for. */
export function expand(text: string, scope: ContextScope, steps = 0): string | undefined {
  if (text.startsWith("@")) return text;
  if (steps > LONGEST_EXPANSION) return undefined;
  const colon = text.indexOf(":");
  const [name, rest] = colon < 0 ? [text, ""] : [text.slice(0, colon), text.slice(colon + 1)];
  const home = rest.startsWith("//") ? undefined : scopeWith(name, scope);
  const definition = home && getMember(home.definitions, name);
  const id = isObject(definition) ? definition["@id"] : definition;
  if (!home || typeof id !== "string" || id === name) return colon < 0 ? withVocabulary(text, scope, steps) : text;
  const expanded = expand(id, home, steps + 1);
  return expanded && expanded + rest;
}

export function withVocabulary(name: string, scope: ContextScope, steps = 0): string | undefined {
  const vocabulary = vocabularyOf(scope, steps);
  return vocabulary && vocabulary + name;
}

export function vocabularyOf(scope: ContextScope, steps = 0): string | undefined {
  const home = scopeWith("@vocab", scope);
  const vocabulary = home?.definitions["@vocab"];
  return home && typeof vocabulary === "string" ? expand(vocabulary, home, steps + 1) : undefined;
}

export function scopeWith(name: string, innermost: ContextScope): ContextScope | undefined {
  let scope: ContextScope | undefined = innermost;
  while (scope && !Object.hasOwn(scope.definitions, name)) scope = scope.outer;
  return scope;
}
