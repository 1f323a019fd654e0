import { cached } from "../../base/collections.js";
import type { Limits } from "../../base/findings/limits.js";
import { asArray, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { joinPointer, valueAt } from "../../base/json/pointer.js";
import { isRequired } from "../../compiler/model/model-index.js";
import type { Member } from "../../compiler/model/model.js";
import type { Setup } from "../setup/setup.js";
import type { Instance } from "../structure/instance.js";
import { Spelling } from "../structure/spelling.js";
import { walk, type Structure } from "../structure/walk.js";
import { Budget } from "./budget.js";
import { select } from "./selector.js";
import { AFFORDANCE_KINDS, termsOf, type Keys } from "./terms.js";

/** A member such as `tm:optional`, in one object of a model. */
export interface Mark {
  member: Member;
  /** From the root to the object that has it. */
  holder: string[];
  /** Its name as written. */
  name: string;
  value: Json;
}

/** One string of a mark, with what it selects. `targets` is undefined for a JSONPath that we don't read. */
export interface Selection {
  mark: Mark;
  selector: string;
  pointer: string;
  targets: string[][] | undefined;
}

/** The structure of a model, without its faults. */
export function structureOf(setup: Setup, json: JsonObject): Structure {
  return walk(setup.layouts("tm"), Spelling.inline(setup.model, json["@context"]), json, setup.root, 0);
}

/** Every mark of a model, in any object, whether the vocabulary allows it there or not. */
export function findMarks({ root, layouts, spelling }: Structure): Mark[] {
  const terms = termsOf(layouts.index);
  const marks: Mark[] = [];
  const holder: string[] = [];
  const search = (value: Json, keys: Keys): void => {
    for (const name in value as JsonObject) {
      const child = (value as JsonObject)[name] as Json;
      const member =
        name.includes(":") && !isObject(child) ? root.layout.members.get(spelling.canonical(name))?.member : undefined;
      if (member?.marks) marks.push({ member, holder: [...holder], name, value: child });
      const below =
        typeof child !== "object" || child === null || member?.marks
          ? "data"
          : Array.isArray(value)
            ? keys
            : terms.below(keys, name);
      if (below === "data") continue;
      holder.push(name);
      search(child, below);
      holder.pop();
    }
  };
  search(root.source, "terms");
  return marks;
}

/** Whether the vocabulary lets a mark stand where it does. */
export function isAllowed({ member, holder }: Mark): boolean {
  return holder.length === 0 || member.marks?.anyMember === true;
}

export function selectionsOf(model: JsonObject, marks: readonly Mark[], limits: Limits): Selection[] {
  const budget = new Budget(limits);
  return marks.flatMap((mark) =>
    (Array.isArray(mark.value) ? mark.value : []).flatMap((selector, index) => {
      if (typeof selector !== "string") return [];
      const targets = select(model, mark.holder, selector, budget);
      return [{ mark, selector, pointer: joinPointer("", ...mark.holder, mark.name, index), targets }];
    }),
  );
}

/** The steps to all that never reaches a description. */
export function removedPaths(selections: readonly Selection[]): string[][] {
  return selections.filter(({ mark }) => mark.member.marks?.as === "removed").flatMap(({ targets = [] }) => targets);
}

const instancesBySource = new WeakMap<Structure, Map<Json | undefined, Instance>>();

/** The instance at the end of `steps`, if the object there is one. */
export function instanceAt(structure: Structure, steps: readonly string[]): Instance | undefined {
  const bySource = cached(
    instancesBySource,
    structure,
    () => new Map(structure.instances.map((each) => [each.source, each])),
  );
  return bySource.get(valueAt(structure.root.source, steps));
}

/** The member at the end of `steps`, if a description must have it. */
export function mandatoryMember(setup: Setup, structure: Structure, steps: readonly string[]): Member | undefined {
  const { definition, variant } = instanceAt(structure, steps.slice(0, -1))?.layout ?? {};
  const members = definition ? setup.layouts("td").index.signature(definition.iri, variant?.iri) : [];
  return members.find((member) => member.name === steps.at(-1) && isRequired(member));
}

/** The pointers of all affordances of a model or description. */
export function affordancePointers(document: JsonObject): string[] {
  return AFFORDANCE_KINDS.flatMap((kind) => {
    const map = document[kind];
    return isObject(map)
      ? Object.keys(map)
          .filter((name) => !name.startsWith("tm:"))
          .map((name) => joinPointer("", kind, name))
      : [];
  });
}

/** The `tm:optional` that says the same as a draft's `tm:required`: the affordances that it does not list. */
export function optionalByDraft(model: JsonObject): string[] {
  if (model["tm:required"] === undefined) return [];
  const required = new Set(
    asArray(model["tm:required"]).flatMap((entry) => (typeof entry === "string" ? entry.replace(/^#\/?/, "/") : [])),
  );
  return affordancePointers(model).filter(
    (pointer) => !required.has(pointer) && !required.has(encodeURI(pointer.replace(/\p{Cs}/gu, ""))),
  );
}

/** The pointers of all that a description may leave out. */
export function optionalPointers(model: JsonObject, selections: readonly Selection[]): Set<string> {
  const marked = selections
    .filter(({ mark }) => mark.member.marks?.as === "optional")
    .flatMap(({ targets = [] }) => targets);
  return new Set([
    ...marked.map((steps) => joinPointer("", ...steps)),
    ...(model["tm:optional"] === undefined ? optionalByDraft(model) : []),
  ]);
}
