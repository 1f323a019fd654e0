import type { Fault, Severity } from "../../base/findings/finding.js";
import { Quota } from "../../base/findings/quota.js";
import {
  asArray,
  canonicalJson,
  getMember,
  isObject,
  setMember,
  type Json,
  type JsonObject,
} from "../../base/json/json.js";
import { quote } from "../../base/text/wording.js";
import { PLACEHOLDER_PATTERN } from "../../compiler/model/document-kinds.js";
import { fitsFacets } from "../../compiler/model/literal-facets.js";
import { countSentence } from "../../compiler/model/phrases.js";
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
  /** The same by `Layouts.idOf`, for those who ask for many names. */
  holders: readonly (readonly Instance[] | undefined)[];
  /** The ids of the members that some instance has, each once. */
  present: readonly number[];
  faults: Fault[];
}

const NO_INSTANCES: readonly Instance[] = [];

const PLACEHOLDER = new RegExp(PLACEHOLDER_PATTERN);

export function hasPlaceholder(value: Json | undefined): boolean {
  return typeof value === "string" && PLACEHOLDER.test(value);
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
  const root = walker.instance(source, layouts.of(iri), undefined, "", undefined);
  const { instances, holders, present, faults } = walker;
  return {
    layouts,
    spelling,
    root,
    instances,
    faults,
    holders,
    having: (name) => holders[layouts.idOf(name)] ?? NO_INSTANCES,
    present,
  };
}

