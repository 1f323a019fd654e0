/** Tells the kinds of JSON-LD apart: a context, or an ontology. */
import { detailsOf } from "../../base/findings/details.js";
import type { Finding } from "../../base/findings/finding.js";
import { DEFAULT_LIMITS, LIMIT_RULE, limitSentence } from "../../base/findings/limits.js";
import type { JsonDocument } from "../../base/json/document.js";
import { isObject } from "../../base/json/json.js";
import { readDocument } from "../../base/json/read-document.js";
import { OWL, RDF, RDFS, SH } from "../../base/rdf/namespaces.js";
import { parseContext } from "./context.js";
import { parseJsonLdGraph } from "./json-ld-graph.js";
import type { ParsedSource, Source, Statement } from "./statement.js";

/** Reads the `index`th source of a model, which is JSON. */
export function parseJsonLd({ file, content }: Source, index: number): ParsedSource {
  const { document, findings: ofJson } = readDocument(content, { file }, DEFAULT_LIMITS);
  const findings = ofJson.flatMap((finding) => asSourceFinding(finding, file));
  if (!document) return { file, statements: [], prefixes: [], findings };
  const names = isObject(document.value) ? Object.keys(document.value) : [];
  const graph = names.join() === "@context" ? undefined : parseJsonLdGraph(document, index);
  const parsed = graph && (names.includes("@graph") || graph.statements.some(defines)) ? graph : parseContext(document);
  return { ...parsed, findings: [...findings, ...parsed.findings] };
}

/** Whether a document defines classes, properties or shapes. */
export function isOntology(document: JsonDocument): boolean {
  return parseJsonLdGraph(document, 0).statements.some(defines);
}

function defines({ predicate, object }: Statement): boolean {
  if (predicate === `${RDF}type`)
    return object.value === `${RDF}Property` || [RDFS, OWL, SH].some((namespace) => object.value.startsWith(namespace));
  return predicate.startsWith(SH) || ["domain", "range", "subClassOf"].some((name) => predicate === RDFS + name);
}

/** The reader of JSON speaks of Thing Descriptions. A source may have a byte-order mark or be UTF-16. */
function asSourceFinding(finding: Finding, file: string): Finding[] {
  const { rule, severity } = finding;
  const { cause } = detailsOf(finding);
  // A command that reads ontologies has no option to raise a limit.
  if (cause?.code === "limit-passed") return [{ ...finding, file, message: limitSentence(cause) }];
  if (rule === LIMIT_RULE) return [{ ...finding, file }];
  if (severity === "error") return [{ ...finding, file, rule: "context-syntax" }];
  return rule === "json-duplicate-key" ? [{ ...finding, file, rule: "ontology-name-clash" }] : [];
}
