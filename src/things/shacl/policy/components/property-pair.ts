import type { Term } from "../../../jsonld/graph.js";
import { compare, orderedValue } from "../../values/order.js";
import { among } from "../../values/terms.js";
import type { PreparedConstraint, Components, Violation } from "./component.js";

/** SHACL, 4.5. */
export const PROPERTY_PAIR: Components<"Equals" | "Disjoint" | "LessThan" | "LessThanOrEquals"> = {
  Equals: (predicate) =>
    paired(predicate, (values, others) => [...without(values, others), ...without(others, values)]),
  Disjoint: (predicate) => paired(predicate, (values, others) => values.filter(among(others))),
  LessThan: (predicate) => ordered(predicate, (order) => order < 0),
  LessThanOrEquals: (predicate) => ordered(predicate, (order) => order <= 0),
};

/** A check of the values against those that the focus node has for another predicate. */
function paired(
  predicate: string,
  offenders: (values: readonly Term[], others: readonly Term[], most: number) => Term[],
): PreparedConstraint {
  return {
    all: (values, focus, { data, most }) =>
      offenders(values, data.objects(focus, predicate), most).map((value): Violation => ({ value })),
  };
}

function without(terms: readonly Term[], others: readonly Term[]): Term[] {
  const isOther = among(others);
  return terms.filter((term) => !isOther(term));
}

/** Each pair that is out of order is a result. */
function ordered(predicate: string, fits: (order: number) => boolean): PreparedConstraint {
  return paired(predicate, (values, others, most) => {
    const offenders: Term[] = [];
    if (values.length === 0 || others.length === 0) return offenders;
    const bounds = others.map(orderedValue);
    // A value that is below the least of the others needs no more comparisons, which keeps two long lists cheap.
    const least = bounds.reduce((a, b) => (compare(b, a) < 0 ? b : a));
    const isLeast = bounds.every((bound) => compare(least, bound) <= 0);
    for (const value of values) {
      const own = orderedValue(value);
      if (isLeast && fits(compare(own, least))) continue;
      for (const bound of bounds) if (!fits(compare(own, bound)) && offenders.push(value) >= most) return offenders;
    }
    return offenders;
  });
}
