import { among, isSameTerm } from "../../values/terms.js";
import { together, type Components, type Violation } from "./component.js";

/** SHACL, 4.8. */
export const OTHER: Components<"Closed" | "HasValue" | "In"> = {
  Closed: (allowed) => ({
    all(values, _, { data }) {
      const violations: Violation[] = [];
      for (const term of values) {
        const node = data.resolve(term);
        if (node.kind !== "node") continue;
        for (const path of node.edges.predicates)
          if (!allowed.has(path)) for (const value of node.objects(path)) violations.push({ path, value });
      }
      return violations;
    },
  }),

  HasValue: (wanted) => together((values) => values.some((value) => isSameTerm(value, wanted))),

  In: (listed) => ({ each: among(listed) }),
};
