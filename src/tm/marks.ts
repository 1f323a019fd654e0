import { asArray, isObject, type Json, type JsonObject } from "../base/json.js";
import { LimitError, type Limits } from "../base/limits.js";
import { joinPointer } from "../base/pointer.js";
import type { Member } from "../model/model.js";
import type { Structure } from "../structure/walk.js";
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

/** Every mark of a model, in any object, whether the vocabulary allows it there or not. */
export function findMarks({ root, layouts, spelling }: Structure): Mark[] {
  const terms = termsOf(layouts.index);
  const marks: Mark[] = [];
  const holder: string[] = [];
  const search = (value: Json, keys: Keys): void => {
    for (const name in value as JsonObject) {
      const child = (value as JsonObject)[name] as Json;
      const member =
        name.includes(":") && !isObject(child) ? root.layout.slots.get(spelling.canonical(name))?.member : undefined;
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

export function selectionsOf(model: JsonObject, marks: readonly Mark[], limits: Limits): Selection[] {
  let total = 0;
  return marks.flatMap((mark) =>
    (Array.isArray(mark.value) ? mark.value : []).flatMap((selector, index) => {
      if (typeof selector !== "string") return [];
      const targets = select(model, mark.holder, selector);
      total += targets?.length ?? 0;
      if (total > limits.resolvedSize)
        throw new LimitError(`"${mark.member.name}" selects too much`, "resolvedSize", limits);
      return [{ mark, selector, pointer: joinPointer("", ...mark.holder, mark.name, index), targets }];
    }),
  );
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
  const required = new Set(
    asArray(model["tm:required"]).flatMap((entry) => (typeof entry === "string" ? entry.replace(/^#\/?/, "/") : [])),
  );
  return model["tm:required"] === undefined
    ? []
    : affordancePointers(model).filter(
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
