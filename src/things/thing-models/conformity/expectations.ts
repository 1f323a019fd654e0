import type { Fault } from "../../../base/findings/finding.js";
import { isObject, type JsonObject } from "../../../base/json/json.js";
import { joinPointer, parsePointer, valueAt } from "../../../base/json/pointer.js";
import { sureNarrowings, sureWidenings } from "../../schemas/payloads.js";
import { describeWidening, type Widening } from "../../schemas/widening.js";
import type { Setup } from "../../setup/setup.js";
import {
  affordancePointers,
  findMarks,
  isAllowed,
  optionalPointers,
  removedPaths,
  selectionsOf,
  structureOf,
} from "../marks.js";
import type { ResolvedModel } from "../resolve.js";
import { departures, type Departure } from "./departures.js";

export const DERIVATION = "tm-derivation-validity";

/** What one model, without its submodels, expects of a description. */
export class Expectations {
  readonly json: JsonObject;
  readonly file: string;
  /** Each as its map and its name. */
  readonly affordances: string[][];
  readonly #dispensable: Set<string>;

  constructor(setup: Setup, { root }: ResolvedModel) {
    const json = (this.json = isObject(root.json) ? root.json : {});
    const selections = selectionsOf(json, findMarks(structureOf(setup, json)).filter(isAllowed), setup.limits);
    this.file = root.document.address.file;
    this.affordances = affordancePointers(json).map((pointer) => parsePointer(pointer) ?? []);
    this.#dispensable = new Set([
      ...optionalPointers(json, selections),
      ...removedPaths(selections).map((steps) => joinPointer("", ...steps)),
    ]);
  }

  mayLack(steps: readonly string[]): boolean {
    return steps.some((_, index) => this.#dispensable.has(joinPointer("", ...steps.slice(0, index + 1))));
  }

  /** Compares the model's affordance at `path` with the description's at `own`. */
  *compare(path: string[], td: JsonObject, own: string[]): Generator<Fault> {
    const [expected, actual] = [valueAt(this.json, path), valueAt(td, own)];
    const told = (widenings: Iterable<Widening>, side: "wide" | "narrow"): Departure[] =>
      [...widenings].map((each) => ({ steps: each[side].steps, reason: describeWidening(each, side) }));
    const wider = told(sureWidenings(expected, actual), "wide");
    const places = new Set(wider.map(({ steps }) => steps.join("/")));
    const kinds = [
      [wider, `This allows values that the model ${this.file} does not`, "A description should only narrow its model."],
      [
        told(sureNarrowings(expected, actual), "narrow").filter(({ steps }) => !places.has(steps.join("/"))),
        `This refuses values that the model ${this.file} lets a consumer send`,
        "Clients that go by the model may send them. If the limit varies by device, make it a placeholder in the model.",
      ],
      [
        departures(expected, actual, []),
        `This departs from the model ${this.file}`,
        "Clients that go by the model rely on it.",
      ],
    ] as const;
    for (const [found, lead, hint] of kinds) {
      for (const { steps, reason } of found) {
        const [place, inModel] = [
          [...own, ...steps],
          [...path, ...steps],
        ];
        // That an affordance is optional does not make its members so.
        if (valueAt(td, place) === undefined && this.#mayLackMember(inModel)) continue;
        // A variable may as well be declared for the whole Thing.
        if (steps.length === 2 && steps[0] === "uriVariables" && valueAt(td, steps) !== undefined) continue;
        yield {
          severity: "warning",
          rule: DERIVATION,
          message: `${lead}: ${reason}.`,
          pointer: nearest(td, place),
          hint,
        };
      }
    }
  }

  #mayLackMember(steps: readonly string[]): boolean {
    return steps.some((_, index) => index > 1 && this.#dispensable.has(joinPointer("", ...steps.slice(0, index + 1))));
  }
}

/** The pointer of a value, or else of its nearest ancestor that exists. */
export function nearest(td: JsonObject, steps: readonly string[]): string {
  return valueAt(td, steps) === undefined ? nearest(td, steps.slice(0, -1)) : joinPointer("", ...steps);
}
