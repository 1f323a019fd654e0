/** The names that can stand in an object. */
import { isObject } from "../../base/json/json.js";
import { isRequired, membersIn } from "../../compiler/model/model-index.js";
import type { Member } from "../../compiler/model/model.js";
import { passes } from "../structure/defaults.js";
import type { Cursor } from "./cursor.js";
import type { Candidate } from "./complete.js";

export function termsAt(cursor: Cursor): Candidate[] {
  const { instance, token, spelling, member: current } = cursor;
  const excluded = excludedAt(cursor);
  const isOpen = (member: Member): boolean =>
    (member === current || instance.written(member.name) === undefined) &&
    !member.deprecated &&
    member.assignment !== "forbidden" &&
    !excluded.has(member.name) &&
    (!member.needsContext || spelling.declared.has(member.name)) &&
    !(member.origin === "borrowed" && instance.layout.variant) &&
    isOfProtocol(cursor, member);
  const members = [...instance.layout.members.values()].map(({ member }) => member).filter(isOpen);
  const rank = (member: Member): number => (member.name === token.word ? 0 : isRequired(member) ? 1 : 2);
  const terms = members
    .sort((a, b) => rank(a) - rank(b))
    .map((member): Candidate => ({
      kind: "term",
      value: asSpelt(cursor, member.name),
      detail: isRequired(member) ? "mandatory" : undefined,
      description: member.description,
      emptyValue: emptyValueOf(member),
    }));
  return [...terms, ...prefixesAt(cursor).map((prefix) => ({ ...prefix, emptyValue: "" }))];
}

/** What a condition forbids here, and the other members of a choice that has been made. */
function excludedAt({ instance, layouts: { index }, member }: Cursor): Set<string> {
  const classes = [...instance.layout.classes].map((iri) => index.classOf(iri));
  const isTaken = (name: string): boolean => name !== member?.name && instance.written(name) !== undefined;
  return new Set([
    ...classes
      .flatMap(({ conditions }) => conditions)
      .filter(
        ({ when, then, severity }) =>
          severity === "error" && then.kind === "absent" && (!when || passes(instance, when)),
      )
      .flatMap(({ when, then }) => membersIn(then).filter((name) => !when || !membersIn(when).includes(name))),
    ...classes.flatMap(({ choices }) => choices).flatMap(({ members }) => (members.some(isTaken) ? members : [])),
  ]);
}

/** A binding's terms are for its own forms. Elsewhere, and while the protocol is open, for a Thing that uses the binding. */
function isOfProtocol(
  { layouts: { index }, spelling, thing, form, instance }: Cursor,
  { vocabulary }: Member,
): boolean {
  const { uriSchemes = [] } = index.vocabulary(vocabulary) ?? {};
  const { definition, variant } = instance.layout;
  if (uriSchemes.length === 0 || (variant ?? definition).vocabulary === vocabulary) return true;
  if (form?.protocol !== undefined) return uriSchemes.includes(form.protocol);
  const isDeclared = [...spelling.declared.values()].some(
    (iri) => spelling.vocabularyAt(iri)?.vocabulary === vocabulary,
  );
  const protocols = [thing.protocol, ...thing.protocols];
  return (
    isDeclared ||
    (form !== undefined && spelling.isDeclared(vocabulary)) ||
    uriSchemes.some((scheme) => protocols.includes(scheme))
  );
}

/** With the prefix that the document has chosen for the name's vocabulary. */
export function asSpelt({ spelling }: Cursor, name: string): string {
  const [usual, local] = name.split(/:(.*)/);
  if (local === undefined) return name;
  const own = [...spelling.declared].find(([, iri]) => spelling.vocabularyAt(iri)?.vocabulary === usual);
  return own ? `${own[0]}:${local}` : name;
}

/** The prefixes that the document declares for vocabularies that the model does not have. */
export function prefixesAt({ spelling }: Cursor): Candidate[] {
  return [...spelling.declared]
    .filter(([name, iri]) => (/[:/?#]$/.test(iri) || spelling.forcedPrefixes.has(name)) && !spelling.vocabularyAt(iri))
    .map(([name, iri]) => ({ kind: "prefix", value: `${name}:`, detail: iri }));
}

/** In a map of `@context`: the vocabularies that need a declaration, as names or as the value of one. */
export function declarationsAt({ layouts: { index }, token, inner }: Cursor): Candidate[] {
  const map = inner.at(-1);
  if (!map || !isObject(map.value)) return [];
  const declared = Object.keys(map.value).filter((name) => name !== token.word);
  const vocabularies = index.model.vocabularies.filter(
    ({ unprefixed, ownContext, vocabulary }) =>
      !unprefixed &&
      !ownContext &&
      index.reachable().some(({ members }) => members.some((member) => member.vocabulary === vocabulary)),
  );
  return vocabularies.flatMap(({ vocabulary, namespace, label, description }): Candidate[] => {
    if (!token.isName)
      return map.step === vocabulary ? [{ kind: "value", value: namespace, detail: label, description }] : [];
    const emptyValue = JSON.stringify(namespace);
    return declared.includes(vocabulary)
      ? []
      : [{ kind: "prefix", value: vocabulary, detail: label, description, emptyValue }];
  });
}

/** The cursor goes between the innermost marks. */
function emptyValueOf({ container, types: [type] }: Member): string {
  const isString =
    type?.kind === "named" || type?.kind === "context" || (type?.kind === "literal" && type.json === "string");
  const one = type?.kind === "class" ? "{}" : isString ? '""' : "";
  return container === "array" ? `[${one}]` : container === "map" || container === "languageMap" ? "{}" : one;
}
