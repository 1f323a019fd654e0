import { parseFragment } from "parse5";
import { isBlock, SPACE, walk } from "./elements.js";

/** Whether two pieces of a document differ only as a formatter or a checkout would make them differ. */
export function isSameMarkup(a: string, b: string): boolean {
  const [one = "", other = ""] = [a, b].map((text) => text.replace(/\r\n?/g, "\n"));
  // A template may give Markdown or plain text, where white space has a meaning.
  return one === other || (one.trimStart().startsWith("<") && essenceOf(one) === essenceOf(other));
}

/** The elements and the text, with one space wherever a browser would show one. */
function essenceOf(markup: string): string {
  const pieces: unknown[] = [];
  let [isAtEdge, hasSpace, verbatim] = [true, false, 0];
  for (const { node, isEnd } of walk(parseFragment(markup))) {
    if ("tagName" in node) {
      const attributes = node.attrs.map(({ name, value }) => `${name}=${value.replace(SPACE, " ").trim()}`).sort();
      pieces.push(isEnd ? [] : [node.tagName, ...attributes]);
      if (node.tagName === "pre") verbatim += isEnd ? -1 : 1;
      if (isBlock(node)) [isAtEdge, hasSpace] = [true, false];
    } else if ("data" in node) pieces.push({ comment: node.data.replace(SPACE, " ").trim() });
    else if ("value" in node && verbatim > 0) pieces.push(node.value);
    else if ("value" in node) {
      for (const [place, word] of node.value.split(SPACE).entries()) {
        hasSpace ||= place > 0;
        if (word === "") continue;
        pieces.push(hasSpace && !isAtEdge ? ` ${word}` : word);
        [isAtEdge, hasSpace] = [false, false];
      }
    }
  }
  return JSON.stringify(pieces);
}
