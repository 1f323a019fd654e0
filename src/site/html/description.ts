import { parseProse, type Prose } from "../../compiler/emit/prose.js";
import { markup, type Html } from "./markup.js";

/** How a standalone page treats links. Without it they are left to ReSpec, in the document that takes the fragment. */
export interface ProseLinks {
  /** Where `#name` leads, if anywhere. */
  fragment(name: string): string | undefined;
}

/** Elements that mean something only in these parents. Elsewhere, a browser would let them close our own. */
const PARENTS: Record<string, string[]> = {
  caption: ["table"],
  thead: ["table"],
  tbody: ["table"],
  tfoot: ["table"],
  tr: ["thead", "tbody", "tfoot"],
  td: ["tr"],
  th: ["tr"],
  li: ["ul", "ol"],
  dt: ["dl"],
  dd: ["dl"],
};
const BLOCKS = ["p", "div", "ul", "ol", "dl", "table", "blockquote", "pre"];
const VERBATIM = ["a", "code", "pre"];

/** A description as paragraphs and other blocks. With `bare`, a lone paragraph gets no `<p>`, as in a table cell. */
export function descriptionHtml(text: string | undefined, links?: ProseLinks, bare = false): Html | undefined {
  const runs = paragraphsOf(proseOf(text ?? ""));
  const blocks = runs.map((run) => {
    const content = run.map((node) => nodeHtml(node, [], links));
    return run.some(holdsBlock) || (bare && runs.length === 1) ? markup`${content}` : markup`<p>${content}</p>`;
  });
  return blocks.length > 0 ? markup`${blocks}` : undefined;
}

/** Most descriptions have no markup but `<code>`, and a full parse of each is a noticeable part of a build. */
function proseOf(text: string): Prose[] {
  const pieces = text.split(/<code>([^<]*)<\/code>/);
  if (pieces.some((piece) => /[<&]/.test(piece))) return parseProse(text);
  return pieces.map((piece, place) => (place % 2 === 1 ? { tag: "code", attributes: {}, children: [piece] } : piece));
}

function holdsBlock(node: Prose): boolean {
  return typeof node !== "string" && (BLOCKS.includes(node.tag) || node.children.some(holdsBlock));
}

/** A block stands alone, and an empty line ends a paragraph. */
function paragraphsOf(nodes: Prose[]): Prose[][] {
  const runs: Prose[][] = [[]];
  for (const node of nodes) {
    if (holdsBlock(node)) runs.push([node], []);
    else {
      const [first = "", ...rest] = typeof node === "string" ? node.split(/\n[ \t\r]*\n/) : [node];
      runs.at(-1)?.push(first);
      runs.push(...rest.map((text) => [text]));
    }
  }
  return runs.filter((run) => run.some((node) => typeof node !== "string" || node.trim() !== ""));
}

function nodeHtml(node: Prose, above: string[], links: ProseLinks | undefined): Html {
  if (typeof node === "string") {
    return links && !above.some((tag) => VERBATIM.includes(tag)) ? withCitations(node) : markup`${node}`;
  }
  const { tag, children } = node;
  const { href: written, ...attributes } = node.attributes;
  const href = links && written?.startsWith("#") ? links.fragment(written.slice(1)) : written;
  const isStray = PARENTS[tag]?.includes(above.at(-1) ?? "") === false;
  if (isStray || (links && tag === "a" && href === undefined)) {
    return markup`${children.map((child) => nodeHtml(child, above, links))}${isStray ? " " : ""}`;
  }
  const listed = Object.entries({ ...(href !== undefined && { href }), ...attributes });
  const start = markup`<${tag}${listed.map(([name, value]) => markup` ${name}="${value}"`)}>`;
  if (tag === "br") return start;
  return markup`${start}${children.map((child) => nodeHtml(child, [...above, tag], links))}</${tag}>`;
}

function withCitations(text: string): Html {
  const pieces = text.split(/\[\[[!?]?([\w.-]+)\]\]/);
  const cite = (key: string): Html => markup`[<cite><a href="${citedAddress(key)}">${key}</a></cite>]`;
  return markup`${pieces.map((piece, place) => (place % 2 === 1 ? cite(piece) : piece))}`;
}

/** The keys of ReSpec's citations are those of Specref, which can look up all that have no regular address. */
function citedAddress(key: string): string {
  const [, series, number] = /^(rfc|bcp|std)0*(\d+)$/.exec(key.toLowerCase()) ?? [];
  if (!series) return `https://www.specref.org/?q=${key}`;
  return `https://www.rfc-editor.org/${series === "rfc" ? "rfc" : "info"}/${series}${number}`;
}
