import { CONTAINERS, parseProse, type Prose } from "../../compiler/emit/prose.js";
import { isWebAddress, joined, markup, type Html } from "./markup.js";

/** How a standalone page treats links. Without it they are left to ReSpec, in the document that takes the fragment. */
export interface ProseLinks {
  /** Where `#name` leads, if anywhere. */
  fragment(name: string): string | undefined;
  /** Whether the page can take an element with this id, which it does once. */
  claim(id: string): boolean;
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
  figcaption: ["figure"],
};
/** The classes that mean on a page what they mean in a specification. Any other might be one of the page's own. */
const PAGE_CLASSES = /^(note|ednote|issue|advisement|informative|rfc2119(-[\w-]+)?)$/;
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

/** Several texts, one after the other. */
export function passagesHtml(
  texts: readonly (string | undefined)[],
  links?: ProseLinks,
  bare = false,
): Html | undefined {
  const present = texts.filter((text) => text !== undefined);
  const parts = present.flatMap((text) => descriptionHtml(text, links, bare && present.length === 1) ?? []);
  return parts.length > 0 ? joined(parts, "\n") : undefined;
}

/** Most descriptions have no markup but `<code>`, and a full parse of each is a noticeable part of a build. */
function proseOf(text: string): Prose[] {
  const pieces = text.split(/<code>([^<]*)<\/code>/);
  if (pieces.some((piece) => /[<&]/.test(piece))) return parseProse(text);
  return pieces.map((piece, place) => (place % 2 === 1 ? { tag: "code", attributes: {}, children: [piece] } : piece));
}

function holdsBlock(node: Prose): boolean {
  return typeof node !== "string" && (CONTAINERS.includes(node.tag) || node.children.some(holdsBlock));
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
  const { href, ...attributes } = links ? forPage(node.attributes, links) : node.attributes;
  const isStray = PARENTS[tag]?.includes(above.at(-1) ?? "") === false;
  if (isStray || (links && tag === "a" && href === undefined)) {
    return markup`${children.map((child) => nodeHtml(child, above, links))}${isStray ? " " : ""}`;
  }
  const listed = Object.entries({ ...(href !== undefined && { href }), ...attributes });
  const start = markup`<${tag}${listed.map(([name, value]) => markup` ${name}="${value}"`)}>`;
  if (tag === "br" || tag === "hr") return start;
  return markup`${start}${children.map((child) => nodeHtml(child, [...above, tag], links))}</${tag}>`;
}

/** The attributes that still mean something outside the specification that they were written for. */
function forPage(
  { href, id, class: names, ...others }: Record<string, string>,
  links: ProseLinks,
): Record<string, string> {
  const kept = {
    href: href?.startsWith("#") ? links.fragment(href.slice(1)) : href && isWebAddress(href) ? href : undefined,
    id: id !== undefined && links.claim(id) ? id : undefined,
    class: names
      ?.split(/\s+/)
      .filter((name) => PAGE_CLASSES.test(name))
      .join(" "),
  };
  return {
    ...Object.fromEntries(Object.entries(kept).flatMap(([name, value]) => (value ? [[name, value]] : []))),
    ...others,
  };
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
