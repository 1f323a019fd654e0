import type { Component, PolicyConstraint, PolicyShape } from "../shape.js";
import { CARDINALITY } from "./cardinality.js";
import type { PreparedConstraint, Components, ConformanceTest } from "./component.js";
import { LOGICAL } from "./logical.js";
import { OTHER } from "./other.js";
import { PROPERTY_PAIR } from "./property-pair.js";
import { SHAPE_BASED } from "./shape-based.js";
import { STRING_BASED } from "./string-based.js";
import { VALUE_RANGE } from "./value-range.js";
import { VALUE_TYPE } from "./value-type.js";

const COMPONENTS: Components<Component> = {
  ...VALUE_TYPE,
  ...CARDINALITY,
  ...VALUE_RANGE,
  ...STRING_BASED,
  ...PROPERTY_PAIR,
  ...LOGICAL,
  ...SHAPE_BASED,
  ...OTHER,
};

/** Makes a constraint ready to run. */
export function prepareConstraint<C extends Component>(
  { component, parameter }: PolicyConstraint<C>,
  conformsTo: (shape: PolicyShape) => ConformanceTest,
): PreparedConstraint {
  return COMPONENTS[component](parameter, conformsTo);
}
