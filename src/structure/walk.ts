import type { Fault, Severity } from "../base/finding.js";
import { canonicalJson, isObject, setMember, type Json, type JsonObject } from "../base/json.js";
import { Quota } from "../base/quota.js";
import { quote } from "../base/wording.js";
import { PLACEHOLDER_PATTERN } from "../model/kinds.js";
import { fitsFacets } from "../model/literals.js";
import { countSentence } from "../model/phrases.js";
import { misplacedTag, wrongKey, wrongType, wrongValue, type Complaint } from "./faults.js";
import { Instance } from "./instance.js";
import type { Layout, Layouts, Slot } from "./layout.js";
import type { Spelling } from "./spelling.js";

/** A document's objects as instances of the model's classes. */
export interface Structure {
  layouts: Layouts;
  spelling: Spelling;
  root: Instance;
  /** In document order. */
  instances: Instance[];
  /** The instances that have a member, sound or not, in document order. Rules start here, since most members are rare. */
  having(name: string): readonly Instance[];
  faults: Fault[];
}

const NO_INSTANCES: readonly Instance[] = [];

const PLACEHOLDER = new RegExp(PLACEHOLDER_PATTERN);

export function hasPlaceholder(value: Json | undefined): boolean {
  return typeof value === "string" && value.includes("{{") && PLACEHOLDER.test(value);
}

/** Under a rebound prefix, terms are formally another vocabulary's, so their faults can't make a document invalid. */
export function severityFor(spelling: Spelling, vocabulary: string, severity: Severity): Severity {
  return severity === "error" && spelling.isRebound(vocabulary) ? "warning" : severity;
}

/**
 * Checks what RDF would hide: JSON types, containers, empty lists, map keys, and names that stand for IRIs.
 * Presence, lists, patterns, bounds and conditions are left to the shapes. `mostFaults` is the quota of each rule.
 */
export function walk(
  layouts: Layouts,
  spelling: Spelling,
  source: JsonObject,
  iri: string,
  mostFaults: number,
): Structure {
  const walker = new Walker(layouts, spelling, mostFaults);
  const root = walker.instance(source, iri, undefined, "", undefined);
  const { instances, holders, faults } = walker;
  return { layouts, spelling, root, instances, faults, having: (name) => holders[layouts.idOf(name)] ?? NO_INSTANCES };
}

class Walker {
  readonly instances: Instance[] = [];
  readonly holders = new Array<Instance[] | undefined>(128);
  readonly faults: Fault[] = [];
  readonly #layouts: Layouts;
  readonly #spelling: Spelling;
  readonly #quota: Quota;

  constructor(layouts: Layouts, spelling: Spelling, mostFaults: number) {
    this.#layouts = layouts;
    this.#spelling = spelling;
    this.#quota = new Quota(mostFaults);
  }

  instance(
    source: JsonObject,
    iri: string,
    parent: Instance | undefined,
    member: string,
    step: string | number | undefined,
  ): Instance {
    const layout = this.#layoutOf(source, iri);
    const instance = new Instance(layout, source, parent, member, step);
    this.instances.push(instance);
    parent?.children.push(instance);
    let unknown: string[] | undefined;
    for (const written in source) {
      let slot = layout.slots.get(written);
      if (!slot || slot.isPrefixed) {
        const canonical = this.#spelling.canonical(written);
        const name = layout.aliases.get(canonical) ?? canonical;
        slot = layout.slots.get(name);
        if (name !== written && (slot || layout.watched.has(name)))
          (instance.spellings ??= new Map()).set(name, written);
        if (slot ?? layout.watched.has(name)) instance.prefixed = [...instance.prefixed, written];
        if (!slot) {
          if (layout.watched.has(name)) instance.data[name] = true;
          else (unknown ??= []).push(written);
          continue;
        }
      }
      const value = source[written] as Json;
      (this.holders[slot.id] ??= []).push(instance);
      if (typeof value === slot.plain && !this.#isOpen(value)) instance.data[slot.member.name] = value;
      else this.#member(instance, slot, value);
    }
    if (unknown) instance.unknown = unknown;
    return instance;
  }

  #layoutOf(source: JsonObject, iri: string): Layout {
    const layout = this.#layouts.of(iri);
    const selector = layout.discriminator && source[layout.discriminator.name];
    if (typeof selector !== "string") return layout;
    return layout.select(selector.includes(":") ? this.#spelling.canonical(selector) : selector) ?? layout;
  }

  #member(instance: Instance, slot: Slot, value: Json): void {
    const { name, predicate, assignment } = slot.member;
    if (predicate === "@context") return;
    const sound =
      assignment === "forbidden" ? true : this.#isOpen(value) ? undefined : this.#container(instance, slot, value);
    if (sound === undefined) instance.opaque = [...instance.opaque, name];
    else if (!slot.isKeyword) instance.data[name] = sound;
  }

