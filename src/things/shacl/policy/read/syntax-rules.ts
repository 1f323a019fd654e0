/** SHACL's syntax rules, and what else keeps a triple from having the effect that it is meant to have. */
import type * as Rdf from "@rdfjs/types";
import { localName, OWL, RDF, SH } from "../../../../base/rdf/namespaces.js";
import { didYouMean } from "../../../../base/text/suggest.js";
import { listOf } from "../../../../base/text/wording.js";
import { LANG_STRING, literal, XSD_BOOLEAN, XSD_STRING } from "../../../jsonld/graph.js";
import { NODE_KINDS } from "../shape.js";
import { isIntegerType, isWellFormed } from "../../values/datatypes.js";
import { orderedValue } from "../../values/order.js";
import { PatternError } from "../../../../base/patterns/parse.js";
import { xpathPattern } from "../../../../base/patterns/xpath.js";
import { MOST_PARTS, readPath } from "./read-path.js";
import { keyOf, type ShapesGraph } from "./shapes-graph.js";

/** What is wrong with a value, as the rest of a sentence that starts with the property's name. */
type Rule = (value: Rdf.Term, graph: ShapesGraph, shape: Rdf.Term) => string | undefined;

const words = (text: string): Set<string> => new Set(text.split(/\s+/));
const hasPath = (graph: ShapesGraph, shape: Rdf.Term): boolean => graph.values(shape, "path").length > 0;
const isIri = (value: Rdf.Term): boolean => value.termType === "NamedNode";
const datatypeOf = (value: Rdf.Term): string => (value.termType === "Literal" ? value.datatype.value : "");
const isString = (value: Rdf.Term): boolean => datatypeOf(value) === XSD_STRING;
const unquoted = (value: Rdf.Term): string => (isString(value) ? ", written without quotes" : "");

const takes =
  (what: string, fits: (value: Rdf.Term) => boolean): Rule =>
  (value) =>
    fits(value) ? undefined : `takes ${what}.`;

const anything: Rule = () => undefined;
const iri = takes("an IRI", isIri);

const count: Rule = (value) =>
  isIntegerType(datatypeOf(value)) && /^\+?\d+$/.test(value.value)
    ? undefined
    : `takes a whole number from 0 up${unquoted(value)}.`;

const boolean: Rule = (value) =>
  datatypeOf(value) === XSD_BOOLEAN && isWellFormed(value.value, XSD_BOOLEAN)
    ? undefined
    : `takes true or false${unquoted(value)}.`;

const bound = takes(
  "a well-formed literal that has an order: a number, a string with no language, a boolean, a date, a time or a duration",
  (value) => orderedValue(literal(value.value, datatypeOf(value))) !== undefined,
);

const oneOf =
  (names: string[]): Rule =>
  (value) => {
    if (isIri(value) && names.some((name) => value.value === SH + name)) return undefined;
    const prefixed = names.map((name) => `sh:${name}`);
    return `takes ${listOf(prefixed, "or")}.${didYouMean(`sh:${localName(value.value)}`, prefixed)}`;
  };

const listWith =
  (rule: Rule): Rule =>
  (value, graph, shape) => {
    const items = graph.list(value);
    return items ? items.map((item) => rule(item, graph, shape)).find(Boolean) : "takes a list that ends, as in ( … ).";
  };

const anyShape: Rule = (value, graph) => {
  if (value.termType === "Literal") return "takes shapes, and a literal is none.";
  if (graph.list(value)) return "has a list where a shape belongs.";
  // Every node would conform to a name that is misspelt.
  return isIri(value) && graph.about(value).length === 0
    ? `names the shape <${value.value}>, which is in none of the files.`
    : undefined;
};

const flags = takes(
  "a string of the letters i, m, s, x and q",
  (value) => isString(value) && /^[imsxqu]*$/.test(value.value),
);

const pattern: Rule = (value, graph, shape) => {
  if (!isString(value)) return "takes a string.";
  try {
    xpathPattern(value.value, graph.values(shape, "flags")[0]?.value);
    return undefined;
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    return `can't be run: ${error.message}.`;
  }
};

