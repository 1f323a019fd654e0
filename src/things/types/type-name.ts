import { groupBy } from "../../base/collections.js";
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
  throw new WotcError(`${quote(name)} can't be the name of a type. Try ${quote(typeNameFor(name))}.`);
}

function joinedWords(title: Json | undefined): string {
  const text = typeof title === "string" ? title.replace(new RegExp(PLACEHOLDER_PATTERN, "g"), " ") : "";
  const words = text.normalize("NFC").match(/(?:(?=\p{ID_Continue})[\p{L}\p{M}\p{Nd}])+/gu) ?? [];
  return words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join("");
}

/** A name made of a title, as `DeskLamp` is of "Desk lamp {{SERIAL}}". One that is taken gets a number. */
export function typeNameFor(title: Json | undefined, taken: ReadonlySet<string> = new Set()): string {
  const joined = joinedWords(title);
  const wanted = /^\p{ID_Start}/u.test(joined) ? joined : `Thing${joined}`;
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}${/\d$/.test(wanted) ? "_" : ""}${number}`;
  return name;
}

/**
 * Names for the Things of a folder that do not depend on their order. Each is made of the first that no other Thing
 * has: its title, its file's name, or its path.
 */
export function lastingNames(
  things: readonly { title: Json | undefined; path: string }[],
  taken: ReadonlySet<string>,
): string[] {
  const used = new Set(taken);
  const names = new Map<(typeof things)[number], string>();
  const withoutEndings = (path: string): string =>
    path.replace(/(\.t[dm])?\.(json(ld|l|td)?|ndjson|t[dm])(?=$|:)/i, "");
  const sources: ((thing: (typeof things)[number]) => Json | undefined)[] = [
    ({ title }) => title,
    ({ path }) => withoutEndings(path).replace(/.*\//, ""),
    ({ path }) => withoutEndings(path),
    ({ path }) => path,
  ];
  for (const sourceOf of sources) {
    const open = things.filter((thing) => !names.has(thing) && joinedWords(sourceOf(thing)) !== "");
    for (const [name, [only, rival]] of groupBy(open, (thing) => typeNameFor(sourceOf(thing))))
      if (only && !rival && used.size < used.add(name).size) names.set(only, name);
  }
  return things.map((thing) => {
    const name = names.get(thing) ?? typeNameFor(thing.path, used);
    used.add(name);
    return name;
  });
}
