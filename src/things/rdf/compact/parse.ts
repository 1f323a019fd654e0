import type * as Rdf from "@rdfjs/types";
import { DataFactory, Parser } from "n3";
import { findingAt, type Finding, type Position } from "../../../base/findings/finding.js";
import type { Limits } from "../../../base/findings/limits.js";
import { decodeText, sniffEncoding, whyNotText } from "../../../base/text/decode.js";
import { Lines } from "../../../base/text/lines.js";
import { findBadEscapes } from "../../../compiler/read/escapes.js";
import type { Source } from "../../../compiler/read/statement.js";
import { explainSyntaxError, type TurtleToken } from "../../../compiler/read/syntax-error.js";
import { parseQuads } from "../../../compiler/read/turtle.js";
import type { Dataset } from "./dataset.js";

/** What `n3` needs of a stream, and the callbacks that `@types/n3` does not know. */
interface StreamParser {
  parse(
    input: { on(event: string, listener: (text?: string) => void): void },
    callbacks: { onToken(token: TurtleToken): void; onQuad(error: Error | null, quad?: Rdf.Quad | null): void },
  ): void;
}

const PIECE = 65_536;

/** Reads Turtle, TriG or N-Quads into a dataset. May throw a `LimitError`. */
export function parseInto(dataset: Dataset, source: Source, { size }: Limits): Finding[] {
  const { file, content } = source;
  if (typeof content !== "string" && content.length > size && sniffEncoding(content).encoding === "utf-8")
    return parseLarge(dataset, file, content);
  const { text, problem, encoding } = decodeText(content);
  if (problem || encoding !== "utf-8" || findBadEscapes(text).length > 0) {
    const { quads, placeOf, findings } = parseQuads(source, undefined, "");
    for (const quad of quads) dataset.add(quad, placeOf(quad.subject), placeOf(quad.object, placeOf(quad.subject)));
    return findings;
  }
  const failure = parsePieces(dataset, [text]);
  if (!failure) return [];
  const lines = new Lines(text);
  const { offset, message } = explainSyntaxError(failure, text, lines);
  return [findingAt({ file, ...lines.positionAt(offset) }, "error", "turtle-syntax", message)];
}

/** As one string, a dump would take two bytes a character as soon as any of them is not Latin. */
function parseLarge(dataset: Dataset, file: string, bytes: Uint8Array): Finding[] {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let isText = true;
  function* pieces(): Generator<string> {
    try {
      for (let start = 0; start < bytes.length; start += PIECE)
        yield decoder.decode(bytes.subarray(start, start + PIECE), { stream: start + PIECE < bytes.length });
    } catch {
      isText = false;
    }
  }
  const failure = parsePieces(dataset, pieces());
  const start = { file, line: 1, column: 1 };
  if (!isText) return [findingAt(start, "error", "turtle-encoding", whyNotText(bytes) ?? "The file is not UTF-8.")];
  if (!failure) return [];
  const { line = 1 } = (failure as { context?: { line?: number } }).context ?? {};
  const message = failure.message.replace(/ on line \d+\.$/, ".").slice(0, 200);
  return [findingAt({ ...start, line }, "error", "turtle-syntax", message)];
}

/**
 * Gives the syntax error, if there is one. Each quad is let go once it is added: keeping quads and tokens, as
 * `parseQuads` does for ontologies, takes several times the memory.
 */
function parsePieces(dataset: Dataset, pieces: Iterable<string>): Error | undefined {
  let current: TurtleToken | undefined;
  let string: TurtleToken | undefined;
  let blanks = 0;
  const placed = <T extends Rdf.Term>(term: T, token = current): T =>
    Object.assign(term, { at: token && { line: token.line, column: token.start + 1 } });
  const placeOf = (term: Rdf.Term): Position | undefined => (term as { at?: Position }).at;
  const factory = {
    ...DataFactory,
    namedNode: (iri: string) => placed(DataFactory.namedNode(iri)),
    blankNode: (label?: string) => placed(DataFactory.blankNode(label ?? `n${blanks++}`)),
    // A string is complete only at the next token.
    literal: (value: string, tag?: string | Rdf.NamedNode) => placed(DataFactory.literal(value, tag), string),
  } as Rdf.DataFactory;

  let failure: Error | undefined;
  const listeners = new Map<string, (text?: string) => void>();
  (new Parser({ factory, blankNodePrefix: "l" }) as unknown as StreamParser).parse(
    { on: (event, listener) => void listeners.set(event, listener) },
    {
      onToken: (token) => {
        current = token;
        if (token.type === "literal") string = token;
      },
      onQuad: (error, quad) => {
        if (error) failure ??= error;
        else if (quad) dataset.add(quad, placeOf(quad.subject), placeOf(quad.object));
      },
    },
  );
  // Given a stream, the parser works in the caller's turn, so that a limit can stop it.
  for (const piece of pieces) if (!failure) listeners.get("data")?.(piece);
  listeners.get("end")?.();
  return failure;
}
