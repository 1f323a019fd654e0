/** Changes to the properties, actions and events of a Thing, and to the operations of the Thing itself. */
import { groupBy, unique } from "../../base/collections.js";
import { isObject, isSameJson, type JsonObject } from "../../base/json/json.js";
import { joinPointer } from "../../base/json/pointer.js";
import { listOf, quote } from "../../base/text/wording.js";
import type { Form } from "../interactions/thing.js";
import { RECEIVED, SENT } from "../schemas/payloads.js";
import { partBelow, type Part } from "../schemas/widening.js";
import { hasPlaceholder } from "../structure/walk.js";
import { AFFORDANCE_KINDS } from "../thing-models/terms.js";
import { compareAnnotations } from "./annotations.js";
import {
  below,
  both,
  difference,
  inMember,
  namesIn,
  type Both,
  type Difference,
  type ThingVersions,
} from "./difference.js";
import { compareForms, MOVED } from "./forms.js";
import { compareSecurity } from "./security.js";
import { compareValues } from "./values.js";

const PROMISES = ["safe", "idempotent", "synchronous", "observable"];
const OWN = ["forms", "uriVariables", "readOnly", "writeOnly", ...PROMISES];
/** An affordance without forms neither offers nor lacks these. */
const SECONDARY = ["unobserveproperty", "unsubscribeevent", "queryaction", "cancelaction"];
const OPERATION_OF: Record<string, string> = { actions: "invokeaction", events: "subscribeevent" };

export function* compareAffordances(versions: ThingVersions): Generator<Difference> {
  const roots = both(versions, ({ json }): Part => ({ json, steps: [] }));
  const byHolder = both(versions, ({ thing }) => groupBy(thing.forms, ({ affordance }) => affordance?.pointer ?? ""));
  const formsAt = (...steps: string[]): Both<Form[]> =>
    both(byHolder, (forms) => forms.get(joinPointer("", ...steps)) ?? []);
  const rootOperations = both(formsAt(), (forms) => unique(forms.flatMap(({ operations }) => operations)));
  yield* compareOperations(versions, roots, formsAt(), rootOperations);
  if (formsAt()[0].length > 0) yield* compareVariables(versions, roots, roots);
  // A model may leave all its forms to its instances.
  let hasFormless = false;

  for (const kind of AFFORDANCE_KINDS) {
    const maps = below(roots, kind);
    if (maps.some(({ json }) => hasPlaceholder(json))) {
      yield* inMember(roots, kind, "undecided");
      continue;
    }
    for (const name of namesIn(maps).filter((each) => !each.startsWith("tm:"))) {
      const parts = below(maps, name);
      const [old, now] = both(parts, ({ json }) => json);
      const [wasOptional, isOptional] = both(versions, (version) => version.mayLack([kind, name]));
      if (old === undefined) yield difference(parts, "safe", "It is new.");
      else if (now === undefined) yield difference(parts, "breaks", "It is gone.");
      else if (!isObject(old) || !isObject(now)) yield* inMember(maps, name, "undecided");
      else {
        if (isOptional && !wasOptional)
          yield difference(parts, "breaks", "It is now optional, so a Thing may lack it.");
        if (wasOptional && !isOptional) yield difference(parts, "safe", "It is no longer optional.");
        const forms = formsAt(kind, name);
        const isFormless = forms[0].length === 0 || forms[1].length === 0;
        hasFormless ||= isFormless;
        const all = [operationsOf(kind, old, forms[0]), operationsOf(kind, now, forms[1])] as const;
        const operations = both(all, (each) => each.filter((name) => !isFormless || !SECONDARY.includes(name)));
        yield* compareOperations(versions, parts, forms, operations);
        yield* compareDefinitions(versions, kind, parts, operations);
        yield* compareVariables(versions, roots, parts);
      }
    }
  }
  if (!hasFormless) return;
  yield* compareSecurity(
    versions,
    both(versions, ({ root }) => root),
  );
  const hadBase = versions[0].thing.base !== undefined;
  yield* inMember(roots, "base", hadBase ? "may-break" : "remark", hadBase ? MOVED : "");
}

/** Those of its forms that its flags allow. Without forms, the flags alone tell. */
function operationsOf(kind: string, affordance: JsonObject, forms: readonly Form[]): string[] {
  const ofKind = OPERATION_OF[kind];
  const implied = ofKind
    ? [ofKind]
    : ["readproperty", "writeproperty", ...(affordance.observable === true ? ["observeproperty"] : [])];
  const stated = forms.length > 0 ? unique(forms.flatMap(({ operations }) => operations)) : implied;
  const barred = [affordance.readOnly === true && "writeproperty", affordance.writeOnly === true && "readproperty"];
  return stated.filter((operation) => !barred.includes(operation));
}

