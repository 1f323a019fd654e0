import type { DefaultTreeAdapterTypes as Html } from "parse5";

/** A node on the way in, or an element on the way out. */
export type Step = { node: Html.ChildNode; isEnd: boolean };

/** The nodes below a parent in the order of the text, without recursion, since a document may nest at any depth. */
export function* walk(parent: Html.ParentNode): Generator<Step> {
  const stack: Step[] = [];
  const push = ({ childNodes }: Html.ParentNode): void => {
    for (const node of childNodes.toReversed()) stack.push({ node, isEnd: false });
  };
  push(parent);
  for (let step = stack.pop(); step; step = stack.pop()) {
    yield step;
    const { node, isEnd } = step;
    if (isEnd || !("tagName" in node)) continue;
    stack.push({ node, isEnd: true });
    push(node);
  }
}

const BLOCKS = new Set(
  `address article aside blockquote br caption col colgroup dd details div dl dt figcaption figure footer h1 h2 h3 h4 h5
  h6 header hr li nav ol p pre section summary table tbody td tfoot th thead tr ul`.split(/\s+/),
);

/** Whether the node's edges part words, so that white space beside them makes no difference. */
export function isBlock(node: Html.ChildNode): boolean {
  return BLOCKS.has(node.nodeName);
}

/** White space as HTML has it, which a no-break space is not. */
export const SPACE = /[ \t\n\r\f]+/g;
