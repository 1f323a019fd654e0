import { cached } from "../../../base/collections.js";
import type { Fault } from "../../../base/findings/finding.js";
import { asArray, isObject, type JsonObject } from "../../../base/json/json.js";
import { joinPointer } from "../../../base/json/pointer.js";
import { countOf, listOf, quote } from "../../../base/text/wording.js";
import type { Setup } from "../../setup/setup.js";
import type { Budget } from "../budget.js";
import type { ResolvedModel } from "../resolve.js";
import { DERIVATION, Expectations } from "./expectations.js";
import { FoldedNames } from "./folded-names.js";

/** One affordance of one instance of a submodel, and its name in the description if it is there. */
interface Wanted {
  expectations: Expectations;
  path: string[];
  instances: string[];
  found?: string;
}

const MOST_NAMED = 5;

/** A submodel is folded into the description, or has one of its own behind an `item` link, which is checked by itself. */
export function* checkSubmodels(setup: Setup, td: JsonObject, model: ResolvedModel, budget: Budget): Generator<Fault> {
  const items = itemLinks(td) - itemLinks(model.root.json as JsonObject);
  if (model.submodels.length <= Math.max(items, 0)) return;
  const known = new Map<ResolvedModel, Expectations>();
  const wantedBy = ({ link, model: submodel }: ResolvedModel["submodels"][number], above: string[]): Wanted[] => {
    const name = isObject(link.json) ? link.json.instanceName : undefined;
    const instances = typeof name === "string" && name !== "" ? [...above, name] : above;
    const expectations = cached(known, submodel, () => new Expectations(setup, submodel));
    budget.spend(1 + expectations.affordances.length);
    return [
      ...expectations.affordances.map((path) => ({ expectations, path, instances })),
      ...submodel.submodels.flatMap((each) => wantedBy(each, instances)),
    ];
  };
  const submodels = model.submodels.map((submodel) => ({ submodel, wanted: wantedBy(submodel, []) }));
  const all = submodels.flatMap(({ wanted }) => wanted);
  const names = new FoldedNames(td, model.root.json as JsonObject, budget);
  for (const each of all) each.found = names.takePrefixed(each.path[0] ?? "", each.instances, each.path[1] ?? "");
  for (const each of all) each.found ??= names.take(each.path[0] ?? "", each.path[1] ?? "");
  for (const { expectations, path, found } of all)
    if (found !== undefined) yield* expectations.compare(path, td, [path[0] ?? "", found]);

  const isAbsent = (wanted: Wanted[]): boolean => wanted.every(({ found }) => found === undefined);
  const lacking = submodels
    .map(({ submodel, wanted }) => ({
      submodel,
      isAbsent: isAbsent(wanted),
      missing: wanted.filter(({ expectations, path, found }) => found === undefined && !expectations.mayLack(path)),
    }))
    .filter(({ missing }) => missing.length > 0);
  const absent = lacking.filter((each) => each.isAbsent).length;
  const fault = { severity: "warning", rule: DERIVATION, pointer: "" } as const;
  const hint = 'Add what is missing, or link the submodel\'s own TD with "rel": "item".';
  if (items > 0 && absent > items) {
    const message = `The model ${model.root.document.address.file} has ${absent} submodels that are not folded in, and this has ${countOf(items, '"item" link')} for them.`;
    yield { ...fault, message, pointer: "/links", hint };
  }
  for (const { submodel, missing } of lacking.filter((each) => items <= 0 || !each.isAbsent)) {
    const { link, model: inner } = submodel;
    const name =
      isObject(link.json) && typeof link.json.instanceName === "string" ? `${quote(link.json.instanceName)} ` : "";
    const pointers = missing
      .slice(0, MOST_NAMED)
      .map(({ path: [kind = "", own = ""], instances }) => quote(joinPointer("", kind, [...instances, own].join("_"))));
    const list = listOf(
      missing.length > MOST_NAMED ? [...pointers, `${missing.length - MOST_NAMED} more`] : pointers,
      "and",
    );
    yield {
      ...fault,
      message: `This lacks ${list}, which the submodel ${name}(${inner.root.document.address.file}) requires.`,
      hint,
    };
  }
}

function itemLinks({ links }: JsonObject): number {
  return asArray(links).filter((link) => isObject(link) && link.rel === "item").length;
}
