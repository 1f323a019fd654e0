import { parse } from "parse5";

/** Every element below a node, or in a text of HTML, that passes the test. */
export function elementsOf(root, test = () => true) {
  const children = (typeof root === "string" ? parse(root) : root).childNodes ?? [];
  return children.flatMap((node) => [...(node.tagName && test(node) ? [node] : []), ...elementsOf(node, test)]);
}

export function elementsNamed(root, ...tags) {
  return elementsOf(root, ({ tagName }) => tags.includes(tagName));
}

export function attribute(element, name) {
  return element.attrs.find((candidate) => candidate.name === name)?.value;
}

export function elementWithId(root, id) {
  return elementsOf(root, (element) => attribute(element, "id") === id)[0];
}

/** A node's text as a browser shows it, with runs of white space as one space. */
export function textIn(node) {
  const raw = (each) => each.value ?? (each.childNodes ?? []).map(raw).join("");
  return raw(node).replace(/\s+/g, " ").trim();
}

/** The rows of the W3C tables in a fragment. */
export function tableRows(fragment) {
  return elementsOf(fragment, (element) => attribute(element, "class") === "rfc2119-table-assertion").map((row) => {
    const [term, description, assignment, type] = elementsNamed(row, "td").map(textIn);
    return { id: attribute(row, "id"), term, description, assignment, type };
  });
}
