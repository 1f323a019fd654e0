import { getMember, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { digitsOf, parseExactly, printExactly } from "../../base/json/large-integers.js";
import { visitJson } from "../../base/json/visit.js";
import { PLACEHOLDER_PATTERN } from "../../compiler/model/document-kinds.js";
import type { Instance } from "../structure/instance.js";
import type { PreparedMember } from "../structure/layout.js";
import { hasPlaceholder, type Structure } from "../structure/walk.js";
import type { Budget } from "../thing-models/budget.js";
import { unshared } from "../thing-models/traced.js";
import { isOpen } from "../schemas/keywords.js";
import { schemasAt, schemasBelow, typeOf, typesOf } from "./data-types.js";

export interface Values {
  /** Text, as from a command line. Where a place needs another JSON type, it is read as JSON. */
  set?: Readonly<Record<string, string>>;
  /** JSON values. Those of `set` go first. */
  values?: JsonObject;
}

/** What a place takes: text, anything but text, text or an array, whatever it is given, or text and some other types. */
type Need = "text" | "json" | "textOrArray" | "any" | ReadonlySet<string>;

const WHOLE = new RegExp(`^${PLACEHOLDER_PATTERN}$`);
const EACH = new RegExp(PLACEHOLDER_PATTERN, "g");

/** Calls `visitor` with the name of each placeholder below `root`, and the steps to its text. */
export function visitPlaceholders(
  root: Json,
  visitor: (name: string, steps: readonly (string | number)[]) => void,
): void {
  visitJson(root, (value, steps) => {
    if (typeof value === "string" && value.includes("{{"))
      for (const [, name = ""] of value.matchAll(EACH)) visitor(name.trim(), steps);
    return true;
  });
}

/** Puts values in the place of placeholders. It makes one pass, so a value is never searched for placeholders itself. */
export class Filler {
  readonly used = new Set<string>();
  readonly missing = new Set<string>();
  readonly #values: Values;
  readonly #budget: Budget;
  #instances = new Map<Json, Instance>();
  #scopes: readonly string[] = [];

  constructor(values: Values, budget: Budget) {
    this.#values = values;
    this.#budget = budget;
  }

  /** A copy of a model with the values in it. A name is looked for behind each of the `scopes`, and then by itself. */
  fill({ root, instances }: Structure, scopes: readonly string[]): JsonObject {
    this.#instances = new Map(instances.map((instance) => [instance.source, instance]));
    this.#scopes = scopes;
    return this.#value(root.source, "any", "any") as JsonObject;
  }

  /** One text with the values in it. */
  text(text: string, scopes: readonly string[] = []): string {
    this.#scopes = scopes;
    return this.#embed(text);
  }

  /** `inner` is the need of the items or entries. */
  #value(value: Json, need: Need, inner: Need): Json {
    if (typeof value === "string") return this.#string(value, need);
    if (Array.isArray(value)) return value.map((item) => this.#value(item, inner, "any"));
    if (!isObject(value)) return value;
    const instance = this.#instances.get(value);
    const spelt = new Map([...(instance?.spellings ?? [])].map(([name, written]) => [written, name]));
    return mapValues(value, (member, name) => {
      const prepared = instance?.layout.members.get(spelt.get(name) ?? name);
      if (!instance || !prepared) return this.#value(member, instance ? "any" : inner, "any");
      if (!prepared.free) return this.#value(member, ...needsOf(prepared));
      const schemas = isOpen(member) ? schemasAt(instance) : [];
      return this.#data(
        member,
        prepared.member.container === "single" ? schemas : [{ type: "array", items: { oneOf: schemas } }],
      );
    });
  }

  /** Data such as a `default` goes by the schemas of which it has to fit one, at every depth. */
  #data(value: Json, schemas: JsonObject[]): Json {
    if (typeof value === "object") this.#budget.spend(schemas.length >> 2);
    if (Array.isArray(value)) return value.map((item, index) => this.#data(item, schemasBelow(schemas, index)));
    if (isObject(value)) return mapValues(value, (member, name) => this.#data(member, schemasBelow(schemas, name)));
    if (typeof value !== "string" || !hasPlaceholder(value)) return value;
    const types = typesOf(schemas, (type) => this.#embed(type));
    if (!types) return this.#string(value, "any");
    return this.#string(value, !types.has("string") ? "json" : types.size === 1 ? "text" : types);
  }

  #string(text: string, need: Need): Json {
    if (!hasPlaceholder(text)) return text;
    const whole = WHOLE.exec(text)?.[1];
    if (whole === undefined) return need === "json" ? convert(this.#embed(text), need, true) : this.#embed(text);
    const given = this.#lookUp(whole);
    return given ? convert(unshared(given.value), need, given.isText) : text;
  }

  #embed(text: string): string {
    return text.replace(EACH, (placeholder, name: string) => {
      const given = this.#lookUp(name);
      return given ? asText(given.value) : placeholder;
    });
  }

  #lookUp(written: string): { value: Json; isText: boolean } | undefined {
    const { set = {}, values = {} } = this.#values;
    for (const scope of [...this.#scopes, ""]) {
      for (const name of [scope + written, scope + written.trim()]) {
        const text = getMember(set, name);
        const value = text ?? getMember(values, name);
        this.#budget.spend(name.length >> 6);
        if (value === undefined) continue;
        this.used.add(name);
        return { value: this.#budget.spendOn(value), isText: text !== undefined };
      }
    }
    this.missing.add(written.trim());
    return undefined;
  }
}

function mapValues(object: JsonObject, change: (value: Json, name: string) => Json): JsonObject {
  return Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));
}

