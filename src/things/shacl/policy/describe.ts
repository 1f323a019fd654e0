import type * as Rdf from "@rdfjs/types";
import type { Severity } from "../../../base/findings/finding.js";
import { localName, RDFS, WOTC } from "../../../base/rdf/namespaces.js";
import { predicatesOf } from "../../../base/rdf/property-path.js";
import { quote } from "../../../base/text/wording.js";
import type { ShapesGraph } from "./read/shapes-graph.js";
import { parameterName, type Component, type PolicyShape } from "./shape.js";

/** The rule id of a shape that has no name, and that no named shape holds. */
export const POLICY_RULE = "site-policy";

const SEVERITIES = new Map<string, Severity>([
  ["Warning", "warning"],
  ["Info", "info"],
]);

/** What the findings of a shape have in common. */
export interface Description {
  rule: string;
  severity: Severity;
  message: string | undefined;
  /** What the shape that gives the rule its id says of itself. */
  about: string | undefined;
  /** The predicates in its path, and those whose objects it or its holder targets. */
  steps: Set<string>;
  targets: Set<string>;
  /** Its constraint of a component, as in `sh:minCount 1`. */
  constraintOf(component: Component): string;
}

/** A blank shape goes by the name of the shape that holds it, and by its message if it has none. */
export function describeShape(graph: ShapesGraph, { term, path, constraints }: PolicyShape): Description {
  const chain = graph.holders(term);
  const idOf = (each: Rdf.Term): string =>
    graph.objects(each, `${WOTC}assertion`)[0]?.value ?? (each.termType === "NamedNode" ? localName(each.value) : "");
  const named = chain.find(idOf);
  const inner = graph.values(term, "node");
  const properties = inner.flatMap((each) => graph.values(each, "property"));
  const speakers = [...chain, ...(inner.length === 1 ? inner : []), ...(properties.length === 1 ? properties : [])];
  const phrases = new Map(constraints.map(({ component }) => [component, phraseOf(graph, term, component)]));
  return {
    rule: named ? idOf(named) : POLICY_RULE,
    severity: SEVERITIES.get(localName(graph.values(term, "severity")[0]?.value ?? "")) ?? "error",
    message: firstText(speakers.map((each) => graph.values(each, "message"))),
    about: named && firstText([graph.values(named, "description"), graph.objects(named, `${RDFS}comment`)]),
    steps: new Set(path === undefined ? [] : predicatesOf(path)),
    targets: new Set(chain.flatMap((each) => graph.values(each, "targetObjectsOf")).map(({ value }) => value)),
    constraintOf: (component) => phrases.get(component) ?? "",
  };
}

/** From the first list that has any, the text in English or else the first. */
function firstText(lists: Rdf.Term[][]): string | undefined {
  const texts = lists.find(({ length }) => length > 0) ?? [];
  return (texts.find((text) => text.termType === "Literal" && /^(en\b|$)/.test(text.language)) ?? texts[0])?.value;
}

function phraseOf(graph: ShapesGraph, shape: Rdf.Term, component: Component): string {
  const name = parameterName(component);
  const [value, ...others] = graph.values(shape, name);
  if (!value || others.length > 0 || value.termType === "BlankNode" || graph.list(value)) return `sh:${name}`;
  if (value.termType !== "Literal") return `sh:${name} ${localName(value.value)}`;
  return `sh:${name} ${/string$/i.test(value.datatype.value) ? quote(value.value) : value.value}`;
}
