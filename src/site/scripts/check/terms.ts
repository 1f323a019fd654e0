import { getLocation, parse } from "jsonc-parser";
import { asArray, isObject } from "../../../base/json/json.js";
import { joinPointer } from "../../../base/json/pointer.js";
import { schemeOf } from "../../../base/uri/uri.js";
import { current } from "../../../compiler/model/model-index.js";
import type { Member, Scalar } from "../../../compiler/model/model.js";
import { Setup } from "../../../things/setup/setup.js";
import { kindOf } from "../../../things/structure/document-kind.js";
import { Instance } from "../../../things/structure/instance.js";
import { Spelling } from "../../../things/structure/spelling.js";
import { walk, type Structure } from "../../../things/structure/walk.js";

/** What the model has for a place in a text that need not be JSON yet. */
export interface Cursor {
  structure: Structure;
  /** The object that the place is in. */
  instance: Instance;
  /** The member whose name or value is there, as far as it is written. */
  name: string;
  isName: boolean;
}

/** Something that may be written at a place. */
export interface Suggestion {
  value: Scalar;
  detail?: string;
  description?: string;
  /** What follows a name, with `#{}` where the cursor goes. */
  rest?: string;
  /** It is from a binding that the object does not use. */
  isRemote?: boolean;
}

export function cursorAt(setup: Setup, text: string, offset: number): Cursor | undefined {
  const value: unknown = parse(text);
  if (!isObject(value)) return undefined;
  const extensions = asArray(value["@context"]).flatMap((entry) =>
    typeof entry === "string" ? (setup.vocabularyAt(entry) ?? []) : [],
  );
  const spelling = Spelling.inline(setup.model, [
    ...extensions.map((each) => setup.ownContext(each)),
    ...asArray(value["@context"]),
  ]);
  const structure = walk(setup.layouts(kindOf(setup.model, value)), spelling, value, setup.root, 0);
  const { path, isAtPropertyKey: isName } = getLocation(text, offset);
  const steps = typeof path.at(-1) === "number" ? path.slice(0, -1) : path;
  const pointer = joinPointer("", ...steps.slice(0, -1));
  const instance = structure.instances.find((each) => each.pointer === pointer);
  return instance && { structure, instance, name: String(steps.at(-1) ?? ""), isName };
}

export function memberAt({ instance, name, structure }: Cursor): Member | undefined {
  return (instance.layout.members.get(name) ?? instance.layout.members.get(structure.spelling.canonical(name)))?.member;
}

export function offersAt(cursor: Cursor): Suggestion[] {
  return cursor.isName ? namesAt(cursor) : valuesAt(cursor);
}

function namesAt({ instance, name: typed, structure: { spelling, root, layouts } }: Cursor): Suggestion[] {
  const protocol = schemeOf(instance.string("href") ?? "") ?? schemeOf(root.string("base") ?? "") ?? "";
  const isOpen = ({ name, deprecated, assignment, needsContext, origin }: Member): boolean =>
    (name === typed || instance.written(name) === undefined) &&
    !deprecated &&
    assignment !== "forbidden" &&
    (!needsContext || spelling.declared.has(name)) &&
    !(origin === "borrowed" && instance.layout.variant);
  return [...instance.layout.members.values()]
    .map(({ member }) => member)
    .filter(isOpen)
    .map((member) => ({
      value: member.name,
      detail: member.assignment === "mandatory" ? "mandatory" : undefined,
      description: member.description,
      rest: `: ${emptyValue(member)}`,
      isRemote:
        member.name.includes(":") &&
        !spelling.declared.has(member.vocabulary) &&
        !layouts.index.vocabulary(member.vocabulary)?.uriSchemes.includes(protocol),
    }));
}

function emptyValue({ container, types: [type] }: Member): string {
  const one =
    type?.kind === "class"
      ? "{#{}}"
      : type?.kind === "json" || (type?.kind === "literal" && type.json !== "string")
        ? "#{}"
        : '"#{}"';
  return container === "array" ? `[${one}]` : container === "map" || container === "languageMap" ? "{#{}}" : one;
}

function valuesAt(cursor: Cursor): Suggestion[] {
  const member = memberAt(cursor);
  if (!member) return [];
  const { root, layouts } = cursor.structure;
  const { classes, individuals } = layouts.index.model;
  const defined = member.refersTo === undefined ? undefined : root.written(member.refersTo);
  const offers = current(member.types).flatMap((type): Suggestion[] => {
    if (type.kind === "context") return type.uris.toReversed().map((value) => ({ value }));
    if (type.kind === "named")
      return type.values.map(({ name, iri }) => ({
        value: name,
        description: [...individuals, ...classes].find((each) => each.iri === iri)?.description,
      }));
    if (type.kind !== "literal") return [];
    return (type.values ?? type.examples ?? (type.json === "boolean" ? [true, false] : [])).map((value) => ({ value }));
  });
  return [...offers, ...Object.keys(isObject(defined) ? defined : {}).map((value) => ({ value }))].filter(
    ({ value }) => !member.deprecatedValues?.includes(value),
  );
}
