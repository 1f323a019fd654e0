import { groupBy } from "../../../base/collections.js";
import type { Form } from "../../interactions/thing.js";
import type { Subject } from "../../rules/rule.js";
import type { Instance } from "../../structure/instance.js";
import { uaForms } from "./terms.js";

/** A property that is a UA Variable, with what its OPC UA forms offer between them. */
export interface Variable {
  property: Instance;
  forms: Form[];
  operations: Set<string>;
  /** It has forms of other protocols too, for which its flags speak as well. */
  isMixed: boolean;
}

/** The variables whose forms are all sound. */
export function variablesOf(subject: Subject): Variable[] {
  const groups = groupBy(uaForms(subject), ({ affordance }) => affordance);
  return [...groups].flatMap(([property, forms]) => {
    if (
      property?.member !== "properties" ||
      property.isOpaque("forms") ||
      forms.some(({ instance }) => instance.isOpaque("op"))
    )
      return [];
    return [
      {
        property,
        forms,
        operations: new Set(forms.flatMap((form) => form.operations)),
        isMixed: forms.length < property.held("forms").length,
      },
    ];
  });
}
