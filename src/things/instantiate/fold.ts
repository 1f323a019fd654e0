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
import type { Setup } from "../setup/setup.js";
import type { Instance } from "../structure/instance.js";
import { hasPlaceholder } from "../structure/walk.js";
import type { Budget } from "../thing-models/budget.js";
import { structureOf } from "../thing-models/marks.js";
import { AFFORDANCE_KINDS } from "../thing-models/terms.js";
import { unshared } from "../thing-models/traced.js";
import { addForms, affordancesOf } from "./complete.js";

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

/** Moves the affordances of submodels, and the definitions that they need, into one parent. */
export class Folder {
  readonly #setup: Setup;
  readonly #budget: Budget;
  readonly #parent: Composed;
  readonly #href: string | undefined;
  /** The last number that each name got. */
  readonly #numbers = new Map<string, number>();

  constructor(setup: Setup, budget: Budget, parent: Composed, href: string | undefined) {
    this.#setup = setup;
    this.#budget = budget;
    this.#parent = parent;
    this.#href = href;
  }

  /** An affordance is called `instanceName_name`, or keeps its name if there is no such name. A taken name gets a number. */
  fold(part: Composed, instanceName = ""): void {
    const parent = this.#parent;
    const isOpen = hasPlaceholder(instanceName);
    const prefix = instanceName && `${isOpen ? instanceName.replace(/[{}]/g, "") : instanceName}_`;
    for (const text of [...part.open, ...(isOpen ? [instanceName] : [])]) parent.open.push(text);
    this.#spreadRoot(part.json);

    const { instances } = structureOf(this.#setup, part.json);
    this.#budget.spend(instances.length);
    // Two definitions that read the same differ if the names in them do.
    const referring = new Set<Json>(instances.filter((each) => namesIn(each).length > 0).map(({ source }) => source));
    const renamed = new Map([
      ...["securityDefinitions", "schemaDefinitions"].map(
        (map) => [map, this.#move(part.json, map, prefix, (entry) => !referring.has(entry))] as const,
      ),
      ...AFFORDANCE_KINDS.map((map) => [map, this.#move(part.json, map, prefix)] as const),
    ]);
    for (const instance of instances) {
      for (const [member, map] of namesIn(instance)) {
        const [names, value = null] = [renamed.get(map), instance.source[member]];
        const rename = (name: Json): Json => (typeof name === "string" ? (names?.get(name) ?? name) : name);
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
  }

  /** What a submodel's root says of all its forms has to be said on each. */
  #spreadRoot(json: JsonObject): void {
    const { base, security, uriVariables } = json;
    const copy = (value: Json): Json => unshared(this.#budget.spendOn(value));
    // Under a base of its own, an affordance is known by its own name.
    if (this.#href !== undefined && base !== undefined) addForms(json, this.#href);
    for (const { affordance } of affordancesOf(json)) {
      if (this.#href !== undefined && security !== undefined) affordance.forms ??= [{}];
      const forms = asArray(affordance.forms).filter(isObject);
      for (const form of forms) {
        if (typeof form.href === "string" && typeof base === "string")
          form.href = this.#budget.spendOn(under(base, form.href));
        if (security !== undefined) form.security ??= copy(security);
      }
      const own = affordance.uriVariables ?? {};
      if (forms.length > 0 && isObject(uriVariables) && isObject(own))
        affordance.uriVariables = { ...(copy(uriVariables) as JsonObject), ...own };
    }
  }

  /** Moves a map's entries, and tells their new names. With `mayShare`, they keep their names unless those are taken. */
  #move(json: JsonObject, map: string, prefix: string, mayShare?: (entry: Json) => boolean): Map<string, string> {
    const parent = this.#parent;
    const [entries, before, names] = [json[map], parent.json[map], new Map<string, string>()];
    for (const text of [entries, before]) if (typeof text === "string" && entries) parent.open.push(text);
    if (!isObject(entries)) return names;

    const target = isObject(before) ? before : {};
    for (const [name, entry] of Object.entries(entries)) {
      const existing = getMember(target, name);
      const isSame =
        existing !== undefined &&
        mayShare?.(entry) &&
        canonicalJson(this.#budget.spendOn(existing)) === canonicalJson(entry);
      const isTaken = (free: string): boolean =>
        Object.hasOwn(target, free) || (mayShare !== undefined && Object.hasOwn(entries, free));
      const free = isSame || (mayShare && existing === undefined) ? name : this.#freeName(map, prefix + name, isTaken);
      if (!isSame) setMember(target, free, entry);
      names.set(name, free);
      parent.json[map] = target;
    }
    return names;
  }

  #freeName(map: string, wanted: string, isTaken: (name: string) => boolean): string {
    let free = this.#budget.spendOn(wanted);
    while (isTaken(free)) {
      const number = (this.#numbers.get(`${map} ${wanted}`) ?? 1) + 1;
      this.#numbers.set(`${map} ${wanted}`, number);
      free = `${wanted}_${number}`;
    }
    return free;
  }
}

/** The members of an object that name definitions, each with the map that holds those. */
function namesIn({ layout, source }: Instance): [member: string, map: string][] {
  return Object.keys(source).flatMap((name): [string, string][] => {
    const map = layout.slots.get(name)?.member.refersTo;
    return map === undefined ? [] : [[name, map]];
  });
}

/** An `href` that no longer needs its base. What an open placeholder hides can't be resolved, only kept. */
function under(base: string, href: string): string {
  if (href.startsWith("{{") || schemeOf(href) !== undefined) return href;
  return base.startsWith("{{") ? base + href : resolveUri(href, base);
}
