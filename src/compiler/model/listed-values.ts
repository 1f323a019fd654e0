import { unique } from "../../base/collections.js";
import { current, type ModelIndex } from "./model-index.js";
import type { Member, Scalar, ValueType } from "./model.js";

/** A value that the model lists, with what it says of that value in particular. */
export interface Offer {
  value: Scalar;
  description?: string;
}

/** The values of closed and open lists alike, in the model's order. */
export function listedValues(index: ModelIndex, iri: string, member: Member): Offer[] {
  if (member.predicate === "@type") {
    const forbidden = index.forbiddenTags(iri);
    const tags = index.tags.filter((tag) => !forbidden.includes(tag));
    return tags.map(({ name, description }) => ({ value: name, description }));
  }
  return unique(
    current(member.types).flatMap((type) => valuesOf(index, type)),
    ({ value }) => value,
  );
}

function valuesOf({ model }: ModelIndex, type: ValueType): Offer[] {
  if (type.kind === "context") return type.uris.toReversed().map((value) => ({ value }));
  if (type.kind === "named") {
    const described = [...model.individuals, ...model.classes];
    return type.values.map(({ name, iri }) => ({
      value: name,
      description: described.find((each) => each.iri === iri)?.description,
    }));
  }
  if (type.kind !== "literal") return [];
  const closed = type.values ?? (type.json === "boolean" ? [true, false] : undefined);
  return (closed ?? [...(type.examples ?? []), ...(type.otherValues ?? [])]).map((value) => ({ value }));
}
