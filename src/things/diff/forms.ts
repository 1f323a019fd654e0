/** Changes to how an operation is requested. Forms are compared by operation, so splitting or joining them is none. */
import { parse } from "content-type";
import { cached, groupBy } from "../../base/collections.js";
import { getMember, isObject, isSameJson, type Json, type JsonObject } from "../../base/json/json.js";
import { stepsOf, valueAt } from "../../base/json/pointer.js";
import { listOf, quote } from "../../base/text/wording.js";
import { normalUri } from "../../base/uri/uri.js";
import { pair } from "../../compiler/diff/change.js";
import { methodsOf } from "../interactions/method.js";
import type { Form } from "../interactions/thing.js";
import { describeChange, partBelow, type Part } from "../schemas/widening.js";
import { hasPlaceholder } from "../structure/walk.js";
import { asSet, respelt } from "./annotations.js";
import {
  both,
  difference,
  GRAVITY,
  inMember,
  namesIn,
  type Both,
  type Difference,
  type ThingVersions,
} from "./difference.js";
import { compareSecurity } from "./security.js";
import type { ThingVersion } from "./version.js";

/** One way to perform one operation. */
interface Request {
  form: Form;
  operation: string;
  /** Without the variables of its query, which a consumer may leave out. */
  target: string;
  /** The form's other members, with the operation's method. */
  members: Part;
}

export const MOVED = "A consumer that keeps the old description goes to the wrong place.";
const MISLED = "A consumer that keeps the old description may make the wrong request.";

const QUERY = /\{[?&][^{}]*\}/g;
const APART = ["href", "op", "security", "scopes"];
const DESCRIPTIVE = /^(@type|@id|titles?|descriptions?)$/;
/** The members whose change leaves a consumer unable to read or write the payload. */
const ENCODING = ["contentType", "contentCoding", "subprotocol"];

/** For the operations that both versions of an affordance have. */
export function compareForms(
  versions: ThingVersions,
  forms: Both<Form[]>,
  operations: readonly string[],
): Difference[] {
  const found: (Difference & { operation?: string })[] = [];
  for (const operation of operations) {
    const [old, now] = [requestsOf(versions[0], forms[0], operation), requestsOf(versions[1], forms[1], operation)];
    const taken = new Set<Request>();
    const byTarget = groupBy(now, ({ target }) => target);
    for (const request of old) {
      const same = byTarget
        .get(request.target)
        ?.find((each) => compareRequests(versions, [request, each]).length === 0);
      const { successor, differences } = same ? { successor: same, differences: [] } : closest(versions, request, now);
      if (successor) taken.add(successor);
      found.push(...differences);
    }
    const oldByTarget = groupBy(old, ({ target }) => target);
    const isKnown = (request: Request): boolean =>
      taken.has(request) ||
      (oldByTarget.get(request.target) ?? []).some((each) => compareRequests(versions, [each, request]).length === 0);
    for (const { form } of now.filter((each) => !isKnown(each))) {
      const steps = [
        stepsOf(old[0]?.form.instance.pointer ?? form.instance.pointer).slice(0, -1),
        stepsOf(form.instance.pointer),
      ] as const;
      found.push({
        kind: "added",
        verdict: "safe",
        steps,
        message: `A new form, at ${quote(form.target ?? "")}`,
        operation,
      });
    }
  }
  // What holds for several operations of a form is told once.
  return [...groupBy(found, ({ steps, message }) => JSON.stringify([steps, message])).values()].flatMap((group) =>
    group.slice(0, 1).map(({ operation, ...first }) => {
      const names = listOf(
        group.map((each) => each.operation ?? ""),
        "and",
      );
      return operation === undefined ? first : { ...first, message: `${first.message}, for ${names}.` };
    }),
  );
}

/** The new request that serves a consumer of the old one best. */
function closest(
  versions: ThingVersions,
  old: Request,
  candidates: readonly Request[],
): { successor?: Request; differences: (Difference & { operation?: string })[] } {
  const { protocol, instance } = old.form;
  const usable = candidates.filter(({ form }) => form.protocol === protocol || !form.protocol || !protocol);
  const weight = (differences: Difference[]): number =>
    differences.reduce((sum, { verdict }) => sum + 100 ** GRAVITY.indexOf(verdict), 0);
  const [best] = usable
    .map((successor) => ({ successor, differences: compareRequests(versions, [old, successor]) }))
    .sort((a, b) => weight(a.differences) - weight(b.differences));
  if (best) return best;
  const steps = [stepsOf(instance.pointer), stepsOf(instance.pointer).slice(0, -1)] as const;
  const message = protocol
    ? `There is no longer a form with the protocol ${quote(protocol)}`
    : "There is no longer a form";
  return { differences: [{ kind: "removed", verdict: "breaks", steps, message, operation: old.operation }] };
}

