import rdf from "@rdfjs/data-model";
import type * as Rdf from "@rdfjs/types";
import { WotcError } from "../../base/findings/errors.js";
import { findingAt, hasErrors, type Finding } from "../../base/findings/finding.js";
import { localName, OWL, RDF, RDFS, SH } from "../../base/rdf/namespaces.js";
import { didYouMean } from "../../base/text/suggest.js";
import type { Source } from "../../compiler/read/statement.js";
import { parseQuads } from "../../compiler/read/turtle.js";
import { ShapesGraph } from "./shapes-graph.js";

const words = (text: string): Set<string> => new Set(text.split(/\s+/));
const CORE = words(
  `targetClass targetNode targetObjectsOf targetSubjectsOf property path alternativePath inversePath zeroOrMorePath
   oneOrMorePath zeroOrOnePath class datatype nodeKind minCount maxCount minExclusive minInclusive maxExclusive
   maxInclusive minLength maxLength pattern flags languageIn uniqueLang equals disjoint lessThan lessThanOrEquals not and
   or xone node qualifiedValueShape qualifiedMinCount qualifiedMaxCount qualifiedValueShapesDisjoint closed
   ignoredProperties hasValue in severity message deactivated name description order group defaultValue declare prefix
   namespace`,
);
const LISTS = words("in languageIn and or xone ignoredProperties alternativePath");
const COUNTS = words("minCount maxCount minLength maxLength qualifiedMinCount qualifiedMaxCount");
const IRIS = words("targetClass targetObjectsOf targetSubjectsOf class datatype nodeKind equals disjoint severity");
const NEED_PATH = words("minCount maxCount uniqueLang lessThan lessThanOrEquals qualifiedValueShape");
const NESTING = words("node not and or xone");
const DASH = "http://datashapes.org/dash#";
/** The terms of DASH that only lay out a form. */
const COSMETIC = words("editor viewer propertyRole hidden readOnly");

/** Reads the files of `--shapes` as one graph. Throws for whatever the engine would skip in silence, or choke on. */
export function readSiteShapes(sources: readonly Source[]): ShapesGraph {
  const files = sources.map((source, index) => parseQuads(source, "text/turtle", `p${index}_`));
  const written = new ShapesGraph(files.flatMap(({ quads }) => quads));
  const findings = files.flatMap(({ quads, placeOf, findings: read }): Finding[] => {
    const refusals = quads.flatMap((quad) => {
      const message = objection(written, quad);
      return message ? findingAt(placeOf(quad.predicate), "error", "shapes-unsupported", message) : [];
    });
    return [...read, ...refusals.sort((a, b) => a.line - b.line || a.column - b.column)];
  });
  const quads = written.quads.flatMap((quad) => prepared(written, quad));
  if (!hasErrors(findings) && !quads.some(({ predicate }) => predicate.value.startsWith(`${SH}target`))) {
    const start = { file: sources[0]?.file ?? "", line: 1, column: 1 };
    findings.push(
      findingAt(start, "error", "shapes-unsupported", "No shape has a target, so nothing would be checked."),
    );
  }
  const first = findings.find(({ severity }) => severity === "error");
  if (!first) return new ShapesGraph(quads);
  throw new WotcError(
    `The shapes can't be used. ${first.file}:${first.line}:${first.column}: ${first.message}`,
    findings,
  );
}

