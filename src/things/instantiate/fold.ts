import type { Fault } from "../../base/findings/finding.js";
import {
  asArray,
  canonicalJson,
  getMember,
  isObject,
  setMember,
  type Json,
  type JsonObject,
} from "../../base/json/json.js";
import { joinPointer } from "../../base/json/pointer.js";
import { resolveUri, schemeOf } from "../../base/uri/uri.js";
import { hasPlaceholder } from "../structure/walk.js";
import type { Budget } from "../thing-models/budget.js";
import { structureOf } from "../thing-models/marks.js";
import { FreeNames, namingMembers, usesIn } from "../thing-models/names/uses.js";
import { AFFORDANCE_KINDS, termsOf } from "../thing-models/terms.js";
import { unshared } from "../thing-models/traced.js";
import { affordancesOf } from "./forms.js";
import type { Work } from "./work.js";

/** A model and its submodels as one object that is ours to change. No mark is left in it. */
export interface Composed {
  json: JsonObject;
  /** The pointers of what may be left out, of the marked members that a description must have, and of what has to go. */
  optional: Set<string>;
  mandatory: Set<string>;
  removed: Set<string>;
  /** Texts that the result depends on but does not hold, and whose placeholders therefore need values. */
  open: string[];
}

/** What the names of an instance's affordances start with. */
export function prefixOf(instanceName: string): string {
  return instanceName && `${hasPlaceholder(instanceName) ? instanceName.replace(/[{}]/g, "") : instanceName}_`;
}

/** Moves the affordances of submodels, and the definitions that they need, into one parent. */
export class Folder {
  readonly #work: Work;
  readonly #budget: Budget;
  readonly #parent: Composed;
  readonly #names = new FreeNames();
  /** Each as "map name": the names that are used and may yet be defined, and those that submodels have defined. */
  readonly #awaited = new Set<string>();
  readonly #moved = new Set<string>();

  constructor(work: Work, parent: Composed) {
    this.#work = work;
    this.#budget = work.budget;
    this.#parent = parent;
    for (const { map, name } of usesIn(structureOf(work.setup, parent.json).instances))
      this.#awaited.add(`${map} ${name}`);
  }

