import { groupBy } from "../../../../base/collections.js";
import type { Term } from "../../../jsonld/graph.js";
import { VALUE_TESTS } from "../../values/tests.js";
import type { Components } from "./component.js";

/** SHACL, 4.4. */
export const STRING_BASED: Components<"MinLength" | "MaxLength" | "Pattern" | "LanguageIn" | "UniqueLang"> = {
  MinLength: (least) => ({ each: VALUE_TESTS.MinLength(least) }),
  MaxLength: (most) => ({ each: VALUE_TESTS.MaxLength(most) }),
  Pattern: (pattern) => ({ each: VALUE_TESTS.Pattern(pattern) }),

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
