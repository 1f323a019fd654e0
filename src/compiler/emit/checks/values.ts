/** What the validator finds of a member's values, defaults included. `things/rules/checks/judge.ts` is its other half. */
import { asArray, type Json } from "../../../base/json/json.js";
import { localName, XSD } from "../../../base/rdf/namespaces.js";
import { literalPattern } from "../../../base/text/escape.js";
import { PLACEHOLDER_PATTERN } from "../../model/document-kinds.js";
import { hasFacets, literalsTest } from "../../model/literal-facets.js";
import { isDiscriminator } from "../../model/model-index.js";
import type { Default, LiteralType, Member, Scalar, Test } from "../../model/model.js";
import { xsdType } from "../../model/xsd-types.js";
import {
  all,
  any,
  both,
  either,
  exactly,
  FALSE,
  holder,
  negated,
  not,
  provided,
  TRUE,
  UNKNOWN,
  type Formula,
  type Outcomes,
} from "./formula.js";
import type { Gap } from "./gaps.js";
import type { Place } from "./place.js";

/** The values of some types, or with `isOutside` all others. */
export interface Wanted {
  types: LiteralType[];
  isOutside?: boolean;
}

export function unknown({ scope }: Place, gap: Gap): Outcomes {
  scope.gaps.add(gap);
  return UNKNOWN;
}

export function matching(member: Member, pattern: string): Formula {
  return { kind: "value", member, listed: [], types: [{ ...xsdType(`${XSD}string`), pattern }] };
}

/** In a Thing Model, a member with a placeholder decides nothing. */
export function isSettled(place: Place, member: Member): Formula {
  const pattern = place.scope.medium === "json" ? PLACEHOLDER_PATTERN : `${PLACEHOLDER_PATTERN}|%7B%7B`;
  return place.isModel ? not(matching(member, pattern)) : TRUE;
}

/** Where the validator looks at the holder, and the root has none. */
export function ofHolder(place: Place, judge: (holder: Place) => Outcomes): Outcomes {
  if (!place.holder) return exactly(FALSE);
  const { yes, no } = judge(place.holder);
  return { yes: holder(yes), no: holder(no) };
}

export function ofRoot(place: Place, judge: (root: Place) => Outcomes): Outcomes {
  return place.holder ? ofHolder(place, (above) => ofRoot(above, judge)) : judge(place);
}

export function isWritten(place: Place, name: string, least = 1): Outcomes {
  const { medium, index } = place.scope;
  const member = place.member(name) ?? index.model.classes.flatMap((c) => c.members).find((m) => m.name === name);
  if (!member) return place.isModel ? UNKNOWN : exactly(FALSE);
  if (medium === "graph" && member.predicate.startsWith("@"))
    return unknown(place, name === "@context" ? "context" : "keyword");
  const isWhole = member.types.some(({ kind }) => kind === "json");
  if (medium === "graph" && least > 1 && (isWhole || member.container === "map")) return unknown(place, "wholeJson");
  const has = (count: number): Formula =>
    // In a graph, rdf:type has the values of @type as well.
    medium === "graph" && isDiscriminator(member)
      ? someWritten(member, { types: [], isOutside: true })
      : { kind: "has", member, least: count };
  const yes = has(least);
  if (!place.isModel) return exactly(yes);
  return { yes, no: least > 1 ? all(has(1), isSettled(place, member), not(yes)) : FALSE };
}

/** Whether some value of a member is wanted. Of several defaults that apply, `onlyFirst` counts one. */
export function hasValue(place: Place, name: string, wanted: Wanted, onlyFirst = false): Outcomes {
  const member = place.member(name);
  if (!member) return place.isModel ? UNKNOWN : exactly(FALSE);
  if (member.predicate === "@type") return hasType(place, member, wanted);
  if (member.container === "map" || member.container === "languageMap") return unknown(place, "entries");
  const isWhole = member.types.some(({ kind }) => kind === "json");
  if (place.scope.medium === "graph" && isWhole) return unknown(place, "wholeJson");

  const written = isWritten(place, name);
  if (written === UNKNOWN) return UNKNOWN;
  // A value that has a warning of its own decides nothing.
  const types = member.types.filter((type) => type.kind === "literal");
  const isSoft = types.some((type) => hasFacets(type) && (type.severity ?? "error") !== "error");
  const isSound = isSoft ? not({ kind: "value", member, listed: [], types, isOutside: true }) : TRUE;
  const given = provided(all(isSound, isSettled(place, member)), exactly(someWritten(member, wanted)));
  if (place.isModel) return { yes: given.yes, no: all(written.yes, given.no) };
  if (member.defaults.length === 0) return given;
  const byDefault = provided(written.no, hasDefault(place, member, wanted, onlyFirst));
  return { yes: any(given.yes, byDefault.yes), no: any(all(written.yes, given.no), byDefault.no) };
}

function isWanted({ types, isOutside = false }: Wanted): (value: Json) => boolean {
  const fits = literalsTest(types);
  return (value) => fits(value) !== isOutside;
}

