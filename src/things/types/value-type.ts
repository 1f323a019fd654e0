/** From a data schema to the type of its values. `node-wot/infer.ts` says the same in types, and must stay in step. */
import { isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { hasPlaceholder } from "../structure/walk.js";
import { hoverOf } from "./hover.js";
import { intersectionOf, literalOf, objectOf, operand, unionOf, UNKNOWN, type Field, type TypeText } from "./print.js";

const PRIMITIVES = new Map([
  ["string", "string"],
  ["number", "number"],
  ["integer", "number"],
  ["boolean", "boolean"],
  ["null", "null"],
]);

/** Every value that the schema accepts has the type. What a type can't say, or a placeholder hides, widens it. */
export class ValueTypes {
  readonly #isModel: boolean;

  constructor(isModel: boolean) {
    this.#isModel = isModel;
  }

  /** `outerType` is the `type` of the schema in whose `oneOf` this one stands. */
  of(schema: Json | undefined, outerType?: Json): TypeText {
    if (!isObject(schema)) return UNKNOWN;
    const { const: only, enum: listed, oneOf, type = outerType } = schema;
    if (only !== undefined && !this.#isOpen(only)) return literalOf(only);
    if (Array.isArray(listed) && !this.#isOpen(listed)) return unionOf(listed.map(literalOf));
    const own = this.#byType(schema, type);
    if (!Array.isArray(oneOf) || oneOf.length === 0) return own;
    return intersectionOf(own, unionOf(oneOf.map((each) => this.of(each, type))));
  }

  /** A field for each schema of a map. */
  fields(map: Json | undefined, isOptional: (name: string) => boolean): Field[] {
    return Object.entries(isObject(map) ? map : {}).map(([name, schema]) => ({
      name,
      type: this.of(schema),
      hover: hoverOf(schema),
      optional: isOptional(name),
    }));
  }

  #byType(schema: JsonObject, type: Json | undefined): TypeText {
    if (type === "object") return this.#object(schema);
    if (type === "array") return this.#array(schema);
    const text = typeof type === "string" ? PRIMITIVES.get(type) : undefined;
    return text ? { text } : UNKNOWN;
  }

  #object({ properties, required }: JsonObject): TypeText {
    const names = new Set(
      (Array.isArray(required) ? required : []).filter(
        (name): name is string => typeof name === "string" && !this.#isOpen(name),
      ),
    );
    const fields = this.fields(properties, (name) => !names.has(name));
    for (const { name } of fields) names.delete(name);
    return objectOf([...fields, ...[...names].map((name) => ({ name, type: UNKNOWN }))], UNKNOWN);
  }

  /** A list of schemas says nothing of how many items there are: only `minItems` and `maxItems` do. */
  #array({ items, minItems, maxItems }: JsonObject): TypeText {
    if (!Array.isArray(items)) return { text: `${operand(this.of(items))}[]` };
    const least = typeof minItems === "number" ? minItems : 0;
    const most = typeof maxItems === "number" ? maxItems : Infinity;
    const places = items.slice(0, most).map((item, place) => {
      const type = this.of(item);
      return place < least ? type.text : `${operand(type)}?`;
    });
    return { text: `[${[...places, ...(most > items.length ? ["...unknown[]"] : [])].join(", ")}]` };
  }

  #isOpen(value: Json): boolean {
    if (!this.#isModel || value === null) return false;
    if (typeof value === "object") return Object.values(value).some((each) => this.#isOpen(each));
    return typeof value === "string" && hasPlaceholder(value);
  }
}
