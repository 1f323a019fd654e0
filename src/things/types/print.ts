/** The parts of TypeScript's syntax that a Thing's types need beyond those of the vocabularies. */
import { isObject, type Json } from "../../base/json/json.js";
import { terminalJson, terminalText } from "../../base/text/escape.js";
import { docComment } from "../../compiler/emit/types/syntax.js";

export const INDENT = "  ";

/** A type as text. Its lines after the first are indented as if it began at the margin. */
export interface TypeText {
  text: string;
  /** It is a union or an intersection, and needs parentheses inside another type. */
  isCompound?: boolean;
}

export interface Field {
  name: string;
  type: TypeText;
  /** The paragraphs of its hover text. */
  hover?: readonly string[];
  optional?: boolean;
  readonly?: boolean;
}

export const UNKNOWN: TypeText = { text: "unknown" };

export function operand({ text, isCompound }: TypeText): string {
  return isCompound ? `(${text})` : text;
}

export function unionOf(types: readonly TypeText[]): TypeText {
  const texts = [...new Set(types.map(({ text }) => text))];
  if (texts.includes(UNKNOWN.text)) return UNKNOWN;
  return texts.length > 1 ? { text: texts.join(" | "), isCompound: true } : (types[0] ?? { text: "never" });
}

export function intersectionOf(one: TypeText, other: TypeText): TypeText {
  if (one === UNKNOWN || one.text === other.text) return other;
  return other === UNKNOWN ? one : { text: `${operand(one)} & ${operand(other)}`, isCompound: true };
}

/** An object type. `others` is the type of the members that it does not list, if it may have any. */
export function objectOf(fields: readonly Field[], others?: TypeText): TypeText {
  const rest = others && `[name: string]: ${others.text}`;
  if (fields.length === 0) return { text: rest ? `{ ${rest} }` : "{}" };
  const lines = fields.map(({ name, type, hover = [], optional, readonly }) => {
    const key = /^[A-Za-z_$][\w$]*$/.test(name) ? name : terminalJson(name);
    return `${hoverComment(hover)}${readonly ? "readonly " : ""}${key}${optional ? "?" : ""}: ${type.text};`;
  });
  const body = [...lines, ...(rest ? [`${rest};`] : [])].join("\n");
  return { text: `{\n${INDENT}${body.replaceAll("\n", `\n${INDENT}`)}\n}` };
}

/** The type that has one JSON value. */
export function literalOf(value: Json): TypeText {
  if (Array.isArray(value)) return { text: `[${value.map((item) => literalOf(item).text).join(", ")}]` };
  if (!isObject(value)) return { text: terminalJson(value) };
  const fields = Object.entries(value).map(([name, member]) => ({ name, type: literalOf(member) }));
  return objectOf(fields, fields.length === 0 ? { text: "never" } : undefined);
}

/** A document's text can't end the comment, pass for a tag or a directive, or act on a terminal. */
export function hoverComment(paragraphs: readonly string[]): string {
  const lines = paragraphs
    .join("\n\n")
    .replaceAll("\t", " ")
    .split(/\r\n?|\n/);
  // TypeScript also finds a tag behind stars and slashes, where `docComment` does not look for one.
  return docComment(
    lines
      .map(terminalText)
      .join("\n")
      .replace(/([*/])@/g, "$1\\@"),
    [],
    "",
  );
}
