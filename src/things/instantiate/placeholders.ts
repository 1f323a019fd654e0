import { getMember, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { visitJson } from "../../base/json/visit.js";
import { PLACEHOLDER_PATTERN } from "../../compiler/model/document-kinds.js";
import type { Instance } from "../structure/instance.js";
import type { Slot } from "../structure/layout.js";
import { hasPlaceholder, type Structure } from "../structure/walk.js";
import type { Budget } from "../thing-models/budget.js";
import { unshared } from "../thing-models/traced.js";

export interface Values {
  /** Text, as from a command line. Where a place needs another JSON type, it is read as JSON. */
  set?: Readonly<Record<string, string>>;
  /** JSON values. Those of `set` go first. */
  values?: JsonObject;
}

/** What a place takes: text, anything but text, text or an array, or whatever it is given. */
type Need = "text" | "json" | "textOrArray" | "any";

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
      const slot = instance?.layout.slots.get(spelt.get(name) ?? name);
      if (!slot) return this.#value(member, instance ? "any" : inner, "any");
      if (!slot.free) return this.#value(member, ...needsOf(slot));
      return this.#data(member, slot.member.container === "single" ? value : { type: "array", items: value });
    });
  }

  /** Data such as a `default` goes by the schema that it belongs to, at every depth. */
  #data(value: Json, schema: Json | undefined): Json {
    const { type, items, properties } = isObject(schema) ? schema : {};
    if (Array.isArray(value))
      return value.map((item, index) => this.#data(item, Array.isArray(items) ? items[index] : items));
    if (isObject(value))
      return mapValues(value, (member, name) =>
        this.#data(member, isObject(properties) ? getMember(properties, name) : undefined),
      );
    if (typeof value !== "string" || !hasPlaceholder(value)) return value;
    const known = typeof type === "string" ? this.#embed(type) : undefined;
    return this.#string(value, known === "string" ? "text" : known && !hasPlaceholder(known) ? "json" : "any");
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
function needsOf({ member, string, named }: Slot): [Need, Need] {
  if (member.predicate === "@context") return ["textOrArray", "text"];
  const isText = string !== undefined || named !== undefined;
  const item = isText ? "text" : "json";
  if (member.container === "single") return [item, "any"];
  return [member.container === "oneOrArray" && isText ? "textOrArray" : "json", item];
}

function convert(value: Json, need: Need, isText: boolean): Json {
  if (typeof value !== "string")
    return (need === "text" || need === "textOrArray") && typeof value !== "object" ? asText(value) : value;
  if (need === "text" || (need !== "json" && !isText)) return value;
  try {
    const parsed = JSON.parse(value, refuseInfinity) as Json;
    // Where nothing says what belongs, only text that is plainly JSON is read so: "007" and "1.10" stay as they are.
    const isPlain =
      typeof parsed === "object" ? parsed !== null : typeof parsed !== "string" && JSON.stringify(parsed) === value;
    return need === "json" || (need === "any" ? isPlain : Array.isArray(parsed)) ? parsed : value;
  } catch {
    // Validation says that the place needs something else.
    return value;
  }
}

/** `1e999` would be written as `null`. */
function refuseInfinity(_: string, value: Json): Json {
  if (typeof value === "number" && !Number.isFinite(value)) throw new RangeError("The number is too large");
  return value;
}

function asText(value: Json): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}