function* compareOperations(
  versions: ThingVersions,
  holders: Both<Part>,
  forms: Both<Form[]>,
  [old, now]: Both<string[]>,
): Generator<Difference> {
  const [lost, gained] = [old.filter((each) => !now.includes(each)), now.filter((each) => !old.includes(each))];
  const flag = ["readOnly", "writeOnly", "observable"].find(
    (name) => !isSameJson(...both(below(holders, name), ({ json }) => json)),
  );
  const steps = both(below(holders, flag ?? "forms"), (part) => part.steps);
  if (lost.length > 0)
    yield { kind: "removed", verdict: "breaks", steps, message: `It no longer offers ${listOf(lost, "and")}.` };
  if (gained.length > 0)
    yield { kind: "added", verdict: "safe", steps, message: `It now offers ${listOf(gained, "and")}.` };
  const kept = old.filter((each) => now.includes(each));
  if (kept.length > 0 && forms[0].length > 0 && forms[1].length === 0)
    yield difference(
      below(holders, "forms"),
      "may-break",
      "It no longer has forms, so each Thing may choose other targets and protocols.",
    );
  else yield* compareForms(versions, forms, kept);
}

function* compareDefinitions(
  versions: ThingVersions,
  kind: string,
  affordances: Both<Part>,
  operations: Both<string[]>,
): Generator<Difference> {
  const observes = both(operations, (each) => each.includes("observeproperty"));
  for (const name of PROMISES.filter((each) => each !== "observable" || observes[0] === observes[1])) {
    const was = partBelow(affordances[0], name).json;
    const isPromised = was === true || (name === "synchronous" && was === false);
    yield* inMember(
      affordances,
      name,
      isPromised ? "may-break" : "safe",
      isPromised ? "A consumer may rely on it." : "",
    );
  }
  if (kind === "properties") {
    // The operations of the whole Thing reach a property that has no form for them.
    const keeps = (...names: string[]): boolean =>
      operations.every((each) => names.some((name) => each.includes(name)));
    const allows = (flag: string): boolean => below(affordances, flag).every(({ json }) => json !== true);
    const ofThing = (operation: RegExp): boolean =>
      versions.every(({ root, thing }) =>
        root.held("forms").some((form) => thing.formAt(form)?.operations.some((each) => operation.test(each))),
      );
    const isSent = keeps("writeproperty") || (allows("readOnly") && ofThing(/^write/));
    const isReceived = keeps("readproperty", "observeproperty") || (allows("writeOnly") && ofThing(/^(read|observe)/));
    return yield* compareValues(versions, affordances, { isSent, isReceived }, OWN);
  }
  for (const name of [...SENT, ...RECEIVED]) {
    const [schemas, isSent] = [below(affordances, name), SENT.includes(name)];
    const [{ json: old }, { json: now }] = schemas;
    if (old !== undefined && now !== undefined)
      yield* compareValues(versions, schemas, { isSent, isReceived: !isSent });
    else if (now !== undefined)
      yield difference(
        schemas,
        isSent ? "breaks" : "safe",
        `${quote(name)} is new.${isSent ? " A consumer sends none." : ""}`,
      );
    else if (old !== undefined)
      yield difference(
        schemas,
        isSent ? "may-break" : "breaks",
        `${quote(name)} is gone. A consumer ${isSent ? "still sends" : "may be reading"} it.`,
      );
  }
  yield* compareAnnotations(versions, affordances, (name) => [...OWN, ...SENT, ...RECEIVED].includes(name));
}

/** An affordance has the Thing's variables and its own, so moving one between them is no change. */
function* compareVariables(versions: ThingVersions, roots: Both<Part>, holders: Both<Part>): Generator<Difference> {
  const [general, own] = [below(roots, "uriVariables"), below(holders, "uriVariables")];
  if (own.some(({ json }) => hasPlaceholder(json))) return yield* inMember(holders, "uriVariables", "undecided");
  for (const name of unique([...namesIn(general), ...namesIn(own)])) {
    const [ofThing, ofHolder] = [below(general, name), below(own, name)];
    const inForce = (side: 0 | 1): Part =>
      ofHolder[side].json === undefined && ofThing[side].json !== undefined ? ofThing[side] : ofHolder[side];
    const [old, now] = [inForce(0), inForce(1)];
    if (old.json === undefined)
      yield difference([{ ...now, json: undefined }, now], "safe", `The URI variable ${quote(name)} is new.`);
    else if (now.json === undefined)
      yield difference([old, { ...old, json: undefined }], "breaks", `The URI variable ${quote(name)} is gone.`);
    else yield* compareValues(versions, [old, now], { isSent: true, isReceived: false });
  }
}
