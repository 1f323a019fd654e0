import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";

const variables = { uriVariables: { unit: { type: "string" } } };

export const uriTemplateSyntax: Rule = {
  id: "uri-template-syntax",
  severity: "warning",
  summary: "Braces in an `href` form a URI template.",
  failing: withProperty(variables, { href: "/level{?unit" }),
  passing: withProperty(variables, { href: "/level{?unit}" }),
  hint: "Write a variable as {name} or {?name}, and a literal brace as %7B or %7D.",
  check({ thing }, report) {
    for (const { template, instance } of thing.forms) {
      const problem = template?.problem;
      if (problem) report(instance.pointerTo("href"), `"href" is not a valid URI template: ${problem}.`);
    }
  },
};
