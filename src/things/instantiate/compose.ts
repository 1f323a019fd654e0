import { isObject, type JsonObject } from "../../base/json/json.js";
import { joinPointer, valueAt } from "../../base/json/pointer.js";
import type { Setup } from "../setup/setup.js";
import type { Budget } from "../thing-models/budget.js";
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
import { unshared } from "../thing-models/traced.js";
import { instantiateTags } from "./complete.js";
import { Folder, type Composed } from "./fold.js";
import type { Filler } from "./placeholders.js";
import { removeAll } from "./remove.js";

export interface Composition {
  setup: Setup;
  filler: Filler;
  budget: Budget;
  /** The template for missing `href`s, if there is one. */
  href?: string;
}

/**
 * A model with its values in place and its submodels folded in, for a self-contained description (section 9.3.3).
 * `scopes` are the starts of the names of values that serve this submodel alone, such as `led.`, the nearest first.
 */
export function compose(composition: Composition, model: ResolvedModel, scopes: readonly string[] = []): Composed {
  const { setup, filler, budget, href } = composition;
  const composed = instanceOf(composition, model, scopes);
  const folder = new Folder(setup, budget, composed, href);
  const contexts = new Map<ResolvedModel, JsonObject>();
  for (const { link, model: submodel } of model.submodels) {
    const written = isObject(link.json) ? link.json.instanceName : undefined;
    const name = typeof written === "string" ? filler.text(written, scopes) : undefined;
    const part = compose(composition, submodel, name ? [`${scopes[0] ?? ""}${name}.`, ...scopes] : scopes);
    folder.fold(part, name);
    contexts.set(submodel, { "@context": part.json["@context"] ?? [] });
  }
  // A prefix that two bind differently has been reported with the model.
  if (contexts.size > 0)
    composed.json["@context"] = joinContexts(
      composed.json["@context"] ?? [],
      [...contexts.values()],
      setup.contextUris,
    );
  return composed;
}

/** One model by itself. */
function instanceOf({ setup, filler }: Composition, model: ResolvedModel, scopes: readonly string[]): Composed {
  const json = unshared(model.root.json) as JsonObject;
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
