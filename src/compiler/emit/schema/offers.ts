import { defined } from "../../../base/collections.js";
import type { JsonObject } from "../../../base/json/json.js";
import { listedValues } from "../../model/listed-values.js";
import type { ModelIndex } from "../../model/model-index.js";
import type { Member } from "../../model/model.js";
import { plainText } from "../prose.js";

/** A schema for each value that an editor is to offer for a member of the class `iri`. */
export function offersOf(index: ModelIndex, iri: string, member: Member): JsonObject[] {
  return listedValues(index, iri, member).map(({ value, description = member.description }) => {
    const text = [member.deprecatedValues?.includes(value) && "Deprecated.", description && plainText(description)];
    return defined({ const: value, description: text.filter(Boolean).join(" ") || undefined }) as JsonObject;
  });
}
