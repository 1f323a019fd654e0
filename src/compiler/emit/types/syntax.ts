/** TypeScript's syntax. All text from an ontology reaches the output through here. */
import type { Scalar } from "../../model/model.js";

const WIDTH = 116;

export function literalType(value: Scalar): string {
  return JSON.stringify(value).replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);
}

export function memberName(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : literalType(name);
}

export function union(types: readonly string[]): string {
  return [...new Set(types)].join(" | ") || "never";
}

/** A union with one alternative a line. */
export function stackedUnion(types: readonly string[], indent: string): string {
  return types.map((type) => `\n${indent}| ${type}`).join("");
}

/** The type in parentheses, if it is a union. */
export function grouped(type: string): string {
  return type.includes(" | ") ? `(${type})` : type;
}

/** A doc comment of text and tags. The text can neither end the comment nor pass for a tag. */
export function docComment(text: string | undefined, tags: readonly string[], indent: string): string {
  const safe = (text ?? "").replace(/[\u2028\u2029\r]/g, "\n").replace(/(^|[\s{])@/g, "$1\\@");
  const lines = [...safe.split("\n").flatMap((line) => wrap(line, WIDTH - indent.length)), ...tags]
    .filter((line, index) => line !== "" || index > 0)
    .map((line) => line.replaceAll("*/", "*\\/"));
  if (lines.length === 0) return "";
  if (lines.length === 1) return `${indent}/** ${lines.join("")} */\n`;
  return `${indent}/**\n${lines.map((line) => `${indent} * ${line}`.trimEnd()).join("\n")}\n${indent} */\n`;
}

function wrap(text: string, width: number): string[] {
  const lines = [""];
  for (const word of text.split(" ")) {
    const last = lines.pop() ?? "";
    lines.push(...(last === "" ? [word] : last.length + word.length < width ? [`${last} ${word}`] : [last, word]));
  }
  return lines;
}
