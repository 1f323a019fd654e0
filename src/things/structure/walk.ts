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
import type { Layout, Layouts, PreparedMember } from "./layout.js";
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
      let prepared = layout.members.get(written);
      let name = written;
      let sound: Json | undefined = value;
      if (!prepared || prepared.isPrefixed) {
        name = this.#nameOf(instance, written);
        prepared = layout.members.get(name);
        sound = layout.watched.has(name) ? true : undefined;
      }
      if (prepared) {
        const holders = this.holders[prepared.id];
        if (holders) holders.push(instance);
        else this.#first(prepared, instance);
        sound =
          typeof value === prepared.plain && !this.#isOpen(value) ? value : this.#member(instance, prepared, value);
      }
      if (!data && (sound !== value || name !== written)) data = membersBefore(source, written);
      if (data && sound !== undefined) data[name] = sound;
    }
    // Shapes find such an instance by its type.
    if (data && layout.typedAs.length > 0) data["@type"] = layout.typedAs;
    if (data) instance.data = data;
    return instance;
  }

  #first({ id }: PreparedMember, instance: Instance): void {
    this.holders[id] = [instance];
    this.present.push(id);
  }

  /** The model's name for a member that is unknown or has a prefix. */
  #nameOf(instance: Instance, written: string): string {
    const { aliases, members, watched } = instance.layout;
    const canonical = this.#spelling.canonical(written);
    // An extension's term is one only if the document's context makes it so.
    const name = aliases.get(canonical) ?? (members.get(canonical)?.member.needsContext ? "" : canonical);
    const isKnown = members.has(name) || watched.has(name);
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
  #member(instance: Instance, prepared: PreparedMember, value: Json): Json | undefined {
    if (prepared.isContext) return undefined;
    if (prepared.isForbidden) return true;
    const sound = this.#isOpen(value) ? undefined : this.#container(instance, prepared, value);
    if (sound === undefined) instance.note("opaque", prepared.name);
    return prepared.isKeyword ? undefined : sound;
  }

  /** In a Thing Model, a placeholder leaves a value open. */
  #isOpen(value: Json): boolean {
    return this.#layouts.isModel && hasPlaceholder(value);
  }

  #container(instance: Instance, prepared: PreparedMember, value: Json): Json | undefined {
    const { container } = prepared;
    if (container === "single" || (container === "oneOrArray" && !Array.isArray(value)))
      return this.#value(instance, prepared, value, undefined);
    if (container === "array" || container === "oneOrArray") {
      if (Array.isArray(value)) return this.#array(instance, prepared, value);
    } else if (isObject(value)) return this.#map(instance, prepared, value);
    return this.#fault(instance, prepared, undefined, wrongType(prepared.member, value, false));
  }

  #array(instance: Instance, prepared: PreparedMember, items: Json[]): Json | undefined {
    let isSound = this.#hasCount(instance, prepared, items.length);
    let sound = items;
    for (let index = 0; index < items.length; index++) {
      const item = items[index] as Json;
      const checked = this.#isOpen(item) ? undefined : this.#value(instance, prepared, item, index);
      if (checked !== item && sound === items) sound = items.slice(0, index);
      if (checked === undefined) isSound = false;
      else if (sound !== items) sound.push(checked);
    }
    if (prepared.isSet) this.#checkUnique(instance, prepared, items);
    if (isSound) return sound;
    if (!prepared.class) return undefined;
    // Objects are checked further whatever their neighbours are.
    instance.note("opaque", prepared.name);
    return sound.filter(isObject);
  }

  #checkUnique(instance: Instance, prepared: PreparedMember, items: Json[]): void {
    const { name, rule } = prepared.member;
    const seen = new Set<Json>();
    for (let index = 0; index < items.length; index++) {
      const item = items[index] as Json;
      // The mark keeps an object's text apart from a string with that text.
      if (seen.size < seen.add(typeof item === "object" ? `\0${canonicalJson(item)}` : item).size) continue;
      this.#fault(instance, prepared, index, {
        rule,
        cause: { code: "repeated-item" },
        message: `${quote(name)} has ${quote(item)} twice.`,
        hint: "Remove this one.",
      });
    }
  }

  #map(instance: Instance, prepared: PreparedMember, entries: JsonObject): Json {
    const { member, keyType } = prepared;
    let isSound = true;
    let sound: JsonObject | undefined;
    let count = 0;
    for (const key in entries) {
      const entry = entries[key] as Json;
      const isDirective = this.#layouts.isModel && this.#isDirective(instance, key, entry);
      let checked = isDirective || this.#isOpen(entry) ? undefined : this.#value(instance, prepared, entry, key);
      if (keyType && !isDirective && !fitsFacets(key, keyType) && !this.#isOpen(key))
        checked = this.#fault(instance, prepared, key, wrongKey(member, key));
      if (checked !== entry) sound ??= membersBefore(entries, key);
      if (checked === undefined) isSound &&= isDirective;
      else if (sound) setMember(sound, key, checked);
      count++;
    }
    if (!this.#hasCount(instance, prepared, count) || !isSound) instance.note("opaque", member.name);
    return sound ?? entries;
  }

  /** A Thing Model's terms that may stand in any object stand in maps too, where they are no entries. */
  #isDirective({ layout }: Instance, key: string, value: Json): boolean {
    const member =
      key.includes(":") && !isObject(value) ? layout.members.get(this.#spelling.canonical(key))?.member : undefined;
    return Boolean(member?.imports ?? member?.marks?.anyMember);
  }

  #hasCount(instance: Instance, prepared: PreparedMember, count: number): boolean {
    if (count >= prepared.least && count <= prepared.most) return true;
    this.#fault(instance, prepared, undefined, { rule: prepared.member.rule, message: countSentence(prepared.member) });
    return false;
  }

  #value(
    instance: Instance,
    prepared: PreparedMember,
    value: Json,
    step: string | number | undefined,
  ): Json | undefined {
    if (prepared.free) return value;
    if (typeof value === "string") {
      if (
        prepared.class &&
        prepared.isPrefixed &&
        !prepared.string &&
        !prepared.names.has(value) &&
        this.#isIri(instance, prepared)
      )
        return { "@id": value };
      if (prepared.named) return this.#name(instance, prepared, value, step);
      if (prepared.string)
        return prepared.isKeyword
          ? this.#keywordValue(instance, prepared, value, step)
          : prepared.ignoresCase
            ? value.toLowerCase()
            : value;
    } else if (typeof value === "number") {
      if (prepared.number && (prepared.number.json === "number" || Number.isInteger(value))) return value;
    } else if (typeof value === "boolean") {
      if (prepared.boolean) return value;
    } else if (prepared.class && isObject(value))
      return this.instance(value, (prepared.layout ??= this.#layouts.of(prepared.class)), instance, prepared.name, step)
        .data;
    return this.#fault(instance, prepared, step, wrongType(prepared.member, value, step !== undefined));
  }

  /** The document's context may say that a term's strings are IRIs, each of an object that is described elsewhere. */
  #isIri(instance: Instance, { name, member }: PreparedMember): boolean {
    return member.container !== "map" && this.#spelling.iriTerms.has(instance.writtenName(name));
  }

  #name(
    instance: Instance,
    prepared: PreparedMember,
    value: string,
    step: string | number | undefined,
  ): Json | undefined {
    const name = prepared.names.get(value.includes(":") ? this.#spelling.canonical(value) : value);
    if (name !== undefined) return name;
    if (prepared.string || (prepared.named?.extensible && /^[^:]+:./.test(value))) return value;
    return this.#fault(instance, prepared, step, wrongValue(prepared.member, value));
  }

  /** The values of `@id` and `@type` make no triples that a shape could check. */
  #keywordValue(
    instance: Instance,
    prepared: PreparedMember,
    value: string,
    step: string | number | undefined,
  ): Json | undefined {
    if (prepared.string && !fitsFacets(value, prepared.string))
      return this.#fault(instance, prepared, step, wrongValue(prepared.member, value));
    const tag =
      prepared.member.predicate === "@type"
        ? instance.layout.forbiddenTags.get(this.#spelling.canonical(value))
        : undefined;
    return tag ? this.#fault(instance, prepared, step, misplacedTag(this.#layouts.index, tag), tag.vocabulary) : value;
  }

  #fault(
    instance: Instance,
    { member }: PreparedMember,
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