function compareRequests(versions: ThingVersions, requests: Both<Request>): Difference[] {
  versions[1].thing.spend(1);
  const members = both(requests, (request) => request.members);
  const valuesOf = (name: string): Both<Json | undefined> =>
    both(members, ({ json }) => getMember(json as JsonObject, name));
  const isWritten = (name: string): boolean =>
    versions.some((version, side) => version.isWritten([...(members[side]?.steps ?? []), name]));
  // A default that only one version has comes with a change of dialect, which is told by itself.
  const names = namesIn(members).filter((name) => !valuesOf(name).includes(undefined) || isWritten(name));
  const [lost, gained] = [1, 0].map((side) => names.filter((name) => valuesOf(name)[side] === undefined));
  const renamed = pair(lost ?? [], gained ?? [], (name) => name.slice(name.indexOf(":") + 1));
  const differences = names.flatMap((name) => {
    const [former, present] = renamed.find((each) => each.includes(name)) ?? [];
    if (former !== undefined && present !== undefined) return name === former ? renaming(members, former, present) : [];
    const values = valuesOf(name);
    const typeOf = (response: Json | undefined): Json | undefined =>
      isObject(response) ? response.contentType : response;
    if (DESCRIPTIVE.test(name)) return inMember(members, name, "remark");
    if (values.some(hasPlaceholder)) return inMember(members, name, "undecided");
    // Without a `response`, the answer has the media type of the request, whose change is told by itself.
    if (
      name === "response" &&
      members.every(({ json }, side) =>
        isSameJson(values[side], { contentType: (json as JsonObject).contentType ?? null }),
      )
    )
      return [];
    if (ENCODING.includes(name) || (name === "response" && !isSameJson(...both(values, typeOf))))
      return inMember(members, name, "breaks", "A consumer may not know the new one.");
    return inMember(members, name, "may-break", MISLED);
  });
  return [
    ...compareTargets(versions, requests),
    ...differences,
    ...compareSecurity(
      versions,
      both(requests, ({ form }) => form.instance),
    ),
  ];
}

/** A term that has moved to another vocabulary's prefix. */
function renaming(members: Both<Part>, former: string, present: string): Difference {
  const [old, now] = [partBelow(members[0], former), partBelow(members[1], present)];
  const value = isSameJson(old.json, now.json)
    ? ""
    : `, and is ${quote(now.json ?? null)} where it was ${quote(old.json ?? null)}`;
  return difference(
    [old, now],
    "may-break",
    `${quote(former)} is now called ${quote(present)}${value}. A consumer may not know that name.`,
  );
}

function compareTargets(versions: ThingVersions, requests: Both<Request>): Difference[] {
  const [old, now] = both(requests, ({ form }) => form);
  const steps = both([old, now], ({ instance }) => stepsOf(instance.pointerTo("href")));
  const moved = (message: string, where = steps): Difference[] => [
    { kind: "changed", verdict: "may-break", steps: where, message: `${message}. ${MOVED}` },
  ];
  if (requests[0].target === requests[1].target) {
    const lost = old.template?.variables.filter((name) => !now.template?.variables.includes(name)) ?? [];
    const message = `The target no longer takes ${listOf(lost.map(quote), "and")}.`;
    return lost.length > 0 ? [{ kind: "changed", verdict: "breaks", steps, message }] : [];
  }
  if (old.href === now.href)
    return moved(describeChange("base", ...both(versions, ({ thing }) => thing.base)), [["base"], ["base"]]);
  return moved(`The target is ${quote(now.target ?? "")}, and was ${quote(old.target ?? "")}`);
}

function requestsOf(version: ThingVersion, forms: readonly Form[], operation: string): Request[] {
  return forms
    .filter(({ operations }) => operations.includes(operation))
    .map((form) => {
      const methods = [...methodsOf(version, form, operation)].filter(([, method]) => method !== undefined);
      const json = { ...membersOf(version, form), ...Object.fromEntries(methods) } as JsonObject;
      const target = normalUri((form.target ?? "").replace(QUERY, ""));
      return { form, operation, target, members: { json, steps: stepsOf(form.instance.pointer) } };
    });
}

const known = new WeakMap<Form, JsonObject>();

/** With one spelling for all that mean the same. */
function membersOf(version: ThingVersion, form: Form): JsonObject {
  return cached(known, form, () => {
    const { source, layout } = form.instance;
    const own = respelt(version, { json: source, steps: [] }).json as JsonObject;
    const response = own.response ?? {};
    if (isObject(response)) own.response = { contentType: own.contentType ?? null, ...response };
    const plain = (name: string, value: Json): Json => {
      if (name === "contentType" && typeof value === "string") return mediaType(value);
      if (name === "schema" && typeof value === "string")
        return valueAt(version.json, ["schemaDefinitions", value]) ?? value;
      if (Array.isArray(value)) return value.map((item) => plain("", item));
      return isObject(value)
        ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, plain(key, each)]))
        : value;
    };
    const entries = Object.entries(own)
      .filter(([name]) => !APART.includes(name))
      .map(([name, value]) => [
        name,
        layout.members.get(name)?.container === "oneOrArray" ? asSet(plain(name, value)) : plain(name, value),
      ]);
    return Object.fromEntries(entries) as JsonObject;
  });
}

/** Case, blanks, quotes and the order of parameters make no other media type. */
function mediaType(text: string): string {
  if (hasPlaceholder(text)) return text;
  const { type, parameters } = parse(text);
  const pairs = Object.entries(parameters).map(
    ([name, value]) => `${name}=${name === "charset" ? value.toLowerCase() : value}`,
  );
  return [type, ...pairs.sort()].join(";");
}
