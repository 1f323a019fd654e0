import { cached } from "../../../base/collections.js";
import type { Json, JsonObject } from "../../../base/json/json.js";
import { quote } from "../../../base/text/wording.js";
import { withContext, withProperty } from "../../rules/examples.js";
import type { Rule } from "../../rules/rule.js";
import type { VocabularyCode } from "../vocabulary-code.js";

const NAMESPACE = "http://www.w3.org/2022/bacnet#";

const example = (value: string): JsonObject => ({
  ...withContext({ bacv: NAMESPACE }),
  ...withProperty(
    { enum: ["on", "off"] },
    {
      href: "bacnet://5/19,1",
      contentType: "application/octet-stream",
      "bacv:hasDataType": {
        "@type": "bacv:Enumerated",
        "bacv:hasValueMap": [{ "bacv:hasProtocolVal": 1, "bacv:hasLogicalVal": value }],
      },
    },
  ),
});

const logicalValues: Rule = {
  id: "bacv-logical-value",
  severity: "warning",
  summary: "Each logical value of a BACnet value map is in the `enum` of its property.",
  failing: example("auto"),
  passing: example("on"),
  hint: "Add it there, or map to one of its values.",
  check({ having }, report) {
    const lists = new Map<Json[], Set<Json>>();
    for (const entry of having("bacv:hasLogicalVal")) {
      const form = entry.parent?.parent;
      const [value, listed] = [entry.data["bacv:hasLogicalVal"], form?.member === "forms" && form.parent?.data.enum];
      if (value === undefined || !Array.isArray(listed) || cached(lists, listed, () => new Set(listed)).has(value))
        continue;
      report(entry.pointerTo("bacv:hasLogicalVal"), `${quote(value)} is not in the "enum" of the property.`);
    }
  },
};

export const bacnet: VocabularyCode = { namespace: NAMESPACE, title: "BACnet", rules: [logicalValues] };
