import { quote } from "../../../../base/text/wording.js";
import { withVariable } from "../../../rules/examples.js";
import type { Rule } from "../../../rules/rule.js";

const BINARY = "application/octet-stream";

export const uaContentType: Rule = {
  id: "uav-content-type",
  severity: "warning",
  summary:
    "An OPC UA form's `contentType` is `application/octet-stream`, which stands for the server's default encoding.",
  failing: withVariable({}, { contentType: "application/json" }),
  passing: withVariable(),
  hint: `Set "contentType" to "${BINARY}".`,
  check({ thing }, report) {
    for (const { instance } of thing.uaForms) {
      const type = instance.string("contentType");
      if (instance.isOpaque("contentType") || type?.split(";")[0]?.trim().toLowerCase() === BINARY) continue;
      if (type === undefined)
        report(instance.pointer, `An OPC UA form should have the "contentType" ${BINARY}. Without one, it is JSON.`);
      else
        report(
          instance.pointerTo("contentType"),
          `An OPC UA form should have the "contentType" ${BINARY}, not ${quote(type)}.`,
        );
    }
  },
};
