import { asArray } from "../../../base/json/json.js";
import { quote } from "../../../base/text/wording.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";

const RULED_OUT = [
  { flag: "readOnly", operations: ["writeproperty"] },
  { flag: "writeOnly", operations: ["readproperty", "observeproperty"] },
];

export const operationContradictsAccess: Rule = {
  id: "op-contradicts-access",
  severity: "warning",
  summary: "A read-only property has no write operation, a write-only one no read operation, and none is both.",
  failing: withProperty({ readOnly: true }, { op: "writeproperty" }),
  passing: withProperty({ readOnly: true }, { op: "readproperty" }),
  needs: ["readOnly", "writeOnly"],
  check({ thing, having }, report) {
    for (const schema of having("writeOnly")) {
      if (schema.data.writeOnly !== true || schema.data.readOnly !== true) continue;
      report(schema.pointerTo("writeOnly"), 'A value that is both "readOnly" and "writeOnly" can\'t be used at all.', {
        hint: "Set one of them to false.",
      });
    }
    for (const { affordance, instance } of thing.forms) {
      if (!affordance || instance.data.op === undefined || affordance.data.readOnly === affordance.data.writeOnly)
        continue;
      for (const { flag, operations } of RULED_OUT) {
        if (affordance.data[flag] !== true) continue;
        const offered = asArray(instance.data.op);
        for (let index = 0; index < offered.length; index++) {
          const operation = offered[index] as string;
          if (!operations.includes(operation)) continue;
          report(
            instance.pointerToValue("op", index),
            `${quote(operation)} is offered on a property that is ${quote(flag)}.`,
            { hint: `Remove the operation, or ${quote(flag)}.` },
          );
        }
      }
    }
  },
};
