import { quote } from "../../../base/text/wording.js";
import type { Rule } from "../rule.js";

export const timesInUtc: Rule = {
  id: "td-datetime-recommended-type",
  severity: "info",
  summary: "`created` and `modified` are in UTC, with `Z`.",
  note: "A SHOULD, but an offset does no harm, so it is advice.",
  failing: { created: "2026-03-01T10:30:00+01:00" },
  passing: { created: "2026-03-01T09:30:00Z" },
  needs: ["created", "modified"],
  check({ root }, report) {
    for (const name of ["created", "modified"]) {
      if (/^\d{4}-\d\d-\d\dT[\d:.]+[+-]\d\d:\d\d$/.test(root.string(name) ?? ""))
        report(root.pointerTo(name), `${quote(name)} is best given in UTC, ending in "Z".`);
    }
  },
};
