import type { BlankNode, DataFactory, NamedNode, Quad, Term } from "@rdfjs/types";
import { DataFactory as n3Factory, Parser } from "n3";
import { findingAt, hasErrors, type Finding, type Location } from "../../base/findings/finding.js";
import { decodeText } from "../../base/text/decode.js";
import { Lines } from "../../base/text/lines.js";
import { findBadEscapes, offsetBefore } from "./escapes.js";
import type { ParsedSource, Source, Statement, Value } from "./statement.js";
import { explainSyntaxError, type TurtleToken } from "./syntax-error.js";

/** Quads, with the place at which each of their terms was written. */
export interface ParsedQuads {
  quads: Quad[];
  prefixes: Record<string, string>;
  /** Each prefix as it was declared. */
  declarations: [name: string, namespace: NamedNode][];
  /** `fallback` is for a term that the syntax implies, such as the end of a list. */
  placeOf(term: Term, fallback?: Location): Location;
  /** Whether a literal is in triple quotes, so that its line breaks are those of the file. */
  isLong(term: Term): boolean;
  findings: Finding[];
}

/** `@types/n3` does not know the callbacks of version 2. */
interface ObservableParser {
  parse(
    text: string,
    callbacks: { onToken(token: TurtleToken): void; onPrefix(name: string, iri: NamedNode): void },
  ): Quad[];
}

/** Reads an ontology or a shapes file, the `index`th source of a model. */
export function parseTurtle(source: Source, index: number): ParsedSource {
  const { quads, declarations, placeOf, isLong, findings } = parseQuads(
    source,
    "text/turtle",
    `s${index}_`,
    withLineFeeds,
  );
  const statements: Statement[] = [];
  for (const quad of quads) {
    const [subject, object] = [valueOf(quad.subject), valueOf(quad.object)];
    const subjectAt = placeOf(quad.subject);
    if (subject && object) {
      const at = placeOf(quad.object, subjectAt);
      const places = { at, subjectAt, predicateAt: placeOf(quad.predicate, at) };
      const lines = object.value.includes("\n") && isLong(quad.object) && { lines: object.value.split("\n").length };
      const { value: predicate } = quad.predicate;
      statements.push({ subject: subject.value, predicate, object, ...places, ...lines, source: index });
    } else {
      const at = placeOf(quad.predicate, subjectAt);
      findings.push(findingAt(at, "warning", "ontology-ignored", "A triple term is not understood."));
    }
  }
  const prefixes = declarations.map(([name, iri]) => ({ name, namespace: iri.value, at: placeOf(iri) }));
  return { file: source.file, statements, prefixes, findings };
}

/** A checkout with other line endings must give the same output, also where a description spans lines. */
function withLineFeeds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** Reads Turtle, or with no `format` also TriG and N-Quads. Blank nodes get labels that start with `blankPrefix`. */
export function parseQuads(
  source: Source,
  format: string | undefined,
  blankPrefix: string,
  prepare = (text: string): string => text,
): ParsedQuads {
  const { file } = source;
  const { text: decoded, problem, encoding } = decodeText(source.content);
  const text = prepare(decoded);
  const start = { file, line: 1, column: 1 };
  const result: ParsedQuads = {
    quads: [],
    prefixes: {},
    declarations: [],
    placeOf: () => start,
    isLong: () => false,
    findings: [],
  };
  const { findings } = result;
  if (problem) {
    findings.push(findingAt({ file, ...problem }, "error", "turtle-encoding", problem.message));
    return result;
  }
  if (encoding !== "utf-8") {
    findings.push(findingAt(start, "warning", "turtle-encoding", "The file is UTF-16. Turtle is UTF-8: save it so."));
  }

  const original = new Lines(text);
  const escapes = findBadEscapes(text);
  for (const { offset, character, needless } of escapes) {
    const at = { file, ...original.positionAt(offset) };
    const message = needless
      ? `"\\${character}" is no Turtle escape, and is read as "${character}". Remove the backslash, or double it if it is meant.`
      : `"\\${character.trim()}" is no Turtle escape. Write a backslash as "\\\\".`;
    findings.push(findingAt(at, needless ? "warning" : "error", "turtle-escape", message));
  }
  if (hasErrors(findings)) return result;

  const cuts = escapes.map((escape) => escape.offset);
  const repaired = [-1, ...cuts].map((cut, index) => text.slice(cut + 1, cuts[index])).join("");
  const lines = cuts.length > 0 ? new Lines(repaired) : original;
  const locate = (offset: number): Location => ({ file, ...original.positionAt(offsetBefore(cuts, offset)) });

  const tracker = trackTerms(blankPrefix);
  const parser = new Parser({ format, factory: tracker.factory, blankNodePrefix: "l" }) as unknown as ObservableParser;
  try {
    result.quads = parser.parse(repaired, {
      onToken: tracker.onToken,
      onPrefix: (name, iri) => {
        result.prefixes[name] = iri.value;
        result.declarations.push([name, iri]);
      },
    });
  } catch (error) {
    const { offset, message } = explainSyntaxError(error, repaired, lines);
    findings.push(findingAt(locate(offset), "error", "turtle-syntax", message));
  }
  const offsetOf = (token: TurtleToken): number => lines.offsetAt({ line: token.line, column: token.start + 1 });
  result.placeOf = (term, fallback = start) => {
    const token = tracker.tokens.get(term);
    if (!token) return fallback;
    const start = locate(offsetOf(token));
    const isOneLine = (token.endLine ?? token.line) === token.line && token.end > token.start;
    // Some tokens take the blanks after them along.
    const { length } = repaired.slice(offsetOf(token), offsetOf(token) + token.end - token.start).trimEnd();
    return isOneLine ? { ...start, endColumn: start.column + length } : start;
  };
  result.isLong = (term) => {
    const token = tracker.tokens.get(term);
    return token !== undefined && ['"""', "'''"].some((quotes) => repaired.startsWith(quotes, offsetOf(token)));
  };
  return result;
}

/** A factory that notes the token behind each term, and numbers blank nodes without n3's process-wide counter. */
function trackTerms(blankPrefix: string): {
  factory: DataFactory;
  tokens: Map<Term, TurtleToken>;
  onToken(token: TurtleToken): void;
} {
  const tokens = new Map<Term, TurtleToken>();
  let current: TurtleToken | undefined;
  let literal: TurtleToken | undefined;
  let previousLiteral: TurtleToken | undefined;
  let blanks = 0;
  const note = <T extends Term>(term: T, token = current): T => {
    if (token) tokens.set(term, token);
    return term;
  };
  const factory = {
    ...n3Factory,
    namedNode: (iri: string) => note(n3Factory.namedNode(iri)),
    blankNode: (label?: string): BlankNode => note(n3Factory.blankNode(blankPrefix + (label ?? `n${blanks++}`))),
    // A string is complete only at the next token, which in a list may be another literal.
    literal: (value: string, tag?: string | NamedNode) =>
      note(n3Factory.literal(value, tag), current === literal && tag === undefined ? previousLiteral : literal),
  } as DataFactory;
  const onToken = (token: TurtleToken): void => {
    current = token;
    if (token.type === "literal") [previousLiteral, literal] = [literal, token];
  };
  return { factory, tokens, onToken };
}

function valueOf(term: Term): Value | undefined {
  if (term.termType === "NamedNode") return { kind: "iri", value: term.value };
  if (term.termType === "BlankNode") return { kind: "blank", value: `_:${term.value}` };
  if (term.termType !== "Literal") return undefined;
  return { kind: "literal", value: term.value, datatype: term.datatype.value, language: term.language };
}
