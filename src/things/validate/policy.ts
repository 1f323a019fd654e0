import type * as Rdf from "@rdfjs/types";
import { cached } from "../../base/collections.js";
import { WotcError } from "../../base/findings/errors.js";
import type { Fault, Severity } from "../../base/findings/finding.js";
import { Quota } from "../../base/findings/quota.js";
import { localName, SH, WOTC } from "../../base/rdf/namespaces.js";
import { quote } from "../../base/text/wording.js";
import type { Source } from "../../compiler/read/statement.js";
import { Node, RDF_TYPE, reference } from "../jsonld/graph.js";
import { COMBINES, IMPLIED, OPEN, RESOLVED_TARGET, SECURED_BY } from "../rdf/added-terms.js";
import { documentGraph, restoreKnown, type DocumentGraph } from "../rdf/expand/expand.js";
import { addLinks } from "../rdf/expand/links.js";
import { libraryEngine, type LibraryResult } from "../shacl/library-engine.js";
import { Places } from "../shacl/result-places.js";
import type { ShapesGraph } from "../shacl/shapes-graph.js";
import { readSiteShapes } from "../shacl/site-shapes.js";
import type { Structure } from "../structure/walk.js";
import type { Policy } from "./check-document.js";

const SEVERITIES: Record<string, Severity> = { Warning: "warning", Info: "info" };
const LINKS = new Set([RESOLVED_TARGET, SECURED_BY, COMBINES, OPEN]);
const POLICY_RULE = "site-policy";

/** A site's own shapes as a check on each document's whole graph. Throws if they use more than SHACL Core. */
export function readPolicy(sources: readonly Source[]): Policy {
  const shapes = readSiteShapes(sources);
  const run = libraryEngine(shapes.quads);
  const classes = { targets: shapes.valuesOf(`${SH}targetClass`), tested: shapes.valuesOf(`${SH}class`) };
  // Only on demand, since a closed shape would stumble over them.
  const usesLinks = shapes.quads.some(({ object }) => LINKS.has(object.value));
  const described = new Map<string, Description>();

  return async (setup, structure, contexts) => {
    const made = await documentGraph(setup, structure, contexts);
    made.root.edges.update((objects, predicate) => (predicate === IMPLIED ? [] : objects));
    await restoreKnown(setup, structure, made);
    if (usesLinks) addLinks(made.graph, structure, made.nodes, setup.limits);
    const nodes = [...made.graph.nodes, classify(made, structure, classes)];
    const results = await run({ ...made.graph, nodes }).catch((error: unknown) => {
      throw error instanceof RangeError ? error : new WotcError(`The shapes can't be run: ${(error as Error).message}`);
    });
    const [places, quota] = [new Places(made.graph, made.nodes), new Quota(setup.limits.findings)];
    const faults: Fault[] = [];
    for (const result of results) {
      const { shape, component, path } = result;
      const { rule, message, steps, targets } = cached(described, shape.value, () => describe(shapes, shape));
      const severity = SEVERITIES[result.severity] ?? "error";
      const origin = { component, path, shape: shape.termType === "NamedNode" ? shape.value : undefined };
      for (const { pointer, member } of places.of(result, steps, targets)) {
        if (!quota.admits(severity, rule)) break;
        const subject = member === undefined ? "This" : quote(member);
        const text = message ?? `${subject} does not meet ${constraintOf(shapes, result)} of the shape ${rule}.`;
        faults.push({ severity, rule, message: text, pointer, origin });
      }
    }
    return faults;
  };
}

/**
 * Most nodes have no type, so a shape for `hctl:Form` would check nothing and pass. The result is a node that lists the
 * instances of each target class, with the class as the predicate. Types would do, and mislead shapes about `@type`.
 */
function classify(
  { nodes }: DocumentGraph,
  { root, layouts }: Structure,
  { targets, tested }: Record<"targets" | "tested", ReadonlySet<string>>,
): Node {
  const listing = new Node("");
  for (const [instance, node] of nodes) {
    // A model is no Thing.
    for (const iri of instance === root && layouts.isModel ? [] : instance.layout.classes) {
      if (targets.has(iri)) listing.add(iri, node);
      if (tested.has(iri) && !node.objects(RDF_TYPE).some(({ value }) => value === iri))
        node.add(RDF_TYPE, reference(iri));
    }
  }
  return listing;
}

interface Description {
  rule: string;
  message: string | undefined;
  /** The predicates in its path, and those whose objects it or its holder targets. */
  steps: Set<string>;
  targets: Set<string>;
}

/** A blank shape goes by the name of the shape that holds it, and by its message if it has none. */
function describe(shapes: ShapesGraph, shape: Rdf.Term): Description {
  const chain = shapes.holders(shape);
  const ids = chain.map(
    (each) =>
      shapes.objects(each, `${WOTC}assertion`)[0]?.value ?? (each.termType === "NamedNode" && localName(each.value)),
  );
  const inner = shapes.objects(shape, `${SH}node`);
  const properties = inner.flatMap((each) => shapes.objects(each, `${SH}property`));
  const speakers = [...chain, ...(inner.length === 1 ? inner : []), ...(properties.length === 1 ? properties : [])];
  const messages = speakers.map((each) => shapes.objects(each, `${SH}message`)).find(({ length }) => length > 0) ?? [];
  const english = messages.find((text) => text.termType === "Literal" && /^(en\b|$)/.test(text.language));
  return {
    rule: ids.find(Boolean) || POLICY_RULE,
    message: (english ?? messages[0])?.value,
    steps: new Set(shapes.objects(shape, `${SH}path`).flatMap((path) => shapes.irisBelow(path))),
    targets: new Set(chain.flatMap((each) => shapes.objects(each, `${SH}targetObjectsOf`)).map(({ value }) => value)),
  };
}

/** As in `sh:minCount 1`. */
function constraintOf(shapes: ShapesGraph, { shape, component }: LibraryResult): string {
  const name = localName(component)
    .replace("ConstraintComponent", "")
    .replace(/^./, (first) => first.toLowerCase());
  const [value, ...others] = shapes.objects(shape, SH + name);
  if (!value || others.length > 0 || value.termType === "BlankNode" || shapes.list(value)) return `sh:${name}`;
  if (value.termType !== "Literal") return `sh:${name} ${localName(value.value)}`;
  return `sh:${name} ${/string$/i.test(value.datatype.value) ? quote(value.value) : value.value}`;
}