/** A closed list is gone through here, with each older spelling for what it is today. */
function someWritten(member: Member, wanted: Wanted): Formula {
  const { types, formerValues = [] } = member;
  const lists = types.map((type): [Scalar, Scalar][] | undefined => {
    if (type.kind === "literal") return type.former ? [] : type.values?.map((value) => [value, value]);
    if (type.kind !== "named") return undefined;
    const isOpen = type.extensible && wanted.types.some(({ values }) => !values);
    return isOpen
      ? undefined
      : type.values.flatMap(({ name, aliases = [] }) =>
          [name, ...aliases].map((spelt): [Scalar, Scalar] => [spelt, name]),
        );
  });
  const former = formerValues.map(({ value, now }): [Scalar, Scalar] => [value, now]);
  if (lists.includes(undefined)) {
    const listed = former.filter(([, now]) => literalsTest(wanted.types)(now)).map(([value]) => value);
    return { kind: "value", member, listed, ...wanted };
  }
  const pairs = [...lists.flatMap((list) => list ?? []), ...former];
  const listed = pairs.filter(([, now]) => isWanted(wanted)(now)).map(([spelt]) => spelt);
  return listed.length > 0 ? { kind: "value", member, listed, types: [] } : FALSE;
}

/** A type may stand under any prefix for its namespace, and one of an extension has none under that context. */
function hasType(place: Place, member: Member, { types, isOutside }: Wanted): Outcomes {
  const { medium, index } = place.scope;
  const names = types.flatMap(({ values }) => values ?? []).map(String);
  if (isOutside || types.some(({ values }) => !values))
    return medium === "graph"
      ? unknown(place, "keyword")
      : provided(isSettled(place, member), exactly({ kind: "value", member, listed: [], types, isOutside }));
  const yes: Formula = { kind: "value", member, listed: names, types: [] };
  if (medium === "graph") return { yes, no: place.isModel ? FALSE : not(yes) };
  const bare = names.map((name): Formula => {
    const { ownContext, contexts = [] } = index.vocabulary(name.slice(0, name.indexOf(":"))) ?? {};
    if (!ownContext) return FALSE;
    const named = ofRoot(place, (root) => hasValue(root, "@context", oneOf(contexts)));
    return all({ kind: "value", member, listed: [localName(name)], types: [] }, named.yes);
  });
  const alike = matching(member, `(^|[:#/])(${names.map((name) => literalPattern(localName(name))).join("|")})$`);
  return { yes: any(yes, ...bare), no: place.isModel ? FALSE : not(alike) };
}

export function oneOf(values: readonly Scalar[]): Wanted {
  const kinds = { string: "string", number: "double", boolean: "boolean" };
  const types = Object.entries(kinds).flatMap(([json, datatype]) => {
    const own = values.filter((value) => typeof value === json);
    return own.length > 0 ? { ...xsdType(XSD + datatype), values: own } : [];
  });
  return { types };
}

function hasDefault(place: Place, member: Member, wanted: Wanted, onlyFirst: boolean): Outcomes {
  const earlier: Outcomes[] = [];
  const cases = member.defaults.map((each) => {
    const applies = both(appliesTo(place, member, each), ...(onlyFirst || !each.when ? earlier.map(negated) : []));
    earlier.push(appliesTo(place, member, each));
    const { value, from } = each;
    if (from !== undefined)
      return both(
        applies,
        ofHolder(place, (above) => hasValue(above, from, wanted, true)),
      );
    return asArray(value).some(isWanted(wanted)) ? applies : exactly(FALSE);
  });
  return both(usesVocabulary(place, member), either(...cases));
}

/** A binding's defaults are for the objects that use the binding. */
function usesVocabulary(place: Place, { name, vocabulary, owner }: Member): Outcomes {
  const { index } = place.scope;
  if (!name.includes(":") || index.classOf(owner).vocabulary === vocabulary) return exactly(TRUE);
  const { uriSchemes = [] } = index.vocabulary(vocabulary) ?? {};
  if (uriSchemes.length > 0 && place.isForm) return hasScheme(place, uriSchemes);
  const kin = index.family(place.iri).filter((other) => other.name.startsWith(`${vocabulary}:`));
  return either(...kin.map((other) => isWritten(place, other.name)));
}

function appliesTo(place: Place, member: Member, { when, onHolder, unless = [] }: Default): Outcomes {
  if (!onHolder && when?.kind === "value" && when.member === member.name) return exactly(FALSE);
  const passed = when && (onHolder ? ofHolder(place, (above) => passes(above, when)) : passes(place, when));
  return both(...unless.map((name) => negated(isWritten(place, name))), passed ?? exactly(TRUE));
}

function passes(place: Place, test: Test): Outcomes {
  if (test.kind === "value") return hasValue(place, test.member, oneOf(test.values), true);
  if (test.kind === "names") return hasValue(place, test.member, { ...oneOf(test.except), isOutside: true }, true);
  const present = either(...test.members.map((name) => isWritten(place, name)));
  return test.kind === "present" ? present : negated(present);
}

/** A relative `href` decides nothing. */
export function hasScheme(place: Place, schemes: readonly string[]): Outcomes {
  const href = place.isForm ? place.member("href") : undefined;
  if (!href) return exactly(FALSE);
  place.scope.gaps.add("target");
  const inAnyCase = (scheme: string): string =>
    literalPattern(scheme).replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`);
  const yes = matching(href, `^(${schemes.map(inAnyCase).join("|")}):`);
  return provided(isSettled(place, href), { yes, no: all(matching(href, "^[A-Za-z][A-Za-z0-9+.-]*:"), not(yes)) });
}
