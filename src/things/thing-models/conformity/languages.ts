import type { JsonDocument } from "../../../base/json/document.js";
import { asArray, isObject, type Json } from "../../../base/json/json.js";
import { quote } from "../../../base/text/wording.js";
import type { References } from "../references.js";
import type { Keys, Terms } from "../terms.js";
import { partsOf, type Traced } from "../traced.js";

/** A model has one default language, which text from the `others` comes under. Reports the first such text of each. */
export function checkLanguages(
  references: References,
  terms: Terms,
  root: Traced,
  others: Iterable<JsonDocument>,
): void {
  const own = languageOf(root.document.value);
  const foreign = new Set([...others].filter(({ value }) => own && (languageOf(value) ?? own) !== own));
  const search = (holder: Traced, keys: Keys): void => {
    if (foreign.size === 0 || typeof holder.json !== "object") return;
    for (const [name, part] of partsOf(holder)) {
      const below = Array.isArray(holder.json) ? keys : terms.below(keys, name);
      const isText = keys === "terms" && terms.translations.has(name) && typeof part.json === "string";
      if (isText && foreign.delete(part.document))
        references.report(part, {
          severity: "warning",
          rule: "tm-tmRef2",
          message: `This model's texts are in ${quote(languageOf(part.document.value) ?? "")}, and count as ${quote(own ?? "")} in ${root.document.address.file}.`,
          hint: "Override them there with texts in its language.",
        });
      if (below !== "data") search(part, below);
    }
  };
  search(root, "terms");
}

/** The default language, without its region or script. */
function languageOf(model: Json): string | undefined {
  const maps = asArray(isObject(model) ? model["@context"] : undefined).filter(isObject);
  const tag = maps.map((map) => map["@language"]).findLast((each) => each !== undefined);
  return typeof tag === "string" && !tag.includes("{{") ? tag.toLowerCase().split("-")[0] : undefined;
}
