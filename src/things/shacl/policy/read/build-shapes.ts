import rdf from "@rdfjs/data-model";
import type * as Rdf from "@rdfjs/types";
import { cached, closure, unique } from "../../../../base/collections.js";
import { localName, OWL, RDF, RDFS, SH } from "../../../../base/rdf/namespaces.js";
import { literal, Node, reference, type Literal, type Term } from "../../../jsonld/graph.js";
import type { Qualified, PolicyShape, Target } from "../shape.js";
import { parameterName, type Component, type PolicyConstraint, type Parameters } from "../shape.js";
import { xpathPattern } from "../../../../base/patterns/xpath.js";
import { readPath } from "./read-path.js";
import { keyOf, type ShapesGraph } from "./shapes-graph.js";

/** Up to so many levels of shapes, checking a node again costs less than remembering its verdict. */
const SHALLOW = 4;

/** The shape that a parameter stands in. */
interface Place {
  graph: ShapesGraph;
  term: Rdf.Term;
  shapeOf(term: Rdf.Term): PolicyShape;
}

const iri = ({ value }: Rdf.Term): string => value;
const count = ({ value }: Rdf.Term): number => Number(value);
const items = (head: Rdf.Term, { graph }: Place): Rdf.Term[] => graph.list(head) ?? [];
const shape = (value: Rdf.Term, { shapeOf }: Place): PolicyShape => shapeOf(value);
const shapes = (head: Rdf.Term, place: Place): PolicyShape[] => items(head, place).map(place.shapeOf);
const bound = (value: Rdf.Term): Literal => dataTerm(value) as Literal;
/** SHACL switches on by the literal `true`, and by no other spelling of that value. */
const isOn = (value: Rdf.Term | undefined): boolean => value?.value === "true";

/** How each component's parameter is read. Undefined where it makes no constraint. */
const READERS: { [C in Component]: (value: Rdf.Term, place: Place) => Parameters[C] | undefined } = {
  Class: iri,
  Datatype: iri,
  NodeKind: ({ value }) => localName(value),
  MinCount: count,
  MaxCount: count,
  MinExclusive: bound,
  MinInclusive: bound,
  MaxExclusive: bound,
  MaxInclusive: bound,
  MinLength: count,
  MaxLength: count,
  Pattern: ({ value }, { graph, term }) => xpathPattern(value, graph.values(term, "flags")[0]?.value),
  LanguageIn: (head, place) => items(head, place).map(({ value }) => value),
  UniqueLang: (value) => isOn(value) || undefined,
  Equals: iri,
  Disjoint: iri,
  LessThan: iri,
  LessThanOrEquals: iri,
  Not: shape,
  And: shapes,
  Or: shapes,
  Xone: shapes,
  Node: shape,
  QualifiedMinCount: qualified,
  QualifiedMaxCount: qualified,
  Closed: (value, place) => (isOn(value) ? allowedPredicates(place) : undefined),
  HasValue: dataTerm,
  In: (head, place) => items(head, place).map(dataTerm),
};
const COMPONENTS = new Map((Object.keys(READERS) as Component[]).map((each) => [SH + parameterName(each), each]));

/** The shapes with a target and all that they refer to, from a graph that keeps the syntax rules. */
export function buildPolicyShapes(graph: ShapesGraph): PolicyShape[] {
  const built = new Map<string, PolicyShape>();
  const nested = new Map<PolicyShape, PolicyShape[]>();
  const classes = classesOfClasses(graph);
  const blank = (term: Rdf.Term): PolicyShape => {
    const [path] = graph.values(term, "path");
    const targets = targetsOf(graph, term, classes);
    return { term, path: path && readPath(graph, path), targets, constraints: [], properties: [], isDeep: true };
  };
  const subjects = graph.quads.flatMap(({ subject, predicate }) => (predicate.value.startsWith(SH) ? subject : []));
  for (const each of unique(subjects, keyOf).map(blank)) if (each.targets.length > 0) built.set(keyOf(each.term), each);

  // The map grows as shapes name others.
  for (const each of built.values()) {
    const { term } = each;
    const named: PolicyShape[] = [];
    const shapeOf = (other: Rdf.Term): PolicyShape => {
      const found = cached(built, keyOf(other), () => blank(other));
      named.push(found);
      return found;
    };
    nested.set(each, named);
    if (isOn(graph.values(term, "deactivated")[0])) continue;
    each.properties = graph.values(term, "property").map(shapeOf);
    each.constraints = graph.about(term).flatMap(({ predicate, object }) => {
      const component = COMPONENTS.get(predicate.value);
      return component ? readConstraint(component, object, { graph, term, shapeOf }) : [];
    });
  }
  for (let level = 0; level < SHALLOW; level++) {
    const shallow = [...nested].filter(([, named]) => named.every(({ isDeep }) => !isDeep));
    for (const [each] of shallow) each.isDeep = false;
  }
  return [...built.values()];
}

function readConstraint<C extends Component>(component: C, value: Rdf.Term, place: Place): PolicyConstraint[] {
  const parameter = READERS[component](value, place);
  return parameter === undefined ? [] : [{ component, parameter } as PolicyConstraint];
}

function classesOfClasses(graph: ShapesGraph): Set<string> {
  const subclasses = (of: string): string[] =>
    graph.subjects(`${RDFS}subClassOf`, rdf.namedNode(of)).map(({ value }) => value);
  return new Set([`${RDFS}Class`, `${OWL}Class`].flatMap((top) => [top, ...closure(top, subclasses)]));
}

function targetsOf(graph: ShapesGraph, term: Rdf.Term, classes: ReadonlySet<string>): Target[] {
  const isClass =
    term.termType === "NamedNode" && graph.objects(term, `${RDF}type`).some(({ value }) => classes.has(value));
  const by = (kind: "class" | "subjectsOf" | "objectsOf", values: Rdf.Term[]): Target[] =>
    values.map((value) => ({ kind, iri: iri(value) }));
  return [
    ...graph.values(term, "targetNode").map((value): Target => ({ kind: "node", node: dataTerm(value) })),
    ...by("class", [...graph.values(term, "targetClass"), ...(isClass ? [term] : [])]),
    ...by("subjectsOf", graph.values(term, "targetSubjectsOf")),
    ...by("objectsOf", graph.values(term, "targetObjectsOf")),
  ];
}

function qualified(value: Rdf.Term, { graph, term, shapeOf }: Place): Qualified | undefined {
  const [own] = graph.values(term, "qualifiedValueShape");
  if (!own) return undefined;
  const holders = isOn(graph.values(term, "qualifiedValueShapesDisjoint")[0])
    ? graph.subjects(`${SH}property`, term)
    : [];
  const siblings = holders
    .flatMap((holder) => graph.values(holder, "property"))
    .flatMap((property) => graph.values(property, "qualifiedValueShape"))
    .filter((sibling) => !sibling.equals(own));
  return { count: count(value), shape: shapeOf(own), siblings: siblings.map(shapeOf) };
}

function allowedPredicates(place: Place): Set<string> {
  const { graph, term } = place;
  const paths = graph.values(term, "property").flatMap((property) => graph.values(property, "path"));
  const ignored = graph.values(term, "ignoredProperties").flatMap((head) => items(head, place));
  return new Set([...paths, ...ignored].filter(({ termType }) => termType === "NamedNode").map(iri));
}

/** A blank node of the shapes is in no document. */
function dataTerm(term: Rdf.Term): Term {
  if (term.termType === "Literal") return literal(term.value, iri(term.datatype), term.language.toLowerCase());
  return term.termType === "NamedNode" ? reference(iri(term)) : new Node("");
}
