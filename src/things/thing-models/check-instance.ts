import type { Fault } from "../../base/findings/finding.js";
import type { JsonDocument } from "../../base/json/document.js";
import { isObject } from "../../base/json/json.js";
import { joinPointer, parsePointer, valueAt } from "../../base/json/pointer.js";
import { quote } from "../../base/text/wording.js";
import { resolveUri } from "../../base/uri/uri.js";
import { loadJson } from "../setup/load-json.js";
import type { Setup } from "../setup/setup.js";
import { kindOf } from "../structure/document-kind.js";
import type { Structure } from "../structure/walk.js";
import {
  affordancePointers,
  findMarks,
  isAllowed,
  optionalPointers,
  removedPaths,
  selectionsOf,
  structureOf,
} from "./marks.js";
import { Resolver } from "./resolve.js";
import { widenings } from "./widening.js";

/** Holds a description against the model that its `type` link names. Most can't be had, which is no fault. */
export async function checkInstance(
  setup: Setup,
  { root }: Structure,
  document: JsonDocument,
  href: string,
): Promise<Fault[]> {
  // A link is relative to the base, but `instantiate` writes the path of the model's file.
  const based = resolveUri(href, root.string("base"));
  let loaded = await loadJson(setup, href, document.address);
  if (!loaded.document && based !== href) loaded = await loadJson(setup, based, document.address);
  if (!loaded.document || kindOf(setup.model, loaded.document.value) !== "tm") return [];
  const model = (await new Resolver(setup, loaded.document).model(loaded.document)).root.json;
  if (!isObject(model)) return [];

  const selections = selectionsOf(model, findMarks(structureOf(setup, model)).filter(isAllowed), setup.limits);
  const dispensable = new Set([
    ...optionalPointers(model, selections),
    ...removedPaths(selections).map((steps) => joinPointer("", ...steps)),
  ]);
  const mayLack = (steps: string[]): boolean =>
    steps.some((_, index) => dispensable.has(joinPointer("", ...steps.slice(0, index + 1))));

  const name = loaded.document.address.file;
  const faults: Fault[] = [];
  const existing = (steps: string[]): string =>
    valueAt(root.source, steps) === undefined ? existing(steps.slice(0, -1)) : joinPointer("", ...steps);
  for (const pointer of affordancePointers(model)) {
    const path = parsePointer(pointer) ?? [];
    const affordance = valueAt(root.source, path);
    if (affordance === undefined && !mayLack(path)) {
      const message = `The model ${name} requires ${quote(pointer)}, which is missing.`;
      faults.push({
        severity: "error",
        rule: "thing-model-td-generation-processor-required",
        message,
        pointer: existing(path),
        hint: 'Add it, or list it in the model\'s "tm:optional".',
      });
    }
    for (const { steps, reason } of widenings(valueAt(model, path), affordance, path)) {
      if (valueAt(root.source, steps) === undefined && mayLack(steps)) continue;
      const message = `This allows values that the model ${name} does not: ${reason}.`;
      faults.push({
        severity: "warning",
        rule: "tm-derivation-validity",
        message,
        pointer: existing(steps),
        hint: "A description should only narrow its model.",
      });
    }
  }
  return faults;
}
