import type * as Rdf from "@rdfjs/types";
import { groupBy, remember } from "../../../base/collections.js";
import { RDF, WOTC, XSD } from "../../../base/rdf/namespaces.js";
import { turtleIri, TurtleNames, turtleString } from "../../../base/rdf/turtle-syntax.js";
import { terminalJson } from "../../../base/text/escape.js";
import type { Model } from "../../../compiler/model/model.js";
import { RDF_TYPE, XSD_BOOLEAN, XSD_INTEGER, XSD_STRING, type Node, type Term } from "../../jsonld/graph.js";
import { toQuads } from "../../jsonld/quads.js";

export type RdfFormat = "nquads" | "turtle" | "jsonld" | "sparql";

/** A document's graph, with what keeps it apart from others. */
export interface LabelledGraph {
  nodes: readonly Node[];
  /** A blank node's label is this and its place among the nodes. */
  label: string;
  /** Absent for the default graph. */
  name?: string;
}

/** Writes each document's quads on their own, so that any thread can, and their texts can follow each other. */
export interface RdfWriter {
  head: string;
  /** The quads are all in one graph. */
  document(quads: readonly Rdf.Quad[]): string;
  separator: string;
  tail: string;
}

export function createWriter(format: RdfFormat, model: Model): RdfWriter {
  if (format === "jsonld") return { head: "[\n", document: jsonLd, separator: ",\n", tail: "\n]\n" };
  if (format === "nquads") return { head: "", document: nQuads, separator: "", tail: "" };
  if (format === "sparql") return { head: "", document: update, separator: "", tail: "" };
  const own = model.vocabularies.map(({ vocabulary, namespace }): [string, string] => [vocabulary, namespace]);
  const prefixes = { ...model.builtInPrefixes, ...Object.fromEntries(own), rdf: RDF, xsd: XSD, wotc: WOTC };
  const names = new TurtleNames(prefixes);
  for (const namespace of Object.values(prefixes)) names.name(`${namespace}_`);
  return { head: names.declarations(), document: (quads) => turtle(quads, names), separator: "", tail: "" };
}

export function quadsOf({ nodes, label, name }: LabelledGraph): Rdf.Quad[] {
  return toQuads(nodes, label, name);
}

function termText(term: Rdf.Term, name: (iri: string) => string): string {
  if (term.termType === "BlankNode") return `_:${term.value}`;
  if (term.termType !== "Literal") return name(term.value);
  const suffix = term.language
    ? `@${term.language}`
    : term.datatype.value === XSD_STRING
      ? ""
      : `^^${name(term.datatype.value)}`;
  return turtleString(term.value) + suffix;
}

function nQuads(quads: readonly Rdf.Quad[]): string {
  const text = (term: Rdf.Term): string => (term.termType === "DefaultGraph" ? "" : `${termText(term, turtleIri)} `);
  return quads
    .map(
      ({ subject, predicate, object, graph }) => `${text(subject)}${text(predicate)}${text(object)}${text(graph)}.\n`,
    )
    .join("");
}

/** SPARQL Update that puts the triples in the place of all that their graph had. */
function update(quads: readonly Rdf.Quad[]): string {
  const graph = turtleIri(quads[0]?.graph.value ?? "");
  const text = (term: Rdf.Term): string => termText(term, turtleIri);
  const triples = quads.map(
    ({ subject, predicate, object }) => `  ${text(subject)} ${text(predicate)} ${text(object)} .\n`,
  );
  return `DROP SILENT GRAPH ${graph} ;\nINSERT DATA { GRAPH ${graph} {\n${triples.join("")}} } ;\n`;
}

const iriTexts = new Map<string, string>();

/** With the space that follows it. */
function iriText(iri: string): string {
  return iriTexts.get(iri) ?? remember(iriTexts, iri, flat(turtleIri(iri), " "));
}

/** `+` makes a tree of strings, which would be walked anew for each line that it is written in. */
function flat(...parts: string[]): string {
  return parts.join("");
}

