import { parseFragment, type DefaultTreeAdapterTypes as Html } from "parse5";

/** A description after the allow-list: text, and elements that are safe to show. */
export type Prose = string | { tag: string; attributes: Record<string, string>; children: Prose[] };

const BLOCKS = "p div ul ol li dl dt dd table caption thead tbody tfoot tr blockquote pre br".split(" ");
const TAGS = [...BLOCKS, ..."td th a abbr b bdi cite code em i kbd q samp small span strong sub sup tt var".split(" ")];
const DEEPEST = 50;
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
  if (name === "href") return tag === "a" && /^(https?:\/\/|mailto:|#)/i.test(value);
  return name === "title" || (/^(colspan|rowspan)$/.test(name) && /^\d{1,2}$/.test(value));
}

/** A description as text with `code` in backticks, for doc comments, schemas and terminals. */
export function plainText(description: string): string {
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
