const LINK = /<([^<>]*)>((?:\s*;\s*[\w*-]+(?:\s*=\s*(?:"(?:[^"\\]|\\.)*"|[^\s",;]*))?)*)/g;

/** The target of the first link in a `Link` header (RFC 8288) that has the relation, and the media type if one is given. */
export function linkTo(headers: Headers, relation: string, type?: string): string | undefined {
  for (const [, target, parameters = ""] of (headers.get("link") ?? "").matchAll(LINK)) {
    const valueOf = (name: string): string => {
      const [, quoted, bare] = new RegExp(`;\\s*${name}\\s*=\\s*(?:"([^"]*)"|([^\\s;]*))`, "i").exec(parameters) ?? [];
      return (quoted ?? bare ?? "").toLowerCase();
    };
    if (valueOf("rel").split(/\s+/).includes(relation) && (type === undefined || valueOf("type") === type))
      return target;
  }
  return undefined;
}
