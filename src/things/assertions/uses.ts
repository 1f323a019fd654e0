/** What meets each assertion: the model's table rows, conditions and checks, what Turtle states, and what rules say. */
import { cached, unique } from "../../base/collections.js";
import { asArray } from "../../base/json/json.js";
import type { AssertionUse, Check } from "../../compiler/model/check.js";
import type { ClassDef, Member, Model } from "../../compiler/model/model.js";
import { judgeOf, type Judge } from "../rules/checks/judge.js";
import { passes } from "../structure/defaults.js";

/** A kind of place in a document that meets an assertion, unless a finding stands against it. */
export interface WayToMeet extends Omit<AssertionUse, "when" | "value"> {
  applies: Judge;
  /** Which findings at the place break the assertion, beside those of `brokenBy` and of its own id. */
  brokenByErrors: "all" | "wrong-type" | "none";
}

const ALWAYS: Judge = () => true;
const known = new WeakMap<Model, WayToMeet[]>();

/** `model` is that of one kind of document. */
export function usesOf(model: Model): WayToMeet[] {
  return cached(known, model, () =>
    [
      ...model.classes.flatMap(({ members }) => members.filter(({ origin }) => origin !== "borrowed").flatMap(ofRow)),
      ...model.classes.flatMap(ofConditions),
      ...model.checks.filter(({ strayNames, severity }) => !strayNames && severity !== "info").map(ofCheck),
      ...(model.uses ?? []).map(ofStated),
    ].filter(({ only }) => (only ?? model.kind) === model.kind),
  );
}

/** Whether an id is that of a term's row in a table. */
export function isRow(id: string): boolean {
  return /-vocab-.+--[^_]+$/.test(id);
}

/** A term meets its row, and the assertions that its values answer to. */
function ofRow({ name, owner, rule, types, keyType, assignment }: Member): WayToMeet[] {
  if (assignment === "forbidden") return [];
  const ofValues = [...types, keyType].flatMap((type) => (type && "rule" in type && type.rule ? type.rule : []));
  return unique([rule, ...ofValues]).map((id) => ({
    id,
    class: owner,
    members: [name],
    applies: ALWAYS,
    brokenBy: [],
    brokenByErrors: isRow(id) ? "all" : "none",
  }));
}

function ofConditions({ iri, conditions, choices }: ClassDef): WayToMeet[] {
  const use = (id: string, applies: Judge): WayToMeet => ({
    id,
    class: iri,
    members: [],
    applies,
    brokenBy: [],
    brokenByErrors: "none",
  });
  return [
    ...conditions.map(({ rule, when, then }) =>
      use(rule, (instance) => (!when || passes(instance, when)) && passes(instance, then)),
    ),
    ...choices.map(({ rule, members }) => use(rule, (instance) => passes(instance, { kind: "present", members }))),
  ].filter(({ id }) => !isRow(id));
}

function ofCheck({ rule, class: iri, when, then, profiles, only }: Check): WayToMeet {
  const holds = judgeOf({ kind: "all", parts: [when, then] });
  return {
    id: rule,
    class: iri,
    members: [],
    only,
    applies: (instance, subject) =>
      (profiles.length === 0 || subject.root.strings("profile").some((uri) => profiles.includes(uri))) &&
      holds(instance, subject),
    brokenBy: [],
    brokenByErrors: "none",
  };
}

function ofStated({ when, value, ...use }: AssertionUse): WayToMeet {
  const [holds, [name = ""]] = [judgeOf(when), use.members];
  // A model leaves open what it does not say. Here only what is written counts.
  const applies: Judge = (instance, subject) =>
    (value === undefined || asArray(instance.data[name]).map(String).includes(value)) && holds(instance, subject);
  return { ...use, applies, brokenByErrors: "wrong-type" };
}
