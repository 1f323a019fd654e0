import { groupBy } from "../../../../base/collections.js";
import type { Term } from "../../../jsonld/graph.js";
import { isBlank } from "../values/terms.js";
import type { Components } from "./component.js";

/** SHACL, 4.4. A blank node has no text, and fails. */
export const STRING_BASED: Components<"MinLength" | "MaxLength" | "Pattern" | "LanguageIn" | "UniqueLang"> = {
  MinLength: (least) => ({ each: (value) => !isBlank(value) && !isShorter(value.value, least) }),

  MaxLength: (most) => ({ each: (value) => !isBlank(value) && isShorter(value.value, most + 1) }),

  Pattern: (pattern) => ({ each: (value) => !isBlank(value) && pattern.test(value.value) }),

  /** The basic filtering of RFC 4647: "en" takes "en-GB" and not "eng". */
  LanguageIn(written) {
    const ranges = written.map((range) => range.toLowerCase());
    const fits = (tag: string): boolean =>
      tag !== "" && ranges.some((range) => range === "*" || tag === range || tag.startsWith(`${range}-`));
    return { each: (value) => fits(languageOf(value)) };
  },

  UniqueLang: () => ({
    all: (values) =>
      values.length < 2
        ? []
        : [...groupBy(values, languageOf)].filter(([tag, texts]) => tag !== "" && texts.length > 1).map(() => ({})),
  }),
};

function languageOf(term: Term): string {
  return term.kind === "literal" ? term.language : "";
}

/** Whether a text has fewer code points than a number. Each takes one or two units of UTF-16. */
function isShorter(text: string, length: number): boolean {
  return text.length < length || (text.length < 2 * length && [...text].length < length);
}
