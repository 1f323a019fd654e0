import { cached } from "../../../base/collections.js";
import type { Limits } from "../../../base/findings/limits.js";
import { XSD } from "../../../base/rdf/namespaces.js";
import { schemeOf } from "../../../base/uri/uri.js";
import { isOpen, type Requirement } from "../../interactions/security.js";
import { Thing } from "../../interactions/thing.js";
import { literal, nativeLiteral, Node, RDF_TYPE, reference, XSD_STRING, type Graph } from "../../jsonld/graph.js";
import type { Instance } from "../../structure/instance.js";
import type { Structure } from "../../structure/walk.js";
import { COMBINES, OPEN, RESOLVED_TARGET, SECURED_BY } from "../added-terms.js";

/** Adds to each form what a query could only work out with difficulty: its absolute target and the security in force. */
export function addLinks(graph: Graph, structure: Structure, nodes: Map<Instance, Node>, limits: Limits): void {
  const thing = new Thing(structure, limits);
  const keyProperty = structure.root.layout.members.get("securityDefinitions")?.member.keyProperty;
  const linked = new Map<Requirement, Node[]>();

  /** A predefined scheme is in no document, so it gets a node here. */
  const predefinedNode = ({ layout }: Instance, name: string): Node => {
    const node = new Node("");
    if (layout.variant) node.add(RDF_TYPE, reference(layout.variant.iri));
    if (keyProperty) node.add(keyProperty, literal(name, XSD_STRING));
    graph.nodes.push(node);
    return node;
  };
  const nodesOf = (requirement: Requirement): Node[] =>
    cached(linked, requirement, () => {
      if (requirement.kind === "unknown") return [];
      const parts = "parts" in requirement ? [...new Set(requirement.parts.flatMap(nodesOf))] : [];
      if (!requirement.instance) return parts;
      const node = nodes.get(requirement.instance) ?? predefinedNode(requirement.instance, requirement.name ?? "");
      for (const part of parts) node.add(COMBINES, part);
      return [node];
    });

  for (const { instance, target, security } of thing.forms) {
    const node = nodes.get(instance);
    if (!node) continue;
    if (target !== undefined && schemeOf(target) !== undefined)
      node.add(RESOLVED_TARGET, literal(target, `${XSD}anyURI`));
    const schemes = security ? nodesOf(security) : [];
    thing.spend(schemes.length);
    for (const scheme of schemes) node.add(SECURED_BY, scheme);
    node.add(OPEN, nativeLiteral(!security || isOpen(security)));
  }
}
