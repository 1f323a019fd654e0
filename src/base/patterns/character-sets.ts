/** The named sets of characters, each as what stands between the brackets of a JavaScript class. */
import { PatternError, type CharacterClass } from "./parse.js";

/** A class names a Unicode block that is not known here. */
export class UnknownBlock extends PatternError {
  readonly block: string;

  constructor(message: string, block: string) {
    super(message);
    this.block = block;
  }
}

/** Ranges of code points in hexadecimal, in ascending order. */
const SPACE = "9-A D 20";
const NAME_START =
  "3A 41-5A 5F 61-7A C0-D6 D8-F6 F8-2FF 370-37D 37F-1FFF 200C-200D 2070-218F 2C00-2FEF 3001-D7FF F900-FDCF FDF0-FFFD 10000-EFFFF";
const NAME =
  "2D-2E 30-3A 41-5A 5F 61-7A B7 C0-D6 D8-F6 F8-37D 37F-1FFF 200C-200D 203F-2040 2070-218F 2C00-2FEF 3001-D7FF F900-FDCF FDF0-FFFD 10000-EFFFF";

/** The Unicode blocks of the most used scripts and symbols. JavaScript knows scripts, and no blocks. */
const BLOCKS = new Map(
  `BasicLatin=0-7F Latin-1Supplement=80-FF LatinExtended-A=100-17F LatinExtended-B=180-24F IPAExtensions=250-2AF
   SpacingModifierLetters=2B0-2FF CombiningDiacriticalMarks=300-36F Greek=370-3FF GreekandCoptic=370-3FF
   Cyrillic=400-4FF CyrillicSupplement=500-52F Armenian=530-58F Hebrew=590-5FF Arabic=600-6FF Syriac=700-74F
   Thaana=780-7BF Devanagari=900-97F Bengali=980-9FF Gurmukhi=A00-A7F Gujarati=A80-AFF Oriya=B00-B7F Tamil=B80-BFF
   Telugu=C00-C7F Kannada=C80-CFF Malayalam=D00-D7F Sinhala=D80-DFF Thai=E00-E7F Lao=E80-EFF Tibetan=F00-FFF
   Myanmar=1000-109F Georgian=10A0-10FF HangulJamo=1100-11FF Ethiopic=1200-137F Khmer=1780-17FF Mongolian=1800-18AF
   LatinExtendedAdditional=1E00-1EFF GreekExtended=1F00-1FFF GeneralPunctuation=2000-206F
   SuperscriptsandSubscripts=2070-209F CurrencySymbols=20A0-20CF LetterlikeSymbols=2100-214F NumberForms=2150-218F
   Arrows=2190-21FF MathematicalOperators=2200-22FF MiscellaneousTechnical=2300-23FF BoxDrawing=2500-257F
   GeometricShapes=25A0-25FF MiscellaneousSymbols=2600-26FF Dingbats=2700-27BF CJKSymbolsandPunctuation=3000-303F
   Hiragana=3040-309F Katakana=30A0-30FF Bopomofo=3100-312F CJKUnifiedIdeographsExtensionA=3400-4DBF
   CJKUnifiedIdeographs=4E00-9FFF HangulSyllables=AC00-D7AF PrivateUseArea=E000-F8FF
   CJKCompatibilityIdeographs=F900-FAFF HalfwidthandFullwidthForms=FF00-FFEF Specials=FFF0-FFFF Emoticons=1F600-1F64F`
    .split(/\s+/)
    .map((entry) => entry.split("=") as [string, string]),
);

/** One character, escaped so that it means itself anywhere in a pattern. */
export function escaped(code: number): string {
  const character = String.fromCodePoint(code);
  return /[A-Za-z]/.test(character) ? character : `\\u{${code.toString(16)}}`;
}

function inRanges(list: string, isComplement: boolean): string {
  // Where each range starts, and where what follows it starts.
  const edges = list.split(" ").flatMap((range) => {
    const [first = 0, last = first] = range.split("-").map((hex) => parseInt(hex, 16));
    return [first, last + 1];
  });
  const cuts = isComplement ? [0, ...edges, 0x110000] : edges;
  return cuts
    .map((start, index) => {
      const end = cuts[index + 1] ?? 0;
      return index % 2 === 0 && end > start ? `${escaped(start)}-${escaped(end - 1)}` : "";
    })
    .join("");
}

/** The sets of `\d`, `\w` and their like in XML Schema and XPath, by letter. */
export const XPATH_SETS = new Map([
  ["d", "\\p{Nd}"],
  ["D", "\\P{Nd}"],
  ["w", "\\p{L}\\p{M}\\p{N}\\p{S}"],
  ["W", "\\p{P}\\p{Z}\\p{C}"],
  ...Object.entries({ s: SPACE, i: NAME_START, c: NAME }).flatMap(([letter, list]): [string, string][] => [
    [letter, inRanges(list, false)],
    [letter.toUpperCase(), inRanges(list, true)],
  ]),
]);

/** The same with JavaScript's meaning for the letters that it has. */
export const JAVASCRIPT_SETS = new Map([...XPATH_SETS, ...[..."dDwWsS"].map((each) => [each, `\\${each}`] as const)]);

/** A class in JavaScript's syntax, for the `u` flag. With `spellsCases`, its ranges take the other cases too. */
export function classSource(
  { isNegated, sets, ranges, without }: CharacterClass,
  byLetter: ReadonlyMap<string, string>,
  spellsCases: boolean,
): string {
  const named = sets.map((set) => byLetter.get(set.slice(1)) ?? propertySet(set)).join("");
  const listed = ranges.map(([first, last]) => `${escaped(first)}-${escaped(last)}`).join("");
  const own = `[${isNegated ? "^" : ""}${named}${spellsCases ? withOtherCases(listed) : listed}]`;
  return without ? `(?:(?!${classSource(without, byLetter, spellsCases)})${own})` : own;
}

/** The set of `\p{name}` or `\P{name}`. */
function propertySet(escape: string): string {
  const name = escape.slice("\\p{".length, -1);
  const block = name.startsWith("Is") ? BLOCKS.get(name.slice(2)) : undefined;
  if (block) return inRanges(block, escape[1] === "P");
  try {
    return new RegExp(escape, "u").source;
  } catch {
    const message = `${escape} is no category, or a block that is not known here`;
    throw name.startsWith("Is") ? new UnknownBlock(message, name) : new PatternError(message);
  }
}

/** No character past this one has another case. */
const LAST_CASED = 0x1e943;
let cased: string[] | undefined;

/** A set with the other cases of its characters. */
export function withOtherCases(set: string): string {
  cased ??= Array.from({ length: LAST_CASED + 1 }, (_, code) => String.fromCodePoint(code)).filter((character) =>
    /\p{Changes_When_Casemapped}/u.test(character),
  );
  const inAnyCase = new RegExp(`[${set}]`, "iu");
  return set + cased.filter((character) => inAnyCase.test(character)).join("");
}
