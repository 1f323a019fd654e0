import { messageOf } from "../../../base/findings/errors.js";
import { XSD } from "../../../base/rdf/namespaces.js";
import type { LiteralType } from "../../model/model.js";
import type { Statement } from "../../read/statement.js";
import type { Store } from "../statements/store.js";
import { needsSpellingOut, spellOut, UnknownBlock } from "./character-classes.js";

/** An escape, the opening of a named group or a lookaround, a class with any that it subtracts, or one character. */
const TOKEN =
  /\\(?:u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|[pPu]\{[^}]*\}|k<\w+>|[^])|\(\?(?:<\w+>|<?[=!])|\[(?:\\[^]|[^\]\\])*-\[(?:\\[^]|[^\]\\])*\]\]+|\[(?:\\[^]|[^\]\\])*\]|[^]/g;

/**
 * An `xsd:pattern`, which matches the whole value, or an `sh:pattern`, which matches anywhere, as a regular expression
 * that is valid with the `u` flag, as Ajv compiles it, and without, as SHACL engines do.
 */
export function readPattern(
  store: Store,
  statement: Statement,
  flags = "",
): Pick<LiteralType, "pattern" | "writtenPattern"> {
  const written = statement.object.value;
  const ignore = (why: string): object => {
    store.ignored(statement.at, `This pattern is not checked: ${why}.`);
    return {};
  };
  const tokens = written.match(TOKEN) ?? [];
  if (/[^i]/.test(flags)) return ignore('JSON Schema and SHACL do not agree on a flag other than "i"');
  if (written.replaceAll("\\\\", "").includes("\\u{")) return ignore("JSON Schema and SHACL do not agree on \\u{…}");

  const isXsd = statement.predicate === `${XSD}pattern`;
  try {
    const portable = (isXsd ? withLiteralAnchors(store, statement, tokens) : tokens)
      .map(withoutNeedlessEscapes)
      .map((token) => (needsSpellingOut(token) ? spellOut(token, flags) : flags ? inBothCases(token) : token))
      .join("");
    new RegExp(portable, "u");
    return {
      pattern: isXsd ? `^(${portable})$` : portable,
      writtenPattern: tokens.some(needsSpellingOut) ? written : undefined,
    };
  } catch (error) {
    if (error instanceof UnknownBlock) return ignore(`the Unicode block ${error.message} is not known`);
    store.badValue(statement, `a regular expression (${messageOf(error)})`);
    return {};
  }
}

/**
 * XSD has no anchors, so `^` and `$` are characters there. They stay anchors where the author plainly meant that:
 * around the whole pattern or each of its alternatives, and inside a lookaround, which is JavaScript's anyway.
 */
function withLiteralAnchors(store: Store, { at }: Statement, tokens: string[]): string[] {
  const open: string[] = [];
  const alternatives: number[][] = [[]];
  const anchors = new Set<number>();
  for (const [place, token] of tokens.entries()) {
    if (token === "|" && open.length === 0) alternatives.push([]);
    else alternatives.at(-1)?.push(place);
    if (token.startsWith("(")) open.push(token);
    if (token === ")") open.pop();
    if (open.some((group) => /[=!]$/.test(group))) anchors.add(place);
  }
  const warn = (message: string): void => store.report(at, "warning", "ontology-pattern", message);
  const [starts, ends] = [tokens[0] === "^", tokens.at(-1) === "$"];
  if (starts && ends) {
    for (const places of alternatives) anchors.add(places[0] ?? -1).add(places.at(-1) ?? -1);
    warn('An xsd:pattern matches the whole value, and other tools read "^" and "$" as characters. Remove them.');
  } else if (starts || ends) {
    const [sign, plain] = starts ? ["^", "\\^"] : ["$", "[$]"];
    warn(`In an xsd:pattern "${sign}" is a character and no anchor. Remove it, or write ${plain} if it is meant.`);
  }
  return tokens.map((token, place) => (/^[$^]$/.test(token) && !anchors.has(place) ? `\\${token}` : token));
}

/** Other dialects let any punctuation be escaped. The `u` flag allows that only where it means something. */
function withoutNeedlessEscapes(token: string): string {
  const meaningful = `^$\\.*+?()[]{}|/${token.startsWith("[") ? "-" : ""}`;
  return token.replace(/\\([^A-Za-z0-9])/g, (escape, character: string) =>
    meaningful.includes(character) ? escape : character,
  );
}

/** JSON Schema has no flags, so each ASCII letter is spelt out in both cases. */
function inBothCases(token: string): string {
  const swap = (text: string): string => (text === text.toLowerCase() ? text.toUpperCase() : text.toLowerCase());
  if (/^[A-Za-z]$/.test(token)) return `[${token}${swap(token)}]`;
  if (!token.startsWith("[")) return token;
  const parts = /\\(?:u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|[^])|[a-z]-[a-z]|[A-Z]-[A-Z]|[^[^]-[^\]]|[A-Za-z]/g;
  return token.replace(parts, (part) => (/^([A-Za-z]|[a-z]-[a-z]|[A-Z]-[A-Z])$/.test(part) ? part + swap(part) : part));
}
