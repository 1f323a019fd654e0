import { unique } from "../../base/collections.js";
import type { Fault } from "../../base/findings/finding.js";
import { Quota } from "../../base/findings/quota.js";
import type { JsonDocument } from "../../base/json/document.js";
import type { JsonObject } from "../../base/json/json.js";
import { joinPointer, valueAt } from "../../base/json/pointer.js";
import { quote } from "../../base/text/wording.js";
import { resolveUri } from "../../base/uri/uri.js";
import { isOpen } from "../interactions/security.js";
import { loadJson } from "../setup/load-json.js";
import type { Setup } from "../setup/setup.js";
import { kindOf } from "../structure/document-kind.js";
import type { Structure } from "../structure/walk.js";
import { Budget } from "./budget.js";
import { checkSubmodels } from "./conformity/check-submodels.js";
import { DERIVATION, Expectations, nearest } from "./conformity/expectations.js";
import { Protection } from "./conformity/protection.js";
import { UNAVAILABLE } from "./references.js";
import { Resolver, type ResolvedModel } from "./resolve.js";

export const CHECK_SKIPPED = "tm-check-skipped";

/** Holds a description against the model that its `type` link names. Most can't be had, which is no fault. */
export async function checkInstance(
  setup: Setup,
  { root }: Structure,
  document: JsonDocument,
  href: string,
): Promise<Fault[]> {
  const link = root.held("links").find((each) => each.string("rel") === "type");
  const skipped = (message: string): Fault => ({
    severity: "info",
    rule: CHECK_SKIPPED,
    message,
    pointer: link?.pointerTo("href") ?? "",
  });
  // A link is relative to the base, but `instantiate` writes the path of the model's file.
  const based = resolveUri(href, root.string("base"));
  let loaded = await loadJson(setup, href, document.address);
  if (!loaded.document && based !== href) {
    const other = await loadJson(setup, based, document.address);
    if (other.document || loaded.findings.length === 0) loaded = other;
  }
  if (!loaded.document)
    return [skipped(`The TD was not checked against its model, which is not available: ${loaded.reason}.`)];
  const { file } = loaded.document.address;
  if (kindOf(setup.model, loaded.document.value) !== "tm")
    return [skipped(`The TD was not checked against ${file}, which is not a Thing Model.`)];

  const resolver = new Resolver(setup, loaded.document);
  const faults = holdAgainst(setup, root.source, await resolver.model(loaded.document));
  const { incomplete, faults: unresolved, findings } = resolver.references;
  if (!incomplete) return faults;
  const causes = [...unresolved.map(({ fault }) => fault), ...findings];
  const cause = causes.find(({ severity, rule }) => severity === "error" || rule === UNAVAILABLE);
  return [
    ...faults,
    skipped(`The TD was checked against only a part of its model ${file}. ${cause?.message ?? ""}`.trim()),
  ];
}

/** Where a description is not what a resolved model, with its submodels, says. */
export function holdAgainst(setup: Setup, td: JsonObject, model: ResolvedModel): Fault[] {
  const [budget, quota] = [new Budget(setup.limits), new Quota(setup.limits.findings)];
  const expectations = new Expectations(setup, model);
  const faults: Fault[] = [];
  const sources = [
    checkAffordances(td, expectations),
    checkSubmodels(setup, td, model, budget),
    checkOpenness(setup, td, expectations, budget),
  ];
  for (const source of sources)
    for (const fault of source) if (quota.admits(fault.severity, fault.rule)) faults.push(fault);
  return faults;
}

function* checkAffordances(td: JsonObject, expectations: Expectations): Generator<Fault> {
  for (const path of expectations.affordances) {
    if (valueAt(td, path) !== undefined) yield* expectations.compare(path, td, path);
    else if (!expectations.mayLack(path))
      yield {
        severity: "error",
        rule: "thing-model-td-generation-processor-required",
        cause: { code: "missing-part" },
        message: `The model ${expectations.file} requires ${quote(joinPointer("", ...path))}, which is missing.`,
        pointer: nearest(td, path),
        hint: 'Add it, or list it in the model\'s "tm:optional".',
      };
  }
}

/** A deployment may well choose another scheme than its model. Having none is another matter. */
function* checkOpenness(
  setup: Setup,
  td: JsonObject,
  { json, file, affordances }: Expectations,
  budget: Budget,
): Generator<Fault> {
  if (json.securityDefinitions === undefined) return;
  const [before, now] = [new Protection(setup, json, budget), new Protection(setup, td, budget)];
  const places = affordances.filter((path) => valueAt(td, path) !== undefined).map((path) => joinPointer("", ...path));
  const faults = [...(td.forms === undefined ? [] : [""]), ...places]
    .flatMap((place) => now.lapses(now.at(place), before.at(place)))
    .filter(({ requirement }) => isOpen(requirement))
    .map(({ holder, change }): Fault => ({
      severity: "warning",
      rule: DERIVATION,
      message: `This asks for no credentials where the model ${file} does: the security has changed ${change}.`,
      pointer: holder.written("security") === undefined ? "/security" : holder.pointerTo("security"),
    }));
  yield* unique(faults, ({ pointer }) => pointer);
}
