import { parsePointer } from "../../../base/json/pointer.js";
import { quote } from "../../../base/text/wording.js";
import { withScheme } from "../examples.js";
import type { Rule } from "../rule.js";
import { schemesIn } from "./located.js";

export const bodyPointer: Rule = {
  id: "sec-body-name-json-pointer",
  severity: "error",
  summary: "With `in: body`, `name` is a JSON pointer.",
  failing: withScheme({ scheme: "apikey", in: "body", name: "key" }),
  passing: withScheme({ scheme: "apikey", in: "body", name: "/key" }),
  needs: ["in"],
  metAt: {
    "sec-body-name-json-pointer": ({ thing }) =>
      schemesIn(thing, "body")
        .find(({ data }) => data.name !== undefined)
        ?.pointerTo("name"),
  },
  check({ thing }, report) {
    for (const scheme of schemesIn(thing, "body")) {
      const name = scheme.string("name");
      if (name === undefined || parsePointer(name)) continue;
      const repaired = `/${name.replace(/^#?\/?/, "").replace(/~(?![01])/g, "~0")}`;
      report(scheme.pointerTo("name"), `"name" must be a JSON pointer when "in" is "body", not ${quote(name)}.`, {
        hint: `Write ${quote(repaired)}.`,
      });
    }
  },
};