  /** In a Thing Model, a placeholder leaves a value open. */
  #isOpen(value: Json): boolean {
    return this.#layouts.isModel && hasPlaceholder(value);
  }

  #container(instance: Instance, slot: Slot, value: Json): Json | undefined {
    const { container } = slot.member;
    if (container === "single" || (container === "oneOrArray" && !Array.isArray(value)))
      return this.#value(instance, slot, value, undefined);
    if (container === "array" || container === "oneOrArray") {
      if (Array.isArray(value)) return this.#array(instance, slot, value);
    } else if (isObject(value)) return this.#map(instance, slot, value);
    return this.#fault(instance, slot, undefined, wrongType(slot.member, value, false));
  }

  #array(instance: Instance, slot: Slot, items: Json[]): Json | undefined {
    const { member } = slot;
    let isSound = this.#hasCount(instance, slot, items.length);
    const sound: Json[] = [];
    const seen = member.uniqueItems ? new Set<Json>() : undefined;
    for (let index = 0; index < items.length; index++) {
      const item = items[index] as Json;
      const checked = this.#isOpen(item) ? undefined : this.#value(instance, slot, item, index);
      if (checked === undefined) isSound = false;
      else sound.push(checked);
      // The mark keeps an object's text apart from a string with that text.
      if (seen && seen.size === seen.add(typeof item === "object" ? `\0${canonicalJson(item)}` : item).size) {
        this.#fault(instance, slot, index, {
          rule: member.rule,
          message: `${quote(member.name)} has ${quote(item)} twice.`,
          hint: "Remove this one.",
        });
      }
    }
    if (isSound) return sound;
    // Objects are checked further whatever their neighbours are.
    if (slot.class) instance.data[member.name] = sound.filter(isObject);
    return undefined;
  }

  #map(instance: Instance, slot: Slot, entries: JsonObject): Json | undefined {
    const { member } = slot;
    const keys = Object.keys(entries);
    let isSound = this.#hasCount(instance, slot, keys.length);
    const sound: JsonObject = {};
    for (const key of keys) {
      const entry = entries[key] as Json;
      if (this.#layouts.isModel && this.#isDirective(instance, key, entry)) continue;
      let checked = this.#isOpen(entry) ? undefined : this.#value(instance, slot, entry, key);
      if (member.keyType && !fitsFacets(key, member.keyType) && !this.#isOpen(key))
        checked = this.#fault(instance, slot, key, wrongKey(member, key));
      if (checked === undefined) isSound = false;
      else setMember(sound, key, checked);
    }
    if (isSound) return sound;
    instance.data[member.name] = sound;
    return undefined;
  }

  /** A Thing Model's terms that may stand in any object stand in maps too, where they are no entries. */
  #isDirective({ layout }: Instance, key: string, value: Json): boolean {
    const member =
      key.includes(":") && !isObject(value) ? layout.slots.get(this.#spelling.canonical(key))?.member : undefined;
    return Boolean(member?.imports ?? member?.marks?.anyMember);
  }

  #hasCount(instance: Instance, slot: Slot, count: number): boolean {
    const { minItems = 0, maxItems = Infinity, rule } = slot.member;
    if (count >= minItems && count <= maxItems) return true;
    this.#fault(instance, slot, undefined, { rule, message: countSentence(slot.member) });
    return false;
  }

  #value(instance: Instance, slot: Slot, value: Json, step: string | number | undefined): Json | undefined {
    if (slot.free) return value;
    if (typeof value === "string") {
      if (slot.named) return this.#name(instance, slot, value, step);
      if (slot.string) return slot.isKeyword ? this.#keywordValue(instance, slot, value, step) : value;
    } else if (typeof value === "number") {
      if (slot.number && (slot.number.json === "number" || Number.isInteger(value))) return value;
    } else if (typeof value === "boolean") {
      if (slot.boolean) return value;
    } else if (slot.class && isObject(value))
      return this.instance(value, slot.class, instance, slot.member.name, step).data;
    return this.#fault(instance, slot, step, wrongType(slot.member, value, step !== undefined));
  }

  #name(instance: Instance, slot: Slot, value: string, step: string | number | undefined): Json | undefined {
    const name = slot.names.get(value.includes(":") ? this.#spelling.canonical(value) : value);
    if (name !== undefined) return name;
    if (slot.string || (slot.named?.extensible && /^[^:]+:./.test(value))) return value;
    return this.#fault(instance, slot, step, wrongValue(slot.member, value));
  }

  /** The values of `@id` and `@type` make no triples that a shape could check. */
  #keywordValue(instance: Instance, slot: Slot, value: string, step: string | number | undefined): Json | undefined {
    if (slot.string && !fitsFacets(value, slot.string))
      return this.#fault(instance, slot, step, wrongValue(slot.member, value));
    const tag =
      slot.member.predicate === "@type"
        ? instance.layout.forbiddenTags.get(this.#spelling.canonical(value))
        : undefined;
    return tag ? this.#fault(instance, slot, step, misplacedTag(this.#layouts.index, tag), tag.vocabulary) : value;
  }

  #fault(
    instance: Instance,
    { member }: Slot,
    step: string | number | undefined,
    complaint: Complaint,
    vocabulary = member.vocabulary,
  ): undefined {
    const severity = severityFor(this.#spelling, vocabulary, complaint.severity ?? "error");
    if (this.#quota.admits(severity, complaint.rule))
      this.faults.push({ ...complaint, severity, pointer: instance.pointerTo(member.name, step) });
  }
}
