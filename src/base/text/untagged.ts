const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'", nbsp: "\u00a0" };

/**
 * A description on one line, without its HTML tags, and with plain brackets around what it cites. It is for code that a
 * page loads, where the parser behind `plainText` would weigh too much.
 */
export function untagged(description: string): string {
  return description
    .replace(/<\/?[a-z][^<>]*>/gi, "")
    .replace(/\[\[[!?]?([^[\]]*)\]\]/g, "[$1]")
    .replace(/\s+/g, " ")
    .replace(/&(lt|gt|amp|quot|apos|nbsp);/g, (_, name: string) => ENTITIES[name] ?? "")
    .trim();
}