class Walker {
  readonly instances: Instance[] = [];
  readonly holders = [] as (Instance[] | undefined)[];
  readonly present: number[] = [];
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
    expected: Layout,
    parent: Instance | undefined,
    member: string,
    step: string | number | undefined,
  ): Instance {
    const types = getMember(source, "@type");
    const layout = this.#withTypes(this.#variantOf(source, expected), types);
    const instance = new Instance(layout, source, parent, member, step);
    instance.types = types;
    this.instances.push(instance);
    // Most objects are sound as they stand, and are their own data. The others are copied from their first difference on.
    let data: JsonObject | undefined = parent && layout.typedAs.length === 0 ? undefined : {};
    for (const written in source) {
      const value = source[written] as Json;
      let slot = layout.slots.get(written);
      let name = written;
      let sound: Json | undefined = value;
      if (!slot || slot.isPrefixed) {
        name = this.#nameOf(instance, written);
        slot = layout.slots.get(name);
        sound = layout.watched.has(name) ? true : undefined;
      }
      if (slot) {
        const holders = this.holders[slot.id];
        if (holders) holders.push(instance);
        else this.#first(slot, instance);
        sound = typeof value === slot.plain && !this.#isOpen(value) ? value : this.#member(instance, slot, value);
      }
      if (!data && (sound !== value || name !== written)) data = membersBefore(source, written);
      if (data && sound !== undefined) data[name] = sound;
    }
    // Shapes find such an instance by its type.
    if (data && layout.typedAs.length > 0) data["@type"] = layout.typedAs;
    if (data) instance.data = data;
    return instance;
  }

  #first({ id }: Slot, instance: Instance): void {
    this.holders[id] = [instance];
    this.present.push(id);
  }

  /** The model's name for a member that is unknown or has a prefix. */
  #nameOf(instance: Instance, written: string): string {
    const { aliases, slots, watched } = instance.layout;
    const canonical = this.#spelling.canonical(written);
    // An extension's term is one only if the document's context makes it so.
    const name = aliases.get(canonical) ?? (slots.get(canonical)?.member.needsContext ? "" : canonical);
    const isKnown = slots.has(name) || watched.has(name);
    if (isKnown && name !== written) (instance.spellings ??= new Map()).set(name, written);
    instance.note(isKnown ? "prefixed" : "unknown", written);
    return name;
  }

  #variantOf(source: JsonObject, layout: Layout): Layout {
    const selector = layout.discriminator && layout.selector !== undefined && source[layout.selector];
    if (typeof selector !== "string") return layout;
    return layout.select(selector.includes(":") ? this.#spelling.canonical(selector) : selector) ?? layout;
  }

  #withTypes(layout: Layout, types: Json | undefined): Layout {
    if (types === undefined || !this.#layouts.hasTypeNames) return layout;
    let typed = layout;
    for (const type of asArray(types))
      if (typeof type === "string") typed = this.#layouts.typed(typed, this.#spelling.canonical(type));
    return typed;
  }

  /** What is sound of a member's value. Undefined if nothing is, or if the graph has no use for it. */
  #member(instance: Instance, slot: Slot, value: Json): Json | undefined {
    if (slot.isContext) return undefined;
    if (slot.isForbidden) return true;
    const sound = this.#isOpen(value) ? undefined : this.#container(instance, slot, value);
    if (sound === undefined) instance.note("opaque", slot.name);
    return slot.isKeyword ? undefined : sound;
  }

  /** In a Thing Model, a placeholder leaves a value open. */
  #isOpen(value: Json): boolean {
    return this.#layouts.isModel && hasPlaceholder(value);
  }

  #container(instance: Instance, slot: Slot, value: Json): Json | undefined {
    const { container } = slot;
    if (container === "single" || (container === "oneOrArray" && !Array.isArray(value)))
      return this.#value(instance, slot, value, undefined);
    if (container === "array" || container === "oneOrArray") {
      if (Array.isArray(value)) return this.#array(instance, slot, value);
    } else if (isObject(value)) return this.#map(instance, slot, value);
    return this.#fault(instance, slot, undefined, wrongType(slot.member, value, false));
  }

  #array(instance: Instance, slot: Slot, items: Json[]): Json | undefined {
    let isSound = this.#hasCount(instance, slot, items.length);
    let sound = items;
    for (let index = 0; index < items.length; index++) {
      const item = items[index] as Json;
      const checked = this.#isOpen(item) ? undefined : this.#value(instance, slot, item, index);
      if (checked !== item && sound === items) sound = items.slice(0, index);
      if (checked === undefined) isSound = false;
      else if (sound !== items) sound.push(checked);
    }
    if (slot.isSet) this.#checkUnique(instance, slot, items);
    if (isSound) return sound;
    if (!slot.class) return undefined;
    // Objects are checked further whatever their neighbours are.
    instance.note("opaque", slot.name);
    return sound.filter(isObject);
  }

  #checkUnique(instance: Instance, slot: Slot, items: Json[]): void {
    const { name, rule } = slot.member;
    const seen = new Set<Json>();
    for (let index = 0; index < items.length; index++) {
      const item = items[index] as Json;
      // The mark keeps an object's text apart from a string with that text.
      if (seen.size < seen.add(typeof item === "object" ? `\0${canonicalJson(item)}` : item).size) continue;
      this.#fault(instance, slot, index, {
        rule,
        cause: { code: "repeated-item" },
        message: `${quote(name)} has ${quote(item)} twice.`,
        hint: "Remove this one.",
      });
    }
  }

  #map(instance: Instance, slot: Slot, entries: JsonObject): Json {
    const { member, keyType } = slot;
    let isSound = true;
    let sound: JsonObject | undefined;
    let count = 0;
    for (const key in entries) {
      const entry = entries[key] as Json;
      const isDirective = this.#layouts.isModel && this.#isDirective(instance, key, entry);
      let checked = isDirective || this.#isOpen(entry) ? undefined : this.#value(instance, slot, entry, key);
      if (keyType && !isDirective && !fitsFacets(key, keyType) && !this.#isOpen(key))
        checked = this.#fault(instance, slot, key, wrongKey(member, key));
      if (checked !== entry) sound ??= membersBefore(entries, key);
      if (checked === undefined) isSound &&= isDirective;
      else if (sound) setMember(sound, key, checked);
      count++;
    }
    if (!this.#hasCount(instance, slot, count) || !isSound) instance.note("opaque", member.name);
    return sound ?? entries;
  }

  /** A Thing Model's terms that may stand in any object stand in maps too, where they are no entries. */
  #isDirective({ layout }: Instance, key: string, value: Json): boolean {
    const member =
      key.includes(":") && !isObject(value) ? layout.slots.get(this.#spelling.canonical(key))?.member : undefined;
    return Boolean(member?.imports ?? member?.marks?.anyMember);
  }

  #hasCount(instance: Instance, slot: Slot, count: number): boolean {
    if (count >= slot.least && count <= slot.most) return true;
    this.#fault(instance, slot, undefined, { rule: slot.member.rule, message: countSentence(slot.member) });
    return false;
  }

  #value(instance: Instance, slot: Slot, value: Json, step: string | number | undefined): Json | undefined {
    if (slot.free) return value;
    if (typeof value === "string") {
      if (slot.named) return this.#name(instance, slot, value, step);
      if (slot.string)
        return slot.isKeyword
          ? this.#keywordValue(instance, slot, value, step)
          : slot.ignoresCase
            ? value.toLowerCase()
            : value;
    } else if (typeof value === "number") {
      if (slot.number && (slot.number.json === "number" || Number.isInteger(value))) return value;
    } else if (typeof value === "boolean") {
      if (slot.boolean) return value;
    } else if (slot.class && isObject(value))
      return this.instance(value, (slot.layout ??= this.#layouts.of(slot.class)), instance, slot.name, step).data;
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

/** A copy of the members that come before `end`. */
function membersBefore(object: JsonObject, end: string): JsonObject {
  const copy: JsonObject = {};
  for (const name in object) {
    if (name === end) break;
    setMember(copy, name, object[name] as Json);
  }
  return copy;
}
