/** OPC UA's identifier strings (OPC 10000-6, 5.1.12), for what a pattern can't say of them. */

const NAMESPACE_ZERO = "http://opcfoundation.org/UA/";
const [MOST_INDEX, MOST_NUMBER, LONGEST_ID, LONGEST_NAME] = [65_535, 4_294_967_295, 4096, 512];

export interface NodeId {
  /** `svr=` or `svu=`, which make it an ExpandedNodeId. */
  hasServer: boolean;
  index?: number;
  uri?: string;
  kind: string;
  identifier: string;
}

/** Takes a NodeId apart. Whether its identifier is well formed is for the ontology's pattern to say. */
export function parseNodeId(text: string): NodeId | undefined {
  const [, server, index, uri, kind, identifier = ""] =
    /^(sv[ru]=[^;]*;)?(?:ns=(\d+);|nsu=([^;]+);)?([isgb])=([^]*)$/.exec(text) ?? [];
  if (kind === undefined) return undefined;
  return {
    hasServer: server !== undefined,
    index: index === undefined ? undefined : Number(index),
    uri,
    kind,
    identifier,
  };
}

/** The limit or rule that a well-formed NodeId breaks, as a sentence. */
export function nodeIdProblem({ index, kind, identifier }: NodeId): string | undefined {
  if (index !== undefined && index > MOST_INDEX) return `A namespace index is at most ${MOST_INDEX}.`;
  if (kind === "i" && Number(identifier) > MOST_NUMBER) return `A numeric identifier is at most ${MOST_NUMBER}.`;
  if (kind === "s" && isLonger(identifier, LONGEST_ID))
    return `A string identifier has at most ${LONGEST_ID} characters.`;
  const bytes = (identifier.length / 4) * 3 - (identifier.endsWith("==") ? 2 : identifier.endsWith("=") ? 1 : 0);
  return kind === "b" && bytes > LONGEST_ID ? `An opaque identifier has at most ${LONGEST_ID} bytes.` : undefined;
}

/** OPC UA writes such a NodeId without a namespace. Some stacks write it all the same. */
export function namesNamespaceZero({ index, uri }: NodeId): boolean {
  return index === 0 || uri === NAMESPACE_ZERO;
}

/** The limit or rule that a well-formed QualifiedName breaks, as a sentence. */
export function qualifiedNameProblem(text: string): string | undefined {
  const [, index, uri, name = ""] = /^(?:(\d+):|nsu=([^;]+);)?([^]*)$/.exec(text) ?? [];
  if (uri === NAMESPACE_ZERO) return 'A name in namespace 0 is written without "nsu=".';
  if (uri !== undefined && name === "") return "The name after the namespace is empty.";
  if (Number(index) > MOST_INDEX) return `A namespace index is at most ${MOST_INDEX}.`;
  return isLonger(name, LONGEST_NAME) ? `A name has at most ${LONGEST_NAME} characters.` : undefined;
}

function isLonger(text: string, characters: number): boolean {
  return text.length > 2 * characters || (text.length > characters && [...text].length > characters);
}

/** The namespace index of a QualifiedName, if it has one. */
export function nameIndex(text: string): number | undefined {
  const index = /^(\d+):/.exec(text)?.[1];
  return index === undefined ? undefined : Number(index);
}

/** The namespace indexes in a browse path. */
export function pathIndexes(path: string): number[] {
  return [...path.replace(/&[^]/g, "_").matchAll(/[/.<>#!](\d+):/g)].map(([, index]) => Number(index));
}