/** What the writer makes of `quadsOf(graph)`, straight from the nodes, since this is the format of streams. */
export function nQuadsOf({ nodes, label, name }: LabelledGraph): string {
  const subjects = new Map<Term, string>();
  nodes.forEach((node, index) =>
    subjects.set(node, flat(node.value === "" ? `_:${label}${index}` : turtleIri(node.value), " ")),
  );
  const end = name === undefined ? ".\n" : flat(turtleIri(name), " .\n");
  const parts: string[] = [];
  for (const node of nodes) {
    const subject = subjects.get(node) ?? "";
    const { predicates, objects } = node.edges;
    for (let position = 0; position < predicates.length; position++) {
      const predicate = iriText(predicates[position] as string);
      for (const term of objects[position] ?? []) {
        parts.push(subject, predicate);
        if (term.kind !== "literal") parts.push(subjects.get(term) ?? iriText(term.value), end);
        else if (term.language) parts.push(turtleString(term.value), "@", term.language, " ", end);
        else if (term.datatype === XSD_STRING) parts.push(turtleString(term.value), " ", end);
        else parts.push(turtleString(term.value), "^^", iriText(term.datatype), end);
      }
    }
  }
  return parts.join("");
}

function bySubject(quads: readonly Rdf.Quad[]): [subject: Rdf.Term, Map<string, Rdf.Quad[]>][] {
  const groups = [...groupBy(quads, ({ subject }) => subject.termType + subject.value).values()];
  return groups.flatMap((group) =>
    group[0] ? [[group[0].subject, groupBy(group, ({ predicate }) => predicate.value)]] : [],
  );
}

/** With a named graph, this is TriG. */
function turtle(quads: readonly Rdf.Quad[], names: TurtleNames): string {
  const text = (term: Rdf.Term): string => {
    const isBare =
      term.termType === "Literal" &&
      (term.datatype.value === XSD_INTEGER
        ? /^-?\d+$/
        : term.datatype.value === XSD_BOOLEAN
          ? /^(true|false)$/
          : undefined
      )?.test(term.value);
    return isBare ? term.value : termText(term, (iri) => names.name(iri));
  };
  const blocks = bySubject(quads).map(([subject, predicates]) => {
    const lines = [...predicates].map(
      ([iri, group]) =>
        `  ${iri === RDF_TYPE ? "a" : names.name(iri)} ${group.map(({ object }) => text(object)).join(", ")}`,
    );
    return `\n${text(subject)}\n${lines.join(" ;\n")} .\n`;
  });
  const graph = quads[0]?.graph;
  return graph && graph.termType !== "DefaultGraph" ? `\n${text(graph)} {${blocks.join("")}}\n` : blocks.join("");
}

/** Expanded and flattened, so that it needs no context. */
function jsonLd(quads: readonly Rdf.Quad[]): string {
  const idOf = ({ termType, value }: Rdf.Term): string => (termType === "BlankNode" ? `_:${value}` : value);
  const valueOf = (term: Rdf.Term): object => {
    if (term.termType !== "Literal") return { "@id": idOf(term) };
    const { value, language, datatype } = term;
    return {
      "@value": value,
      ...(language ? { "@language": language } : datatype.value !== XSD_STRING && { "@type": datatype.value }),
    };
  };
  const nodes = bySubject(quads).map(([subject, predicates]) => {
    const members = [...predicates].map(([iri, group]) => {
      const isType = iri === RDF_TYPE && group.every(({ object }) => object.termType === "NamedNode");
      return isType
        ? ["@type", group.map(({ object }) => object.value)]
        : [iri, group.map(({ object }) => valueOf(object))];
    });
    return terminalJson({ "@id": idOf(subject), ...Object.fromEntries(members) });
  });
  const graph = quads[0]?.graph;
  return graph && graph.termType !== "DefaultGraph"
    ? `{"@id":${terminalJson(graph.value)},"@graph":[\n${nodes.join(",\n")}\n]}`
    : nodes.join(",\n");
}