  /**
   * An affordance is called `instanceName_name`, or keeps its name if there is no such name. A taken name gets a number.
   * Returns the members of the submodel's root that have no place in the parent, and remarks on places in the submodel.
   */
  fold(part: Composed, instanceName = ""): { lost: string[]; faults: Fault[] } {
    const parent = this.#parent;
    const isOpen = hasPlaceholder(instanceName);
    const prefix = prefixOf(instanceName);
    for (const text of [...part.open, ...(isOpen ? [instanceName] : [])]) parent.open.push(text);
    // Under a base of its own, an affordance is known by its own name.
    if (part.json.base !== undefined) this.#work.forms.addTo(part.json);
    const faults = this.#work.forms.keepLastStep(part.json, "model");
    const served = this.#spreadRoot(part.json);

    const { instances, layouts } = structureOf(this.#work.setup, part.json);
    this.#budget.spend(instances.length);
    // Two definitions that read the same differ if the names in them do.
    const referring = new Set<Json>(
      instances.filter((each) => namingMembers(each).length > 0).map(({ source }) => source),
    );
    const renamed = new Map([
      ...[...termsOf(layouts.index).definitionMaps].map(
        (map) => [map, this.#move(part.json, map, prefix, (entry) => !referring.has(entry))] as const,
      ),
      ...AFFORDANCE_KINDS.map((map) => [map, this.#move(part.json, map, prefix)] as const),
    ]);
    for (const instance of instances) {
      for (const [member, map] of namingMembers(instance)) {
        const [names, value = null] = [renamed.get(map), instance.source[member]];
        const rename = (name: Json): Json =>
          typeof name === "string" ? (names?.get(name) ?? this.#leaveUndefined(map, name, prefix)) : name;
        instance.source[member] = Array.isArray(value) ? value.map(rename) : rename(value);
      }
    }

    const moved = new Map(
      [...renamed].flatMap(([map, names]) =>
        [...names].map(([name, free]) => [joinPointer("", map, name), joinPointer("", map, free)] as const),
      ),
    );
    for (const marked of ["optional", "mandatory", "removed"] as const) {
      for (const pointer of part[marked]) {
        const head = pointer.split("/", 3).join("/");
        // A mark on a whole map is one on each of the entries that it brings.
        const places = moved.has(head)
          ? [`${moved.get(head)}${pointer.slice(head.length)}`]
          : marked === "optional" && AFFORDANCE_KINDS.includes(pointer.slice(1))
            ? [...moved.values()].filter((place) => place.startsWith(`${pointer}/`))
            : [];
        for (const place of places) parent[marked].add(this.#budget.spendOn(place));
      }
    }
    return { lost: Object.keys(part.json).filter((name) => !renamed.has(name) && !served.includes(name)), faults };
  }

  /** What a submodel's root says of all its forms has to be said on each. Returns the members that this has served. */
  #spreadRoot(json: JsonObject): string[] {
    const copy = (value: Json): Json => unshared(this.#budget.spendOn(value));
    const { base, security, uriVariables } = json;
    const served = new Set(["@context", "base", "security", "uriVariables"]);
    for (const { affordance } of affordancesOf(json)) {
      // Also a form that is yet to be completed has to keep its security.
      if (security !== undefined) affordance.forms ??= [{}];
      const forms = asArray(affordance.forms).filter(isObject);
      if (forms.length === 0 || forms.some(({ href }) => href === undefined)) served.delete("base");
      if (forms.length === 0) served.delete("uriVariables");
      for (const form of forms) {
        if (typeof form.href === "string" && typeof base === "string")
          form.href = this.#budget.spendOn(under(base, form.href));
        if (security !== undefined) form.security ??= copy(security);
      }
      const own = affordance.uriVariables ?? {};
      if (forms.length > 0 && isObject(uriVariables) && isObject(own))
        affordance.uriVariables = { ...(copy(uriVariables) as JsonObject), ...own };
    }
    return [...served];
  }

  /** A name that a submodel does not define is the parent's to define, and never that of another submodel. */
  #leaveUndefined(map: string, name: string, prefix: string): string {
    const isTaken = (each: string): boolean => this.#moved.has(`${map} ${each}`);
    const free = isTaken(name) ? this.#names.pick(map, prefix + name, isTaken) : name;
    this.#awaited.add(`${map} ${free}`);
    return free;
  }

  /** Moves a map's entries, and tells their new names. With `mayShare`, they keep their names unless those are taken. */
  #move(json: JsonObject, map: string, prefix: string, mayShare?: (entry: Json) => boolean): Map<string, string> {
    const parent = this.#parent;
    const [entries, before, names] = [json[map], parent.json[map], new Map<string, string>()];
    for (const text of [entries, before]) if (typeof text === "string" && entries) parent.open.push(text);
    // A map that is broken stays so, for the check of the result to find.
    if (!isObject(entries) || (before !== undefined && typeof before !== "string" && !isObject(before))) return names;

    const target = isObject(before) ? before : {};
    const isAwaited = (name: string): boolean => this.#awaited.has(`${map} ${name}`);
    for (const [name, entry] of Object.entries(entries)) {
      const existing = getMember(target, name);
      const isSame =
        existing !== undefined &&
        mayShare?.(entry) &&
        canonicalJson(this.#budget.spendOn(existing)) === canonicalJson(entry);
      const isTaken = (free: string): boolean =>
        Object.hasOwn(target, free) || isAwaited(free) || (mayShare !== undefined && Object.hasOwn(entries, free));
      const free =
        isSame || (mayShare && existing === undefined && !isAwaited(name))
          ? name
          : this.#names.pick(map, this.#budget.spendOn(prefix + name), isTaken);
      if (!isSame) {
        setMember(target, free, entry);
        this.#moved.add(`${map} ${free}`);
      }
      names.set(name, free);
      parent.json[map] = target;
    }
    return names;
  }
}

/** An `href` that no longer needs its base. What an open placeholder hides can't be resolved, only kept. */
function under(base: string, href: string): string {
  if (href.startsWith("{{") || schemeOf(href) !== undefined) return href;
  return base.startsWith("{{") ? base + href : resolveUri(href, base);
}
