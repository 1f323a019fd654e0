import { getMember, isObject, type Json, type JsonObject } from "../base/json.js";
import { PLACEHOLDER_PATTERN } from "../model/kinds.js";
import type { Instance } from "../structure/instance.js";
import type { Slot } from "../structure/layout.js";
import { hasPlaceholder, type Structure } from "../structure/walk.js";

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

/** Puts values in the place of placeholders. It makes one pass, so a value is never searched for placeholders itself. */
export class Filler {
  readonly used = new Set<string>();
  readonly missing = new Set<string>();
  readonly #values: Values;
  #instances = new Map<Json, Instance>();

  constructor(values: Values) {
    this.#values = values;
  }

  isGiven(name: string): boolean {
    return Object.hasOwn(this.#values.set ?? {}, name) || Object.hasOwn(this.#values.values ?? {}, name);
  }

  fill({ root, instances }: Structure): JsonObject {
    this.#instances = new Map(instances.map((instance) => [instance.source, instance]));
    return this.#value(root.source, "any", "any") as JsonObject;
  }

  /** `inner` is the need of the items or entries. */
  #value(value: Json, need: Need, inner: Need): Json {
    if (typeof value === "string") return hasPlaceholder(value) ? this.#string(value, need) : value;
    if (Array.isArray(value)) return value.map((item) => this.#value(item, inner, "any"));
    if (!isObject(value)) return value;
    const instance = this.#instances.get(value);
    const type = instance && typeof value.type === "string" ? this.#value(value.type, "text", "any") : undefined;
    const spelt = new Map([...(instance?.spellings ?? [])].map(([name, written]) => [written, name]));
    return Object.fromEntries(
      Object.entries(value).map(([name, member]) => {
        const slot = instance?.layout.slots.get(spelt.get(name) ?? name);
        const needs: [Need, Need] = slot ? needsOf(slot, type) : [instance ? "any" : inner, "any"];
        return [name, this.#value(member, ...needs)];
      }),
    );
  }

  #string(text: string, need: Need): Json {
    const whole = WHOLE.exec(text)?.[1];
    if (whole !== undefined) {
      const given = this.#lookUp(whole);
      return given ? convert(given.value, need, given.isText) : text;
    }
    const filled = text.replace(EACH, (placeholder, name: string) => {
      const given = this.#lookUp(name);
      return given ? asText(given.value) : placeholder;
    });
    return need === "json" ? convert(filled, need, true) : filled;
  }

  #lookUp(written: string): { value: Json; isText: boolean } | undefined {
    const name = this.isGiven(written) ? written : written.trim();
    if (!this.isGiven(name)) return void this.missing.add(name);
    this.used.add(name);
    const text = getMember(this.#values.set ?? {}, name);
    return text === undefined
      ? { value: getMember(this.#values.values ?? {}, name) ?? null, isText: false }
      : { value: text, isText: true };
  }
}

/** The need of a member, and that of its items or entries. Data such as a `default` goes by the schema's `type`. */
function needsOf({ member, free, string, named }: Slot, type: Json | undefined): [Need, Need] {
  const isText = string !== undefined || named !== undefined || member.predicate === "@context";
  const ofData = type === "string" ? "text" : typeof type === "string" && !hasPlaceholder(type) ? "json" : "any";
  const item = free ? ofData : isText ? "text" : "json";
  if (member.container === "single") return [item, member.predicate === "@context" ? "text" : "any"];
  return [member.container === "oneOrArray" && isText ? "textOrArray" : "json", item];
}

function convert(value: Json, need: Need, isText: boolean): Json {
  if (typeof value !== "string") return need === "text" && typeof value !== "object" ? asText(value) : value;
  if (need === "text" || (need === "any" && !isText)) return value;
  try {
    const parsed = JSON.parse(value) as Json;
    // Where nothing says what belongs, only text that is plainly JSON is read so: "007" and "1.10" stay as they are.
    const isPlain =
      typeof parsed === "object" ? parsed !== null : typeof parsed !== "string" && JSON.stringify(parsed) === value;
    return need === "json" || (need === "any" ? isPlain : Array.isArray(parsed)) ? parsed : value;
  } catch {
    // Validation says that the place needs something else.
    return value;
  }
}

function asText(value: Json): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}
