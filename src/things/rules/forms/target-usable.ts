import { groupBy } from "../../../base/collections.js";
import { sameFor } from "../../../base/text/wording.js";
import { Form } from "../../interactions/thing.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";

export const targetUsable: Rule = {
  id: "target-unusable",
  severity: "warning",
  summary:
    "`base` and each resolved `href` have a scheme, a host and a sound port, and neither spaces nor a marker such as `##host##`.",
  note: "A relative `href` without a `base` passes, since a client resolves it against where it got the TD. One warning per document and fault.",
  failing: { base: "lamp.example:8080/api/", ...withProperty({}, { href: "level" }) },
  passing: { base: "http://lamp.example:8080/api/", ...withProperty({}, { href: "level" }) },
  hint: "No client can make a request to it.",
  check({ thing, root, index }, report) {
    if (thing.baseProblem) report(root.pointerTo("base"), `"base" ${thing.baseProblem.clause}.`);
    const found: { form: Form; clause: string }[] = [];
    for (const form of thing.forms) {
      const { problem } = form;
      if (!problem) continue;
      const hasGrammar = index.model.vocabularies.some(
        ({ targets, uriSchemes }) => targets.length > 0 && uriSchemes.includes(form.protocol ?? ""),
      );
      if (!problem.isInAddress || !hasGrammar) found.push({ form, clause: problem.clause });
    }
    if (found.length === 0) return;
    for (const [clause, [first, ...others]] of groupBy(found, (each) => each.clause)) {
      if (first) report(first.form.instance.pointerTo("href"), `"href" ${clause}.${sameFor(others.length)}`);
    }
  },
};
