/** The checks that are errors, as formulas that an output refuses. */
import { cached, groupBy, unique } from "../../../base/collections.js";
import { localName } from "../../../base/rdf/namespaces.js";
import { literalPattern } from "../../../base/text/escape.js";
import type { Check } from "../../model/check.js";
import { classesOf, type ModelIndex } from "../../model/model-index.js";
import type { Member } from "../../model/model.js";
import { asSpelt, isInstance, verdictsOf } from "./criteria.js";
import { all, any, FALSE, holds, isConstant, keyOf, not, simplified, TooManyCases, type Formula } from "./formula.js";
import type { Gap } from "./gaps.js";
import { NeedsHolder, Place, type Medium, type Scope } from "./place.js";
import { hasValue, isSettled, ofRoot, oneOf } from "./values.js";

/** An object that stands where the class is expected, and that meets the formula, breaks the check or holds what does. */
export interface Breach {
  check: Check;
  class: string;
  formula: Formula;
}

/** What an output has of one check. */
export interface Emitted {
  check: Check;
  violations: Breach[];
  gaps: Gap[];
}

/** One step up from an object: the class that is expected where its holder stands, and the member. */
interface Step {
  iri: string;
  member: Member;
}

const known = { json: new WeakMap<ModelIndex, Emitted[]>(), graph: new WeakMap<ModelIndex, Emitted[]>() };

/** For the model's kind of document. Warnings stay out, since neither output can give one and still pass. */
export function emittedChecks(index: ModelIndex, medium: Medium): Emitted[] {
  return cached(known[medium], index, () => {
    const { checks, kind } = index.model;
    const steps = stepsOf(index);
    return checks
      .filter(({ severity, only }) => severity === "error" && (only ?? kind) === kind)
      .map((check) => emit({ index, medium, gaps: new Set() }, check, steps));
  });
}

/** What a finding of the check says, with words for what a document would fill in. */
export function messageOf({ message }: Check): string {
  return message
    .replace(/, not \{(value|target)\}/g, "")
    .replace(/\{(value|target|name)\}/g, (_, name: string, at: number) => (at === 0 ? `This ${name}` : "…"));
}

/** For each class that is expected somewhere in a document, the steps up from there. */
function stepsOf(index: ModelIndex): Map<string, Step[]> {
  const steps = new Map<string, Step[]>(index.model.root === undefined ? [] : [[index.model.root, []]]);
  for (const iri of steps.keys())
    for (const member of index.family(iri))
      for (const held of classesOf(member)) cached(steps, held, () => []).push({ iri, member });
  return steps;
}

function emit(scope: Scope, check: Check, steps: Map<string, Step[]>): Emitted {
  const { index, gaps, medium } = scope;
  if (check.strayNames) return { check, violations: [], gaps: ["declared"] };
  const isHeld = (iri: string): boolean =>
    [iri, ...index.variants(iri).map((variant) => variant.iri)].some((each) => index.isA(each, check.class));
  const expected = [...steps.keys()].filter(isHeld);
  if (expected.length === 0 && medium === "json") return { check, violations: [], gaps: ["typed"] };

  /** The way up grows until the check has all that it asks about. */
  const along = (iri: string, way: Step[]): Breach[] => {
    const top = way.at(-1)?.iri ?? iri;
    try {
      const above = way.reduceRight<Place | undefined>((holder, step) => new Place(scope, step.iri, holder), undefined);
      const variant = index.variants(iri).find((each) => each.iri === check.class)?.iri;
      const broken = breaks(new Place(scope, iri, above, variant), check);
      return [{ check, class: top, formula: way.reduce((formula, { member }) => holds(member, formula), broken) }];
    } catch (error) {
      if (error instanceof TooManyCases) {
        gaps.add("cases");
        return [];
      }
      if (!(error instanceof NeedsHolder)) throw error;
      const further = steps.get(top) ?? [];
      const fresh = further.filter((step) => !way.some((taken) => taken.iri === step.iri));
      if (fresh.length < further.length) gaps.add("recursive");
      if (further.length === 0) gaps.add("typed");
      return fresh.flatMap((step) => along(iri, [...way, step]));
    }
  };
  const found = (expected.length > 0 ? expected : [check.class]).flatMap((iri) => along(iri, []));
  const violations = [...groupBy(found, (each) => each.class)]
    .map(([iri, group]) => ({ check, class: iri, formula: simplified(any(...group.map(({ formula }) => formula))) }))
    .filter(({ formula }) => !isConstant(formula, false));
  return { check, violations: medium === "graph" ? joined(index, violations, expected) : violations, gaps: [...gaps] };
}

/** A shape finds the instances of all subclasses by itself, so one serves for all that say the same. */
function joined(index: ModelIndex, violations: Breach[], expected: readonly string[]): Breach[] {
  const [first] = violations;
  const isAlike =
    violations.length === expected.length &&
    violations.every((each) => index.isA(each.class, each.check.class)) &&
    unique(violations, ({ formula }) => keyOf(formula)).length === 1;
  return first && isAlike ? [{ ...first, class: first.check.class }] : violations;
}

function breaks(place: Place, check: Check): Formula {
  const { profiles, when, then } = check;
  const claimed = profiles.length > 0 && ofRoot(place, (root) => hasValue(root, "profile", oneOf(profiles))).yes;
  const pointedAt = check.member === undefined ? undefined : place.member(check.member);
  const yes = all(
    claimed || all(),
    isInstance(place, check.class).yes,
    verdictsOf(place, when).yes,
    verdictsOf(place, then).no,
    pointedAt ? isSettled(place, pointedAt) : all(),
  );
  return all(asSpelt(place, { yes, no: FALSE }).yes, not(followsFormer(place, check.vocabulary)));
}

/** Today's checks do not apply to an object that has a term of an older version. */
function followsFormer({ scope: { index, medium } }: Place, prefix: string): Formula {
  const { formerNames = [], formerPrefixes = [], namespace = "" } = index.vocabulary(prefix) ?? {};
  const names = formerNames.map(({ name }) => name).filter((name) => name.includes(":"));
  if (medium === "json") {
    const patterns = [
      ...names.map((name) => `${literalPattern(name)}$`),
      ...formerPrefixes.map((each) => `${literalPattern(each)}:`),
    ];
    return patterns.length > 0 ? { kind: "named", pattern: `^(${patterns.join("|")})`, except: [] } : FALSE;
  }
  return any(
    ...names.map((name): Formula => ({
      kind: "has",
      member: { name, predicate: namespace + localName(name) },
      least: 1,
    })),
  );
}