/** Every property of SHACL Core, with the rule for its values. */
const PROPERTIES = new Map<string, Rule>(
  Object.entries<Rule>({
    "targetClass targetObjectsOf targetSubjectsOf class datatype equals disjoint lessThan lessThanOrEquals": iri,
    targetNode: takes("an IRI or a literal", ({ termType }) => termType !== "BlankNode"),
    "minCount maxCount minLength maxLength qualifiedMinCount qualifiedMaxCount": count,
    "deactivated uniqueLang qualifiedValueShapesDisjoint": boolean,
    closed: (value, ...place) =>
      boolean(value, ...place) ?? (value.value === "1" ? "is switched on only by the word true." : undefined),
    "minExclusive minInclusive maxExclusive maxInclusive": bound,
    nodeKind: oneOf(NODE_KINDS),
    severity: (value, ...place) =>
      (value.value.startsWith(SH) ? oneOf(["Violation", "Warning", "Info"]) : iri)(value, ...place),
    message: takes("a string", (value) => isString(value) || datatypeOf(value) === LANG_STRING),
    pattern,
    flags,
    "in alternativePath": listWith(anything),
    languageIn: listWith(takes("a list of strings", isString)),
    ignoredProperties: listWith(takes("a list of IRIs", isIri)),
    "and or xone": listWith(anyShape),
    "not qualifiedValueShape": anyShape,
    node: (value, graph, shape) =>
      hasPath(graph, value) ? "takes a shape with no sh:path. Use sh:property." : anyShape(value, graph, shape),
    property: (value, graph) => (hasPath(graph, value) ? undefined : "has a shape that has no sh:path."),
    path: (value, graph) =>
      readPath(graph, value) === undefined
        ? `is no SHACL path of up to ${MOST_PARTS} parts: an IRI, a list of two or more paths, or a blank node with one operator such as sh:inversePath.`
        : undefined,
    "inversePath zeroOrMorePath oneOrMorePath zeroOrOnePath hasValue": anything,
    "name description order group defaultValue declare prefix namespace": anything,
  }).flatMap(([names, rule]) => [...words(names)].map((name) => [name, rule] as const)),
);

const SINGLE = words(
  `path severity deactivated datatype nodeKind minCount maxCount minExclusive minInclusive maxExclusive maxInclusive
   minLength maxLength pattern flags languageIn uniqueLang qualifiedValueShape qualifiedMinCount qualifiedMaxCount
   qualifiedValueShapesDisjoint closed ignoredProperties in`,
);
const NEED_PATH = words("minCount maxCount uniqueLang lessThan lessThanOrEquals qualifiedValueShape");
const NESTING = words("node not and or xone");
const DASH = "http://datashapes.org/dash#";
/** The terms of DASH that only lay out a form. */
const COSMETIC = words("editor viewer propertyRole hidden readOnly");

/** Why a triple of a policy's shapes can't be used, if it can't. */
export function objection(graph: ShapesGraph, { subject, predicate, object }: Rdf.Quad): string | undefined {
  const name = localName(predicate.value);
  if (predicate.value === `${OWL}imports`)
    return "owl:imports is not followed. Give the other file with a --shapes of its own.";
  if (predicate.value === DASH + name && !COSMETIC.has(name))
    return `dash:${name} is not SHACL Core, and can't be run.`;
  if (object.termType === "Quad" && (predicate.value === SH + name || predicate.value === `${RDF}first`))
    return "A triple term is not SHACL Core, and can't be run.";
  if (predicate.value === `${RDF}type`) return typeObjection(object.value, hasPath(graph, subject));
  if (predicate.value !== SH + name) return undefined;

  const rule = PROPERTIES.get(name);
  if (!rule) {
    const hint = /^(target|sparql|select|ask|rule|js\w*)$/.test(name) ? "" : didYouMean(name, [...PROPERTIES.keys()]);
    return `sh:${name} is not SHACL Core, and can't be run.${hint}`;
  }
  const fault = rule(object, graph, subject);
  if (fault) return `sh:${name} ${fault}`;
  if (SINGLE.has(name) && !object.equals(graph.values(subject, name)[0]))
    return `A shape can have only one sh:${name}. Give each a shape of its own.`;
  if (NEED_PATH.has(name) && !hasPath(graph, subject)) return `sh:${name} needs an sh:path in the same shape.`;
  if (NESTING.has(name) && comesRound(graph, subject))
    return `This sh:${name} leads back to its own shape with no sh:path between, and would never end.`;
  return undefined;
}

function typeObjection(type: string, withPath: boolean): string | undefined {
  if (type === `${SH}NodeShape` && withPath) return "An sh:NodeShape can't have an sh:path. Put it in an sh:property.";
  return type === `${SH}PropertyShape` && !withPath ? "This sh:PropertyShape has no sh:path." : undefined;
}

/** Whether checking a node against a shape takes checking the same node against the same shape. */
function comesRound(graph: ShapesGraph, start: Rdf.Term): boolean {
  const reached = new Map([[keyOf(start), start]]);
  for (const shape of reached.values()) {
    if (hasPath(graph, shape)) continue;
    const nested = [...NESTING].flatMap((name) => graph.values(shape, name));
    for (const next of nested.flatMap((term) => graph.list(term) ?? term)) {
      if (next.equals(start)) return true;
      reached.set(keyOf(next), next);
    }
  }
  return false;
}
