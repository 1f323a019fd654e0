import { parse as parseLeniently } from "jsonc-parser";
import { parse, parseFragment, type DefaultTreeAdapterTypes as Html } from "parse5";
import { isObject } from "../../base/json/json.js";
import { Lines } from "../../base/text/lines.js";
import type { Piece } from "./split.js";

/** Outside strings, each of these shows that an example leaves something out or explains itself. */
const ELISION = /\.\.\.|…|\/\/|\/\*/;

/** The JSON examples of a ReSpec document, at their lines in it. One that is no whole document has the role `fragment`. */
export function examplesIn(html: string): Piece[] {
  const lines = new Lines(html);
  const pieces: Piece[] = [];
  const stack: [Html.ParentNode, boolean][] = [[parse(html, { sourceCodeLocationInfo: true }), false]];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [node, isInExample] = next;
    const attribute = (name: string): string | undefined =>
      "attrs" in node ? node.attrs.find((each) => each.name === name)?.value : undefined;
    const classes = attribute("class")?.split(/\s+/) ?? [];
    const isExample = isInExample || classes.includes("example");
    const { startTag, endTag } = ("tagName" in node && node.tagName === "pre" && node.sourceCodeLocation) || {};
    if (!startTag || !endTag) {
      for (const child of node.childNodes.toReversed()) if ("childNodes" in child) stack.push([child, isExample]);
      continue;
    }
    if (!isExample && !classes.some((name) => /^(lang(uage)?-)?json(-?ld)?$/.test(name))) continue;
    const text = textOf(html.slice(startTag.endOffset, endTag.startOffset));
    const isIncluded = /\.json(ld)?$/.test(attribute("data-include") ?? "");
    if (!/^\s*(\/\/.*\s*)*[{["]/.test(text) && !isIncluded) continue;
    pieces.push({
      content: Buffer.from(text),
      start: lines.positionAt(startTag.endOffset),
      role: isWhole(text) ? undefined : "fragment",
    });
  }
  return pieces;
}

/** The text of some markup, on the lines that it has there. */
function textOf(markup: string): string {
  const bare = markup.replace(/<!--[^]*?-->|<\/?[a-z][^<>]*>/gi, (tag) => tag.replace(/[^\r\n]/g, ""));
  return bare.replace(/&#?\w+;/g, (entity) =>
    (parseFragment(`-${entity}`).childNodes[0] as Html.TextNode).value.slice(1),
  );
}

/** An example with a syntax error is still meant as a whole document. An excerpt has neither title nor security. */
function isWhole(text: string): boolean {
  if (!/^\s*\{/.test(text) || ELISION.test(text.replace(/"(?:[^"\\\n]|\\.)*"/g, '""'))) return false;
  const value: unknown = parseLeniently(text);
  if (!isObject(value) || !/\b(wot|td)\b/i.test(JSON.stringify(value["@context"] ?? ""))) return false;
  return (
    ["title", "security", "securityDefinitions"].some((name) => name in value) ||
    /ThingModel/.test(JSON.stringify(value["@type"] ?? ""))
  );
}