function objection(shapes: ShapesGraph, { subject, predicate: { value: iri }, object }: Rdf.Quad): string | undefined {
  const name = localName(iri);
  const hasPath = (shape: Rdf.Term): boolean => shapes.objects(shape, `${SH}path`).length > 0;
  if (iri === `${OWL}imports`) return "owl:imports is not followed. Give the other file with a --shapes of its own.";
  if (iri === DASH + name && !COSMETIC.has(name)) return `dash:${name} is not SHACL Core, and can't be run.`;
  if (iri !== SH + name) return undefined;
  if (!CORE.has(name)) {
    const hint = /^(target|sparql|select|ask|rule|js\w*)$/.test(name) ? "" : didYouMean(name, CORE);
    return `sh:${name} is not SHACL Core, and can't be run.${hint}`;
  }
  if (LISTS.has(name) && !shapes.list(object)) return `sh:${name} takes a list that ends, as in ( … ).`;
  if (COUNTS.has(name) && !/^\+?\d+$/.test(object.value)) return `sh:${name} takes a whole number.`;
  if (IRIS.has(name) && object.termType !== "NamedNode") return `sh:${name} takes an IRI.`;
  if (NEED_PATH.has(name) && !hasPath(subject)) return `sh:${name} needs an sh:path in the same shape.`;
  if (name === "property" && !hasPath(object)) return "The shape of this sh:property has no sh:path.";
  if (name === "node" && shapes.about(object).length === 0) return "The shape of this sh:node is in none of the files.";
  if (name === "path" && !isPath(shapes, object, [])) return "This sh:path is no SHACL path.";
  if (name === "flags" && !/^(?!.*(.).*\1)[imsu]*$/.test(object.value))
    return "Of sh:flags, only i, m and s can be run.";
  if (name === "pattern" && !compiles(object.value, flagsOf(shapes, subject).includes("u") ? "u" : ""))
    return "This sh:pattern is not a regular expression that JavaScript can run.";
  if (NESTING.has(name) && comesRound(shapes, subject))
    return `This sh:${name} leads back to its own shape with no sh:path between, and would never end.`;
  return undefined;
}

function isPath(shapes: ShapesGraph, term: Rdf.Term, outer: Rdf.Term[]): boolean {
  if (term.termType !== "BlankNode") return term.termType === "NamedNode" && term.value !== `${RDF}nil`;
  if (outer.some((each) => each.equals(term))) return false;
  const operators = shapes.about(term).filter(({ predicate }) => /shacl#\w+Path$/.test(predicate.value));
  const parts = shapes.list(term) ?? (operators.length === 1 ? operators.map(({ object }) => object) : []);
  return parts.length > 0 && parts.every((part) => isPath(shapes, part, [...outer, term]));
}

/** Whether checking a node against a shape takes checking the same node against the same shape. */
function comesRound(shapes: ShapesGraph, start: Rdf.Term): boolean {
  const reached = new Map([[start.value, start]]);
  for (const shape of reached.values()) {
    if (shapes.objects(shape, `${SH}path`).length > 0) continue;
    const nested = [...NESTING].flatMap((name) => shapes.objects(shape, SH + name));
    for (const next of nested.flatMap((term) => shapes.list(term) ?? term)) {
      if (next.equals(start)) return true;
      reached.set(next.value, next);
    }
  }
  return false;
}

/** JavaScript reads `\p{L}` as the letter p and so on, unless it is told otherwise. */
function flagsOf(shapes: ShapesGraph, shape: Rdf.Term): string {
  const flags = shapes.objects(shape, `${SH}flags`)[0]?.value ?? "";
  const hasCategory = shapes.objects(shape, `${SH}pattern`).some(({ value }) => /\\p\{/i.test(value));
  return hasCategory && !flags.includes("u") ? `${flags}u` : flags;
}

function compiles(pattern: string, flags: string): boolean {
  try {
    return Boolean(new RegExp(pattern, flags));
  } catch {
    return false;
  }
}

/** What the engine gets for a triple. A class target also takes the nodes that the data lists under the class's IRI. */
function prepared(shapes: ShapesGraph, quad: Rdf.Quad): Rdf.Quad[] {
  const { subject, predicate, object } = quad;
  const say = (name: string, value: Rdf.Quad["object"]): Rdf.Quad => rdf.quad(subject, rdf.namedNode(SH + name), value);
  if (predicate.value === `${SH}flags`) return [];
  if (predicate.value === `${SH}pattern`) return [quad, say("flags", rdf.literal(flagsOf(shapes, subject)))];
  if (predicate.value === `${SH}targetClass`) return [quad, say("targetObjectsOf", object)];
  const isClass = predicate.value === `${RDF}type` && [`${RDFS}Class`, `${OWL}Class`].includes(object.value);
  const isShape = isClass && shapes.about(subject).some((each) => each.predicate.value.startsWith(SH));
  return isShape && subject.termType === "NamedNode"
    ? [quad, say("targetClass", subject), say("targetObjectsOf", subject)]
    : [quad];
}
