import { canonicalJson, getMember, isObject, setMember, type Json, type JsonObject } from "../base/json.js";
import { joinPointer } from "../base/pointer.js";
import { visitJson } from "../base/visit.js";
import { PLACEHOLDER_PATTERN } from "../model/kinds.js";
import type { Setup } from "../prepare/setup.js";
import { Spelling } from "../structure/spelling.js";
import { hasPlaceholder, walk, type Structure } from "../structure/walk.js";
import { resolveUri } from "../thing/uri.js";
import { joinContexts } from "../tm/imported-contexts.js";
import { findMarks, optionalPointers, selectionsOf } from "../tm/marks.js";
import type { ResolvedModel } from "../tm/resolve.js";
import { AFFORDANCE_KINDS } from "../tm/terms.js";
import { unshared } from "../tm/traced.js";
import { removeAll } from "./remove.js";

/** A model and its submodels as one object that is ours to change. No mark is left in it. */
export interface Composed {
  json: JsonObject;
  /** The pointers of what may be left out, and of what has to be. */
  optional: Set<string>;
  removed: Set<string>;
}

export function structureOf(setup: Setup, json: JsonObject): Structure {
  return walk(setup.layouts("tm"), Spelling.inline(setup.model, json["@context"]), json, setup.root, 0);
}

/**
 * Folds submodels into their parent, for a self-contained description (section 9.3.3). A submodel's affordance is
 * called `instanceName_name`, or keeps its name if the link has no `instanceName`. A name that is taken gets a number.
 * `isGiven` tells whether there is a value such as `led.PORT`, which then serves that one submodel.
 */
export function compose(setup: Setup, model: ResolvedModel, isGiven: (name: string) => boolean, scope = ""): Composed {
  const json = unshared(model.root.json) as JsonObject;
  const marks = findMarks(structureOf(setup, json));
  const selections = selectionsOf(json, marks, setup.limits);
  const removed = selections
    .filter(({ mark }) => mark.member.marks?.as === "removed")
    .flatMap(({ targets = [] }) => targets);
  const composed = {
    json,
    optional: optionalPointers(json, selections),
    removed: new Set(removed.map((steps) => joinPointer("", ...steps))),
  };
  removeAll(json, [...marks.map(({ holder, name }) => joinPointer("", ...holder, name)), "/tm:required"]);
  if (scope !== "") scopePlaceholders(json, scope, isGiven);

  for (const { link, model: submodel } of model.submodels) {
    const instanceName =
      isObject(link.json) && typeof link.json.instanceName === "string" ? link.json.instanceName : undefined;
    const part = compose(setup, submodel, isGiven, instanceName === undefined ? scope : `${scope}${instanceName}.`);
    absorb(setup, composed, part, instanceName === undefined ? "" : `${instanceName}_`);
  }
  return composed;
}

function scopePlaceholders(json: JsonObject, scope: string, isGiven: (name: string) => boolean): void {
  const scopes = [...scope.matchAll(/\./g)].map(({ index }) => scope.slice(0, index + 1)).reverse();
  visitJson(json, (value, steps, holder) => {
    if (typeof value !== "string" || !hasPlaceholder(value)) return true;
    const scoped = value.replace(
      new RegExp(PLACEHOLDER_PATTERN, "g"),
      (_, name: string) => `{{${scopes.find((each) => isGiven(each + name)) ?? ""}${name}}}`,
    );
    setMember(holder as JsonObject, String(steps.at(-1)), scoped);
    return true;
  });
}

function absorb(setup: Setup, parent: Composed, part: Composed, prefix: string): void {
  const { instances, root } = structureOf(setup, part.json);
  const moved = new Map<string, string>();
  // Two definitions that read the same differ if the names in them do.
  const refers = new Set<Json>(
    instances
      .filter(({ layout, data }) => Object.keys(data).some((name) => layout.slots.get(name)?.member.refersTo))
      .map(({ source }) => source),
  );
  /** Moves a map's entries to the parent. An equal definition under the same name is shared. */
  const move = (map: string, isShared: boolean): Map<string, string> => {
    const [entries, names] = [part.json[map], new Map<string, string>()];
    const target = isObject(parent.json[map]) ? parent.json[map] : {};
    for (const [name, entry] of isObject(entries) ? Object.entries(entries) : []) {
      const existing = getMember(target, name);
      const isSame =
        isShared && existing !== undefined && canonicalJson(existing) === canonicalJson(entry) && !refers.has(entry);
      let free = isShared && (existing === undefined || isSame) ? name : prefix + name;
      for (
        let number = 2;
        !isSame &&
        (Object.hasOwn(target, free) ||
          (free !== name && isShared && isObject(entries) && Object.hasOwn(entries, free)));
        number++
      )
        free = `${prefix}${name}_${number}`;
      if (!isSame) setMember(target, free, entry);
      names.set(name, free);
      moved.set(joinPointer("", map, name), joinPointer("", map, free));
      parent.json[map] = target;
    }
    return names;
  };

  // What the submodel's root says of all its forms has to be said on each.
  for (const form of instances.filter(({ member, parent: holder }) => member === "forms" && holder !== root)) {
    const { source, parent: affordance } = form;
    const [base, { security, uriVariables }] = [part.json.base, part.json];
    if (typeof source.href === "string" && typeof base === "string" && !source.href.startsWith("{{"))
      source.href = resolveUri(source.href, base);
    if (security !== undefined) source.security ??= unshared(security);
    if (affordance && isObject(uriVariables))
      affordance.source.uriVariables = {
        ...(unshared(uriVariables) as JsonObject),
        ...(affordance.source.uriVariables as JsonObject),
      };
  }
  const renamed = new Map(["securityDefinitions", "schemaDefinitions"].map((map) => [map, move(map, true)]));
  for (const { layout, source } of structureOf(setup, part.json).instances) {
    for (const { member } of layout.slots.values()) {
      const [names, value] = [renamed.get(member.refersTo ?? ""), source[member.name]];
      const rename = (name: Json): Json => (typeof name === "string" ? (names?.get(name) ?? name) : name);
      if (names && value !== undefined) source[member.name] = Array.isArray(value) ? value.map(rename) : rename(value);
    }
  }
  for (const kind of AFFORDANCE_KINDS) move(kind, false);

  for (const marked of ["optional", "removed"] as const) {
    for (const pointer of part[marked]) {
      const head = pointer.split("/", 3).join("/");
      if (moved.has(head)) parent[marked].add(moved.get(head) + pointer.slice(head.length));
    }
  }
  // A prefix that the two bind differently has been reported with the model.
  parent.json["@context"] = joinContexts(parent.json["@context"] ?? [], [part.json], setup.contextUris);
}
