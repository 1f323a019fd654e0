import { parseFragment, type DefaultTreeAdapterTypes as Html } from "parse5";
import { remember } from "../../base/collections.js";

/** A description after the allow-list: text, and elements that are safe to show. */
export type Prose = string | { tag: string; attributes: Record<string, string>; children: Prose[] };

/** The elements that stand between paragraphs, and not in one. */
export const CONTAINERS = "p div section aside figure h2 h3 h4 h5 h6 ul ol dl table blockquote pre hr".split(" ");
export const BLOCKS = [...CONTAINERS, ..."li dt dd caption figcaption thead tbody tfoot tr br".split(" ")];
const INLINE = "td th a abbr b bdi cite code del dfn em i ins kbd mark q samp small span strong sub sup tt var".split(
  " ",
);
export const TAGS = [...BLOCKS, ...INLINE];
/** Of ReSpec's `data-` attributes, these only link. Others include files or call functions. */
const ATTRIBUTES =
  "title class id lang dir data-cite data-lt data-link-type data-link-for data-dfn-type data-dfn-for".split(" ");
const DEEPEST = 50;
/** A description stands in every class that inherits its term, and in each output. */
const plainTexts = new Map<string, string>();
const UNLISTED_TAG = new RegExp(`<(?!/?(?:${TAGS.join("|")})(?:\\s[^<>]*)?/?>)`, "gi");

/** Reads a description that may hold HTML. Whatever is not on the allow-list stays text, as `<script>` and `a < b` do. */
export function parseProse(description: string): Prose[] {
  const escaped = description.replace(/<!--[^]*?-->/g, "").replace(UNLISTED_TAG, "&lt;");
  return parseFragment(escaped).childNodes.flatMap((node) => toProse(node, 0));
}

/** The text below a node, without recursion. */
function textBelow(top: Html.ChildNode): string {
  let text = "";
  for (const stack = [top]; stack.length > 0;) {
    const node = stack.pop();
    if (node?.nodeName === "#text") text += (node as Html.TextNode).value;
    else if (node && "childNodes" in node) stack.push(...node.childNodes.toReversed());
  }
  return text;
}

function toProse(node: Html.ChildNode, depth: number): Prose[] {
  if (depth > DEEPEST) return [textBelow(node)];
  if (node.nodeName === "#text") return [(node as Html.TextNode).value];
  if (!("tagName" in node)) return [];
  const children = node.childNodes.flatMap((child) => toProse(child, depth + 1));
  if (!TAGS.includes(node.tagName)) return children;
  const attributes = node.attrs.filter(({ name, value }) => isSafeAttribute(node.tagName, name, value));
  return [{ tag: node.tagName, attributes: Object.fromEntries(attributes.map((a) => [a.name, a.value])), children }];
}

function isSafeAttribute(tag: string, name: string, value: string): boolean {
  if (name === "href") return tag === "a" && /^(https?:\/\/|mailto:|#|[\w.-]+([/?#]|$))/i.test(value);
  return ATTRIBUTES.includes(name) || (/^(colspan|rowspan)$/.test(name) && /^\d{1,2}$/.test(value));
}

/** A description as text with `code` in backticks, for doc comments, schemas and terminals. */
export function plainText(description: string): string {
  return plainTexts.get(description) ?? remember(plainTexts, description, withoutMarkup(description));
}

function withoutMarkup(description: string): string {
  const flatten = (node: Prose): string => {
    if (typeof node === "string")
      return node.replace(/\s*\n\s*\n\s*|\s+/g, (gap) => (/\n[^]*\n/.test(gap) ? "\n\n" : " "));
    const inner = node.children.map(flatten).join("");
    if (node.tag === "code") return `\`${inner}\``;
    if (node.tag === "li") return `\n- ${inner.trim()}`;
    if (node.tag === "td" || node.tag === "th") return `${inner.trim()} `;
    return BLOCKS.includes(node.tag) ? `\n${inner}\n` : inner;
  };
  const text = /[<&\n]/.test(description) ? parseProse(description).map(flatten).join("") : description;
  return text
    .replace(/\[\[!?([\w.-]+)\]\]/g, "[$1]")
    .replace(/ *\n */g, "\n")
    .replace(/\n{3,}/g, "\n\n")
    .trim();
}
