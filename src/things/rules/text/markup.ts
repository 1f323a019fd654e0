import { isObject } from "../../../base/json/json.js";
import type { Rule } from "../rule.js";

const MARKUP = /<(bd[io]\b|[a-z]{1,10}\s[^<>]{0,200}\b(dir|lang)\s?=)/i;

export const noMarkup: Rule = {
  id: "sec-inj-no-intl-markup",
  severity: "warning",
  summary: "Titles and descriptions do not use HTML to give a language or a direction.",
  failing: { title: '<span dir="rtl">Lamp</span>' },
  passing: { title: "Lamp" },
  hint: 'Consumers show it as text. Use "titles", "@language" or "@direction".',
  check({ having }, report) {
    for (const name of ["title", "description", "titles", "descriptions"]) {
      for (const instance of having(name)) {
        const value = instance.data[name];
        for (const [tag, text] of isObject(value) ? Object.entries(value) : [[undefined, value] as const]) {
          if (typeof text === "string" && MARKUP.test(text))
            report(instance.pointerTo(name, tag), "This text uses HTML markup for its language or direction.");
        }
      }
    }
  },
};