/** The need of a member, and that of its items or entries. */
function needsOf({ member, string, named }: PreparedMember): [Need, Need] {
  if (member.predicate === "@context") return ["textOrArray", "text"];
  const isText = string !== undefined || named !== undefined;
  const item = isText ? "text" : "json";
  if (member.container === "single") return [item, "any"];
  return [member.container === "oneOrArray" && isText ? "textOrArray" : "json", item];
}

function convert(value: Json, need: Need, isText: boolean): Json {
  if (typeof value !== "string" || digitsOf(value) !== undefined) {
    const takesText = need === "text" || need === "textOrArray" || (typeof need === "object" && !hasType(value, need));
    return takesText && typeof value !== "object" ? asText(value) : value;
  }
  if (need === "text" || (need !== "json" && !isText)) return value;
  try {
    const rounded = JSON.parse(value, refuseInfinity) as Json;
    const parsed = parseExactly(value);
    if (need === "json") return parsed;
    if (need === "textOrArray") return Array.isArray(parsed) ? parsed : value;
    // Where text will do, only what is plainly JSON is read so: "007" and "1.10" stay as they are.
    if (need !== "any")
      return hasType(parsed, need) && (typeof parsed === "object" || printExactly(parsed) === value) ? parsed : value;
    const isPlain =
      typeof rounded === "object" ? rounded !== null : typeof rounded !== "string" && JSON.stringify(rounded) === value;
    return isPlain ? parsed : value;
  } catch {
    // Validation says that the place needs something else.
    return value;
  }
}

/** Whether a value is no text, and has one of the types of a data schema. */
function hasType(value: Json, types: ReadonlySet<string>): boolean {
  const type = typeOf(value);
  return type !== "string" && (types.has(type) || (type === "integer" && types.has("number")));
}

/** `1e999` would be written as `null`. */
function refuseInfinity(_: string, value: Json): Json {
  if (typeof value === "number" && !Number.isFinite(value)) throw new RangeError("The number is too large");
  return value;
}

function asText(value: Json): string {
  return typeof value === "string" ? (digitsOf(value) ?? value) : printExactly(value);
}
