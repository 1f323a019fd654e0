const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
/** A value without quotes is a token by the grammar. Servers also write media types and URIs so. */
const PARAMETER = String.raw`\s*;\s*([\w!#$%&'*+.^\x60|~-]*)(?:\s*=\s*(${QUOTED}|[^\s",;]*))?`;
const LINK = new RegExp(`<([^<>]*)>((?:${PARAMETER})*)`, "g");

/** One link of a `Link` header. The names of its parameters are in lower case. */
export interface HeaderLink {
  target: string;
  parameters: Map<string, string>;
}

/** The first link of a response that has the relation, and the media type if one is given, as RFC 8288 reads them. */
export function linkOf(headers: Headers, url: string, relation: string, type?: string): HeaderLink | undefined {
  for (const [, target = "", written = ""] of (headers.get("link") ?? "").matchAll(LINK)) {
    const parameters = parametersOf(written);
    const folded = (name: string): string => parameters.get(name)?.toLowerCase() ?? "";
    // An anchor makes it the link of some other resource.
    const isOwn = URL.parse(parameters.get("anchor") ?? "", url)?.href === URL.parse("", url)?.href;
    if (isOwn && folded("rel").split(/\s+/).includes(relation) && (type === undefined || folded("type") === type))
      return { target: target.trim(), parameters };
  }
  return undefined;
}

/** Of two with one name, the first counts. */
function parametersOf(written: string): Map<string, string> {
  const pairs = [...written.matchAll(new RegExp(PARAMETER, "g"))].map(([, name = "", value = ""]): [string, string] => [
    name.toLowerCase(),
    value.startsWith('"') ? value.slice(1, -1).replace(/\\(.)/g, "$1") : value,
  ]);
  return new Map(pairs.reverse());
}
