/** What the validator finds of each kind of criterion, as far as an output can tell. */
import { localName } from "../../../base/rdf/namespaces.js";
import { literalPattern } from "../../../base/text/escape.js";
import type { Criterion } from "../../model/check.js";
import { classesOf } from "../../model/model-index.js";
import type { LiteralType } from "../../model/model.js";
import {
  all,
  both,
  either,
  exactly,
  FALSE,
  holds,
  negated,
  not,
  provided,
  TRUE,
  UNKNOWN,
  type Formula,
  type Outcomes,
} from "./formula.js";
import { Place } from "./place.js";
import { hasScheme, hasValue, isSettled, isWritten, matching, ofHolder, ofRoot, oneOf, unknown } from "./values.js";

/** An absolute URI with its scheme in lower case, and with no template, white space or backslash. */
const PLAIN_TARGET = "^[a-z][a-z0-9+.-]*:[!-;=-\\[\\]-z|~]*$";
/** What a tool or an author was to replace. The validator warns of that, and applies no grammar. */
const MARKED_TARGET = "##|%[G-Zg-z_]|%[A-Fa-f][G-Zg-z_]|//\\[[A-Za-z][A-Za-z0-9_-]*\\]";

export function verdictsOf(place: Place, criterion: Criterion): Outcomes {
  switch (criterion.kind) {
    case "all":
      return both(...criterion.parts.map((part) => verdictsOf(place, part)));
    case "any":
      return either(...criterion.parts.map((part) => verdictsOf(place, part)));
    case "not":
      return negated(verdictsOf(place, criterion.part));
    case "holder":
      return ofHolder(place, (above) => asSpelt(above, verdictsOf(above, criterion.part)));
    case "class":
      return isInstance(place, criterion.class);
    case "written":
      return isWritten(place, criterion.member, criterion.least);
    case "some":
      return hasValue(place, criterion.member, { types: criterion.types });
    case "every":
      return negated(hasValue(place, criterion.member, { types: criterion.types, isOutside: true }));
    case "holds":
      return holdsOne(place, criterion.member, criterion.part, criterion.least);
    case "scheme":
      return hasScheme(place, criterion.schemes);
    case "target":
      return hasTarget(place, criterion.types);
    case "part":
      return unknown(place, "targetPart");
    case "securedBy":
      return isSecuredBy(place, criterion.part);
  }
}

/** JSON Schema knows a term under its usual prefix only. An object that has one under another decides nothing. */
export function asSpelt({ scope, prefixed }: Place, verdicts: Outcomes): Outcomes {
  if (scope.medium === "graph" || prefixed.size === 0) return verdicts;
  const pattern = `[:#/](${[...prefixed].map((name) => literalPattern(localName(name))).join("|")})$`;
  return provided(not({ kind: "named", pattern, except: [...prefixed] }), verdicts);
}

export function isInstance(place: Place, iri: string): Outcomes {
  const { index } = place.scope;
  if (index.isA(place.iri, iri)) return exactly(TRUE);
  const discriminator = index.discriminator(place.iri);
  const variants = index.variants(place.iri).filter((variant) => index.isA(variant.iri, iri));
  if (variants.length === 0 && !index.reachable().some((each) => each.iri === iri)) {
    const names = index.model.classes.filter((each) => index.isA(each.iri, iri));
    return hasValue(place, "@type", oneOf(names.map((each) => `${each.vocabulary}:${localName(each.iri)}`)));
  }
  if (!discriminator) return exactly(FALSE);
  const values = variants.flatMap(({ selectedBy }) => selectedBy?.value ?? []);
  const { yes, no } = hasValue(place, discriminator.name, oneOf(values));
  return { yes, no: all(isWritten(place, discriminator.name).yes, no) };
}

function holdsOne(place: Place, name: string, part: Criterion, least = 1): Outcomes {
  if (least > 1 && place.scope.medium === "json") return unknown(place, "counts");
  const member = place.member(name);
  const [iri] = member ? classesOf(member) : [];
  if (!member || iri === undefined) return place.isModel ? UNKNOWN : exactly(FALSE);
  const held = new Place(place.scope, iri, place);
  const { yes, no } = asSpelt(held, verdictsOf(held, part));
  // An object that is given by its IRI may be of any kind.
  const isNamed = name.includes(":") ? matching(member, ":") : FALSE;
  return {
    yes: holds(member, yes, least),
    no: place.isModel ? FALSE : all(not(holds(member, not(no), least)), not(isNamed)),
  };
}

function hasTarget(place: Place, types: LiteralType[]): Outcomes {
  const href = place.isForm ? place.member("href") : undefined;
  if (!href) return exactly(FALSE);
  place.scope.gaps.add("target");
  const isPlain = all(matching(href, PLAIN_TARGET), not(matching(href, MARKED_TARGET)), isSettled(place, href));
  return provided(isPlain, exactly({ kind: "value", member: href, listed: [], types }));
}

/** No output can follow a name. But if no scheme in the whole document meets the criterion, none in force does. */
function isSecuredBy(place: Place, part: Criterion): Outcomes {
  place.scope.gaps.add("names");
  if (place.isModel) return UNKNOWN;
  return ofRoot(place, (root) => {
    const security = root.member("security");
    const definitions = root.member(security?.refersTo ?? "");
    if (!security || !definitions || definitions.predefined || classesOf(security).length > 0) return UNKNOWN;
    const no: Formula = all(isWritten(root, security.name).yes, holdsOne(root, definitions.name, part).no);
    return { yes: FALSE, no };
  });
}
