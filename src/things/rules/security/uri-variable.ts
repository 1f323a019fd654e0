import { quote } from "../../../base/text/wording.js";
import { parseUriTemplate } from "../../../base/uri/uri-template.js";
import { withProperty, withScheme } from "../examples.js";
import type { Rule } from "../rule.js";
import { governedForms, schemeLabel, schemesIn } from "./located.js";

const scheme = withScheme({ scheme: "apikey", in: "uri", name: "apiKey" });

export const uriVariable: Rule = {
  id: "td-security-in-uri-variable",
  severity: "error",
  summary:
    "A scheme with `in: uri` names a variable, and each form on which it is active has that in its URI template.",
  failing: { ...scheme, ...withProperty({}) },
  passing: { ...scheme, ...withProperty({}, { href: "/{apiKey}/level" }) },
  inModels: "warns",
  needs: ["in"],
  metAt: {
    "td-security-in-uri-variable": ({ thing }) => governedForms(thing, "uri")[0]?.form.instance.pointerTo("href"),
  },
  check({ thing }, report) {
    for (const instance of schemesIn(thing, "uri")) {
      if (instance.written("name") === undefined)
        report(instance.pointer, '"name" is required when "in" is "uri": it names the URI variable.', {
          hint: 'Add "name".',
        });
    }
    for (const { form, scheme: active } of governedForms(thing, "uri")) {
      const [name, { target }] = [active.instance.string("name"), form];
      if (
        name === undefined ||
        target === undefined ||
        thing.root.isOpaque("base") ||
        parseUriTemplate(target).variables.includes(name)
      )
        continue;
      const message = `"href" must use the variable ${quote(name)}, in which ${schemeLabel(active)} sends its key.`;
      report(form.instance.pointerTo("href"), message, { hint: `Put {${name.slice(0, 80)}} where the key goes.` });
    }
  },
};
