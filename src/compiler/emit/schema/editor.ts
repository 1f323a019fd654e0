import { cached } from "../../../base/collections.js";
import type { JsonObject } from "../../../base/json/json.js";
import { quote } from "../../../base/text/wording.js";
import type { LiteralType, Member } from "../../model/model.js";
import { plainText } from "../prose.js";

/** The member by which an editor finds a document's schema. It belongs to no vocabulary. */
export const SCHEMA_MEMBER = { name: "$schema", description: "The JSON Schema that an editor uses for this document." };

/**
 * Keywords that only editors know, at which a strict validator would stop. Each set stands beside the `$ref` of a
 * definition of its own: draft 7 has validators ignore what is there, and Ajv goes straight on to the target, while
 * VS Code merges the two.
 */
export class EditorNotes {
  readonly definitions: JsonObject = {};
  readonly #names = new Map<string, string>();

  /** A reference that means `schema` to a validator, and `schema` with `keywords` to an editor. */
  add(wanted: string, schema: JsonObject, keywords: JsonObject): JsonObject {
    const target = this.#define(Object.keys(schema).length > 0 ? `${wanted}-rule` : "any-value", schema);
    return this.#define(wanted.includes("-") ? wanted : `${wanted}-note`, { ...target, ...keywords });
  }

  /** Each name has a hyphen, which no class's has. */
  #define(wanted: string, definition: JsonObject): JsonObject {
    const name = cached(this.#names, JSON.stringify(definition), () => {
      let free = wanted;
      for (let number = 2; Object.hasOwn(this.definitions, free); number++) free = `${wanted}-${number}`;
      this.definitions[free] = definition;
      return free;
    });
    return { $ref: `#/definitions/${name}` };
  }
}

/** What to say of a value that fails its pattern. Undefined if the pattern is all that the ontology says of it. */
export function patternSentence({ name, description }: Member, { expected }: LiteralType): string | undefined {
  if (expected) return `This must be ${expected}.`;
  return description && `This does not have the form that ${quote(name)} needs. ${plainText(description)}`;
}
