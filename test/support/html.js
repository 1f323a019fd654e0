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

/** What is wrong with the ids and links of a compiled site: an empty list if every link leads somewhere. */
export function brokenLinks(files) {
  const pages = Object.keys(files).filter((path) => /^html\/[^/]+\.html$/.test(path));
  const valuesOf = (elements, name) => elements.flatMap((element) => attribute(element, name) ?? []);
  const elements = new Map(pages.map((page) => [page, elementsOf(files[page])]));
  const ids = new Map(pages.map((page) => [page, valuesOf(elements.get(page), "id")]));
  return pages.flatMap((page) => {
    const repeated = ids.get(page).filter((id, place, all) => all.indexOf(id) !== place);
    const references = ["href", "src"].flatMap((name) => valuesOf(elements.get(page), name));
    const dangling = references.filter((reference) => {
      if (/^(https?:\/\/|mailto:|data:,$)/.test(reference)) return false;
      const { pathname, hash } = new URL(reference, `file:///${page}`);
      const target = pathname.slice(1);
      const exists = reference !== "" && Object.hasOwn(files, target);
      return !exists || (hash !== "" && !ids.get(target)?.includes(decodeURIComponent(hash.slice(1))));
    });
    return [...repeated.map((id) => `${page} repeats #${id}`), ...dangling.map((link) => `${page} links to ${link}`)];
  });
}
