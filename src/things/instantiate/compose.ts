import { asArray, isObject, type JsonObject } from "../../base/json/json.js";
import { joinPointer, valueAt } from "../../base/json/pointer.js";
import { listOf, quote } from "../../base/text/wording.js";
import { joinContexts } from "../thing-models/imported-contexts.js";
import {
  findMarks,
  mandatoryMember,
  optionalPointers,
  removedPaths,
  selectionsOf,
  structureOf,
} from "../thing-models/marks.js";
import type { ResolvedModel } from "../thing-models/resolve.js";
import { exactJson, place, type PlacedFault, type Traced } from "../thing-models/traced.js";
import { instantiateTags } from "./complete.js";
import { Folder, type Composed } from "./fold.js";
import { removeAll } from "./remove.js";
import { NOT_CARRIED, type Work } from "./work.js";

/** One use of a submodel. */
export interface Submodel {
  link: Traced;
  model: ResolvedModel;
  name: string | undefined;
  /** The starts of the names of values that serve it alone, such as `led.`, the nearest first. */
  scopes: readonly string[];
}

/** The submodels of a model whose values have the given `scopes`. */
export function submodelsIn({ filler }: Work, model: ResolvedModel, scopes: readonly string[]): Submodel[] {
  return model.submodels.map(({ link, model: submodel }) => {
    const written = isObject(link.json) ? link.json.instanceName : undefined;
    const name = typeof written === "string" ? filler.text(written, scopes) : undefined;
    return { link, model: submodel, name, scopes: name ? [`${scopes[0] ?? ""}${name}.`, ...scopes] : scopes };
  });
}

/** A model with its values in place and its submodels folded in, for a self-contained description (section 9.3.3). */
export function compose(work: Work, model: ResolvedModel, scopes: readonly string[] = []): Composed {
  const { setup } = work;
  const composed = instanceOf(work, model, scopes);
  if (model.submodels.length === 0) return composed;
  const folder = new Folder(work, composed);
  const contexts = new Map<ResolvedModel, JsonObject>();
  for (const { link, model: submodel, name, scopes: inner } of submodelsIn(work, model, scopes)) {
    const part = compose(work, submodel, inner);
    const { lost, faults } = folder.fold(part, name);
    const dropped = lost.filter((member) => !isBookkeeping(part.json, member));
    work.remarks.push(...faults.map((fault) => place(submodel.root, fault)));
    if (dropped.length > 0 && !contexts.has(submodel)) work.remarks.push(droppedByFolding(link, submodel, dropped));
    contexts.set(submodel, { "@context": part.json["@context"] ?? [] });
  }
  // A prefix that two bind differently has been reported with the model.
  composed.json["@context"] = joinContexts(composed.json["@context"] ?? [], [...contexts.values()], setup.contextUris);
  return composed;
}

/** Links to parents and submodels have done their work. */
function isBookkeeping({ links }: JsonObject, member: string): boolean {
  return member === "links" && asArray(links).every((link) => isObject(link) && String(link.rel).startsWith("tm:"));
}

function droppedByFolding({ document, pointer }: Traced, { root }: ResolvedModel, members: string[]): PlacedFault {
  const message = `Folding leaves out ${listOf(members.map(quote), "and")} of the submodel ${root.document.address.file}.`;
  const hint = "With --submodels linked, each submodel has a TD of its own, which keeps all.";
  return { document, fault: { severity: "info", rule: NOT_CARRIED, message, pointer, hint } };
}

/** One model by itself. */
export function instanceOf({ setup, filler }: Work, model: ResolvedModel, scopes: readonly string[]): Composed {
  const json = exactJson(model.root) as JsonObject;
  const structure = structureOf(setup, json);
  const marks = findMarks(structure);
  const selections = selectionsOf(json, marks, setup.limits);
  const optional = optionalPointers(json, selections);
  const mandatory = selections
    .flatMap(({ targets = [] }) => targets)
    .filter((steps) => mandatoryMember(setup, structure, steps));
  // Taking an item out of an array would move the others from under their pointers, so that waits.
  const removed = removedPaths(selections);
  const isItem = (steps: string[]): boolean => Array.isArray(valueAt(json, steps.slice(0, -1)));
  const [items, members] = [removed.filter(isItem), removed.filter((steps) => !isItem(steps))];
  const pointers = (paths: string[][]): string[] => paths.map((steps) => joinPointer("", ...steps));

  removeAll(json, pointers([...members, ...marks.map(({ holder, name }) => [...holder, name]), ["tm:required"]]));
  instantiateTags(structure);
  return {
    json: filler.fill(structure, scopes),
    optional,
    mandatory: new Set(pointers(mandatory)),
    removed: new Set(pointers(items)),
    open: [],
  };
}
