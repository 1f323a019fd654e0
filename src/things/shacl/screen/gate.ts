import { remember, SMALL } from "../../../base/collections.js";
import type { Scalar } from "../../../compiler/model/model.js";
import type { ActiveContext } from "../../jsonld/active-context.js";
import { jsonLiteral, type Term } from "../../jsonld/graph.js";
import { scalarTerm, takesReferences, typeTerm, type Plan } from "../../jsonld/plan.js";
import type { Step } from "../shape-set.js";
import type { Place } from "./place.js";

/** In the place of a number of triples: a value may break a shape. */
export const DOUBT = -1;

/** More than any document holds. Unlike `Infinity`, it is stored in place. */
const MANY = 2 ** 30 - 1;

/** What a context and a set of shapes together ask of one member's values. */
export class Gate {
  readonly plan: Plan;
  readonly predicate: string;
  readonly step: Step;
  /** The most triples that it may make. */
  readonly most: number;
  /** As in `plan` and `step`, which are a look-up further away. */
  readonly kind: Plan["kind"];
  readonly takesNodes: boolean;
  readonly supplies: number;
  readonly wakes: boolean;
  /** Every value of such a type passes. */
  readonly takesStrings: boolean;
  readonly takesNumbers: boolean;
  readonly takesBooleans: boolean;
  readonly takesJson: boolean;
  /** The place of the objects that it holds, once it has held one. */
  below: Place | undefined;
  /** If it brings shapes, the place that each value leads to. */
  readonly leadsTo = new Map<string, Place>();
  readonly #context: ActiveContext;
  readonly #isNamed: boolean;
  readonly #names = new Map<string, number>();

  constructor(plan: Plan, predicate: string, step: Step, context: ActiveContext, isShared: boolean) {
    this.plan = plan;
    this.predicate = predicate;
    this.step = step;
    this.most = isShared ? 0 : Math.min(step.most, MANY);
    this.kind = plan.kind;
    this.takesNodes = step.takesNodes;
    this.supplies = step.supplies;
    this.wakes = step.wakes;
    this.#context = context;
    this.#isNamed = plan.predicate === "@type" || takesReferences(plan);
    const isFree = step.checks.every(({ test }) => !test);
    // A literal's datatype follows from its JSON type, and for a number from whether it is whole.
    const takes = (term: Term | undefined): boolean =>
      isFree || (term?.kind === "literal" && step.datatypes.includes(term.datatype));
    const takesLike = (...samples: Scalar[]): boolean =>
      !this.#isNamed && plan.kind !== "json" && samples.every((sample) => takes(scalarTerm(plan, sample)));
    this.takesStrings = takesLike("");
    this.takesNumbers = takesLike(0, 0.5);
    this.takesBooleans = takesLike(true);
    this.takesJson = takes(jsonLiteral(null));
  }

  termOf(value: Scalar): Term | undefined {
    return this.plan.predicate === "@type" ? typeTerm(value, this.#context) : scalarTerm(this.plan, value);
  }

  /** How many triples a string, number or boolean makes, or `DOUBT`. */
  count(value: Scalar): number {
    if (!this.#isNamed || typeof value !== "string") return this.countTerm(this.termOf(value));
    return this.#names.get(value) ?? remember(this.#names, value, this.countTerm(this.termOf(value)), SMALL);
  }

  countTerm(term: Term | undefined): number {
    if (!term) return 0;
    for (const { test } of this.step.checks) if (test?.(term) !== undefined) return DOUBT;
    return 1;
  }
}
