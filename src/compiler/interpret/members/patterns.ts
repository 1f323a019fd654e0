import { messageOf } from "../../../base/findings/errors.js";
import { UnknownBlock } from "../../../base/patterns/character-sets.js";
import { parsePattern, type PatternPart } from "../../../base/patterns/parse.js";
import { isOfXmlSchema, javaScriptText, portableText } from "../../../base/patterns/portable.js";
import { XSD } from "../../../base/rdf/namespaces.js";
import type { LiteralType } from "../../model/model.js";
import type { Statement } from "../../read/statement.js";
import type { Store } from "../statements/store.js";

/**
 * An `xsd:pattern`, which matches the whole value, or an `sh:pattern`, which matches anywhere, as a regular expression
 * that JSON Schema validators and SHACL engines read alike.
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
  if (/[^i]/.test(flags)) return ignore('JSON Schema and SHACL do not agree on a flag other than "i"');
  if (written.replaceAll("\\\\", "").includes("\\u{")) return ignore("JSON Schema and SHACL do not agree on \\u{…}");

  const isXsd = statement.predicate === `${XSD}pattern`;
  try {
    const parts = isXsd ? withLiteralAnchors(store, statement, parsePattern(written)) : parsePattern(written);
    const print = (textOf: typeof portableText): string => parts.map((part) => textOf(part, flags !== "")).join("");
    const whole = (source: string): string => (isXsd ? `^(${source})$` : source);
    const inJavaScript = print(javaScriptText);
    new RegExp(inJavaScript, "u");
    if (parts.some(isOfXmlSchema)) return { pattern: whole(print(portableText)), writtenPattern: written };
    const [pattern, shorter] = [whole(print(portableText)), whole(inJavaScript)];
    return { pattern, writtenPattern: pattern === shorter ? undefined : shorter };
  } catch (error) {
    if (error instanceof UnknownBlock) return ignore(`the Unicode block ${error.block} is not known`);
    store.badValue(statement, `a regular expression (${messageOf(error)})`);
    return {};
  }
}

/**
 * XSD has no anchors, so `^` and `$` are characters there. They stay anchors where the author plainly meant that:
 * around the whole pattern or each of its alternatives, and inside a lookaround, which is JavaScript's anyway.
 */
function withLiteralAnchors(store: Store, { at }: Statement, parts: PatternPart[]): PatternPart[] {
  const tokens = parts.map(({ text }) => text);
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
  return parts.map((part, place) =>
    part.kind === "anchor" && !anchors.has(place)
      ? { kind: "character", text: `\\${part.text}`, code: part.text.charCodeAt(0) }
      : part,
  );
}
