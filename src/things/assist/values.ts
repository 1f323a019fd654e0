/** The values that can stand in a member. */
import { asArray, isObject, type Json } from "../../base/json/json.js";
import { listedValues } from "../../compiler/model/listed-values.js";
import type { Member } from "../../compiler/model/model.js";
import type { Candidate } from "./complete.js";
import type { Cursor } from "./cursor.js";
import { affordancePointers, definitionPointers } from "./pointers.js";
import { asSpelt, prefixesAt } from "./terms.js";

export async function valuesAt(cursor: Cursor, member: Member): Promise<Candidate[]> {
  if (member.imports) return definitionPointers(cursor);
  if (member.marks) return affordancePointers(cursor);
  const takesPrefix =
    member.predicate === "@type" || member.types.some((type) => type.kind === "named" && type.extensible);
  return [
    ...listedAt(cursor, member),
    ...namesAt(cursor, member),
    ...(takesPrefix || member.name === "unit" ? prefixesAt(cursor) : []),
  ];
}

export function listedAt(cursor: Cursor, member: Member): Candidate[] {
  const { setup, instance, layouts, inner } = cursor;
  // At the root, the tag that would make the document a model is still open.
  const { index } = member.predicate === "@type" && !instance.parent ? setup.layouts("tm") : layouts;
  const own =
    member.predicate === "@context" && inner.length > 0
      ? index.model.vocabularies.flatMap(({ contexts, label }) =>
          contexts.slice(0, 1).map((value) => ({ value, description: label })),
        )
      : [];
  return [...listedValues(index, instance.layout.definition.iri, member), ...own]
    .filter(({ value }) => !member.deprecatedValues?.includes(value))
    .map(({ value, description }) => ({
      kind: "value",
      value: typeof value === "string" ? asSpelt(cursor, value) : value,
      description,
    }));
}

/** What the document defines elsewhere. */
function namesAt({ root, instance, thing, form, layouts }: Cursor, { name, refersTo }: Member): Candidate[] {
  const named = (names: string[], detail?: (name: string) => Json | undefined): Candidate[] =>
    names.map((value) => ({
      kind: "name",
      value,
      detail: asArray(detail?.(value)).find((each) => typeof each === "string"),
    }));
  const entriesOf = (map: Json | undefined, except?: string | number): Candidate[] =>
    isObject(map)
      ? named(
          Object.keys(map).filter((key) => key !== except),
          (key) => (isObject(map[key]) ? (map[key].scheme ?? map[key].type) : undefined),
        )
      : [];
  if (refersTo !== undefined) {
    const predefined = layouts.index.member(root.layout.definition.iri, refersTo)?.predefined;
    return [
      ...entriesOf(root.written(refersTo), instance.member === refersTo ? instance.step : undefined),
      ...entriesOf(predefined),
    ];
  }
  if (name === "required") return entriesOf(instance.written("properties"));
  if (name !== "scopes" || !form?.security) return [];
  return named(thing.security.schemesIn(form.security).schemes.flatMap((scheme) => scheme.instance.strings("scopes")));
}
