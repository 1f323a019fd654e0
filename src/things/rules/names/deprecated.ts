import { asArray, type JsonObject } from "../../../base/json/json.js";
import { quote } from "../../../base/text/wording.js";
import { withContext, withScheme } from "../examples.js";
import { membersWhere } from "../members-where.js";
import type { Rule } from "../rule.js";

const channel = (policy: string): JsonObject => ({
  ...withContext({ uav: "http://opcfoundation.org/UA/WoT-Binding/" }),
  ...withScheme({ scheme: "uav:channelsec", "uav:securityMode": "Sign", "uav:securityPolicy": policy }),
});

export const deprecated: Rule = {
  id: "deprecated",
  severity: "warning",
  summary:
    "No term, class or value is used that its vocabulary marks as outdated, such as the OPC UA policy `Basic256`.",
  failing: channel("Basic128Rsa15"),
  passing: channel("Basic256Sha256"),
  needs: (model) => [
    ...model.classes.flatMap(({ deprecated, selectedBy }) => (deprecated && selectedBy ? selectedBy.member : [])),
    ...eachOutdated.names(model),
  ],
  check(subject, report) {
    for (const instance of subject.instances) {
      const { variant } = instance.layout;
      if (variant?.deprecated && variant.selectedBy)
        report(instance.pointerTo(variant.selectedBy.member), `${quote(variant.selectedBy.value)} is deprecated.`);
    }
    eachOutdated(subject, (instance, { member, string }) => {
      const { name, deprecatedValues = [] } = member;
      if (member.deprecated) report(instance.pointerTo(name), `${quote(name)} is deprecated.`, { onName: true });
      for (const [index, value] of asArray(instance.data[name]).entries()) {
        if (!deprecatedValues.some((outdated) => outdated === value)) continue;
        const current = string?.values?.filter((each) => !deprecatedValues.includes(each));
        report(instance.pointerToValue(name, index), `${quote(value)} is an outdated value of ${quote(name)}.`, {
          hint: current && `The current values are ${current.join(", ")}.`,
        });
      }
    });
  },
};

// The check of Thing Models has more to say of their own deprecated term.
const eachOutdated = membersWhere(
  ({ deprecated, only, deprecatedValues }) => (deprecated === true && only !== "tm") || deprecatedValues !== undefined,
);
