/** Checks the options of the library's functions, which a program in JavaScript may get wrong in any way. */
import { WotcError } from "../base/findings/errors.js";
import { didYouMean, nearest } from "../base/text/suggest.js";
import { quote } from "../base/text/wording.js";
import { MISSING_OPTIONS, warn } from "../io/host.js";

/** What a value has to be. */
export interface OptionType {
  phrase: string;
  fits(value: unknown): boolean;
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const isContent = (value: unknown): value is string | Uint8Array =>
  typeof value === "string" || ArrayBuffer.isView(value);

const arrayOf = (item: OptionType): OptionType => ({
  phrase: `an array, in which each item is ${item.phrase}`,
  fits: (value) => Array.isArray(value) && value.every(item.fits),
});

const oneOrArrayOf = (item: OptionType): OptionType => ({
  phrase: `${item.phrase}, or an array of them`,
  fits: (value) => [value].flat().every(item.fits),
});

const FLAG: OptionType = { phrase: "true or false", fits: (value) => typeof value === "boolean" };
export const TEXT: OptionType = { phrase: "a string", fits: (value) => typeof value === "string" };
const OBJECT: OptionType = { phrase: "an object", fits: (value) => isRecord(value) && !(Symbol.iterator in value) };
const STRINGS = arrayOf(TEXT);
const STRING_MAP: OptionType = {
  phrase: "an object whose values are strings",
  fits: (value) => OBJECT.fits(value) && Object.values(value as object).every(TEXT.fits),
};
const FILE: OptionType = {
  phrase: "a path or { file, content }",
  fits: (value) => TEXT.fits(value) || (isRecord(value) && TEXT.fits(value.file) && isContent(value.content)),
};
export const ONE_OR_MORE_FILES = oneOrArrayOf(FILE);
export const VERSION = oneOrArrayOf({
  phrase: "a path, { file, content } or a document",
  fits: (value) =>
    isRecord(value) && "file" in value && !("@context" in value)
      ? FILE.fits(value)
      : TEXT.fits(value) || isRecord(value),
});
const FILES = arrayOf(FILE);
const OVERRIDE: OptionType = {
  phrase: "{ files, rules }",
  fits: (value) =>
    isRecord(value) && STRINGS.fits(value.files) && OBJECT.fits(value.rules ?? {}) && TEXT.fits(value.folder ?? ""),
};

const VOCABULARY = { vocab: FILES, with: STRINGS, bundled: FLAG };
const GRADING = { strict: FLAG, rules: OBJECT };
const COMMON = {
  ...VOCABULARY,
  map: STRING_MAP,
  fetch: STRINGS,
  load: { phrase: "a function", fits: (value: unknown) => typeof value === "function" },
  engine: TEXT,
  limits: OBJECT,
  trustedOrigin: TEXT,
};
const CHECKING = { ...COMMON, ...GRADING, shapes: FILES, background: FILES, defaults: FLAG, types: FLAG };
const SOURCE = { file: TEXT };
const OUTPUT = { out: TEXT, check: FLAG, force: FLAG };
const COMPILING = { ...VOCABULARY, files: FILES, templates: TEXT, publish: TEXT };

export const OPTIONS = {
  assertions: { ...CHECKING, list: FILE, manual: ONE_OR_MORE_FILES },
  build: { ...COMPILING, ...OUTPUT, project: TEXT, inject: STRINGS, assertions: STRINGS },
  compact: { ...COMMON, ...SOURCE },
  compile: COMPILING,
  createValidator: { ...CHECKING, overrides: arrayOf(OVERRIDE) },
  diff: { ...COMMON, corpus: TEXT },
  expand: {
    ...COMMON,
    ...SOURCE,
    namedGraphs: FLAG,
    graph: TEXT,
    defaults: FLAG,
    resolve: FLAG,
    types: FLAG,
    plain: FLAG,
  },
  fix: { ...CHECKING, ...SOURCE },
  implementationReport: { ...CHECKING, list: FILE, inject: STRINGS },
  instantiate: {
    ...CHECKING,
    ...SOURCE,
    ...{ set: OBJECT, values: OBJECT, omit: STRINGS, omitOptional: FLAG, base: TEXT, security: TEXT, href: TEXT },
    ...{ patch: OBJECT, modelUrl: TEXT, submodels: TEXT, partial: FLAG },
  },
  lint: { ...VOCABULARY, ...GRADING, files: FILES },
  normalize: { ...CHECKING, ...SOURCE },
  security: { ...CHECKING, ...SOURCE },
  types: {
    ...CHECKING,
    ...OUTPUT,
    file: oneOrArrayOf({ ...TEXT, fits: (value) => value === undefined || TEXT.fits(value) }),
    name: TEXT,
    folders: STRINGS,
    partial: FLAG,
  },
  validate: SOURCE,
} satisfies Record<string, Record<string, OptionType>>;

/** A loop over many documents is to warn once. */
const warned = new Set<string>();

function warnOnce(message: string): void {
  if (warned.size < warned.add(message).size) warn(message);
}

/** The options that a function has and that are given. Throws a `WotcError` for a wrong value, or a name that is nearly right. */
export function checkedOptions<T extends object>(name: keyof typeof OPTIONS, given: T | undefined): T {
  // `documents.map(expand)` passes an index.
  if (given === undefined || given === null || typeof given === "number") return {} as T;
  if (!isRecord(given)) {
    warnOnce(`The options of ${name} have to be an object. What was given has no effect.`);
    return {} as T;
  }
  const types: Record<string, OptionType> = OPTIONS[name];
  const checked: Record<string, unknown> = {};
  // Settings may be inherited, as from an object of defaults.
  for (const option of new Set([...Object.keys(given), ...Object.keys(types)])) {
    const value = given[option];
    if (value === undefined || value === null) continue;
    const type = Object.hasOwn(types, option) ? types[option] : undefined;
    if (!type) passOver(name, option);
    else if (MISSING_OPTIONS.includes(option))
      throw new WotcError(`The option ${quote(option)} is not available in a browser.`);
    else if (type.fits(value)) checked[option] = value;
    else if (type !== FLAG) throw new WotcError(`The option ${quote(option)} of ${name} has to be ${type.phrase}.`);
    else {
      // Programs pass flags from the environment, as in `strict: process.env.CI`.
      checked[option] = Boolean(value);
      warnOnce(
        `The option ${quote(option)} of ${name} should be true or false. Its value counts as ${Boolean(value)}.`,
      );
    }
  }
  return checked as T;
}

/** Programs hand one object of options to several functions, so another function's option is no misspelling. */
function passOver(name: keyof typeof OPTIONS, option: string): void {
  const own = Object.keys(OPTIONS[name]);
  const lacks = `${name} has no option ${quote(option)}`;
  const isReal = Object.values(OPTIONS).some((types) => Object.hasOwn(types, option));
  const meant = nearest(option, own) ?? nearest(option.replace(/[-_]/g, ""), own);
  if (meant !== undefined && !isReal) throw new WotcError(`${lacks}. Did you mean ${quote(meant)}?`, "unknown-option");
  warnOnce(`${lacks}, so it has no effect.${didYouMean(option, own)}`);
}

/** Throws unless an argument is of its type. `what` starts the sentence. */
export function checkArgument(what: string, value: unknown, type: OptionType): void {
  if (!type.fits(value)) throw new WotcError(`${what} has to be ${type.phrase}.`);
}
