import { WotcError } from "../../base/findings/errors.js";
import type { Json } from "../../base/json/json.js";
import { quote } from "../../base/text/wording.js";
import { PLACEHOLDER_PATTERN } from "../../compiler/model/document-kinds.js";

/** The words that can't name an interface, or with which it could not be referred to. */
const RESERVED = new Set(
  `any as await bigint boolean break case catch class const continue debugger default delete do else enum export extends
  false finally for function if implements import in infer instanceof interface intrinsic keyof let never new null number
  object package private protected public readonly return static string super switch symbol this throw true try typeof
  undefined unique unknown var void while with yield`.split(/\s+/),
);

/** Throws unless an interface can have the name. */
export function checkTypeName(name: string): void {
  if (/^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name) && !RESERVED.has(name)) return;
  throw new WotcError(`${quote(name)} can't be the name of a type. Try ${quote(typeNameFor(name, new Set()))}.`);
}

/** A name made of a title, as `DeskLamp` is of "Desk lamp {{SERIAL}}". One that is taken gets a number. */
export function typeNameFor(title: Json | undefined, taken: ReadonlySet<string>): string {
  const text = typeof title === "string" ? title.replace(new RegExp(PLACEHOLDER_PATTERN, "g"), " ") : "";
  const words = text.normalize("NFC").match(/(?:(?=\p{ID_Continue})[\p{L}\p{M}\p{Nd}])+/gu) ?? [];
  const joined = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join("");
  const wanted = /^\p{ID_Start}/u.test(joined) ? joined : `Thing${joined}`;
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}${/\d$/.test(wanted) ? "_" : ""}${number}`;
  return name;
}
