import { findingAt, type Finding, type Location, type Severity } from "../../base/findings/finding.js";
import type { JsonDocument } from "../../base/json/document.js";
import { asArray, getMember, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { joinPointer } from "../../base/json/pointer.js";
import { RDF } from "../../base/rdf/namespaces.js";
import { quote } from "../../base/text/wording.js";
import { expand, vocabularyOf, withVocabulary, type ContextScope } from "./scope.js";
import type { ContextTerm, ParsedSource } from "./statement.js";

/** Reads the terms and prefixes of a JSON-LD context, those of scoped contexts included. Nothing is downloaded. */
export function parseContext(document: JsonDocument): ParsedSource {
  const { file } = document.address;
  const reader = new ContextReader(document);
  const { value } = document;
  const context = isObject(value) ? getMember(value, "@context") : undefined;
  const scope = context === undefined ? undefined : reader.read(context, "/@context", undefined);
  const [other] = isObject(value) ? Object.keys(value).filter((name) => name !== "@context") : [];
  if (!scope || (other !== undefined && reader.terms.length === 0)) {
    const message =
      'This is JSON, but no JSON-LD context, which defines terms under "@context", and no ontology, which has classes, properties or shapes.';
    const finding = findingAt({ file, line: 1, column: 1 }, "error", "context-syntax", message);
    return { file, statements: [], prefixes: [], findings: [finding] };
  }
  if (other !== undefined) reader.report(joinPointer("", other), "warning", 'Only "@context" is read from this file.');
  const { terms, prefixes, outermost, findings } = reader;
  const vocabulary = vocabularyOf(scope);
  return { file, statements: [], context: { terms, vocabulary, prefixes: outermost }, prefixes, findings };
}

/** Whether the context at a pointer holds for the whole document, and is not scoped to a term. */
export function isOutermost(pointer: string): boolean {
  return /^\/@context(\/\d+)?$/.test(pointer);
}

class ContextReader {
  readonly terms: ContextTerm[] = [];
  readonly prefixes: ParsedSource["prefixes"] = [];
  /** The prefixes that no scoped context declares. */
  readonly outermost: ParsedSource["prefixes"] = [];
  readonly findings: Finding[] = [];
  readonly #document: JsonDocument;

  constructor(document: JsonDocument) {
    this.#document = document;
  }

  /** Returns the scope that the context makes, unless it has no definitions of its own. */
  read(context: Json, pointer: string, outer: ContextScope | undefined): ContextScope | undefined {
    let scope = outer;
    for (const [index, entry] of asArray(context).entries()) {
      const here = Array.isArray(context) ? joinPointer(pointer, index) : pointer;
      if (isObject(entry)) {
        scope = { definitions: entry, pointer: here, outer: scope };
        for (const [name, definition] of Object.entries(entry)) this.#define(name, definition, scope);
      } else if (typeof entry === "string") this.#reportRemote(here, entry);
      else if (entry === null) scope = undefined;
      else this.report(here, "error", "A context is an object, a URL, or an array of those.");
    }
    return scope;
  }

  report(pointer: string, severity: Severity, message: string): void {
    const rule = severity === "error" ? "context-syntax" : "ontology-ignored";
    this.findings.push({ ...findingAt(this.#placeOf(pointer), severity, rule, message), pointer });
  }

  #define(name: string, definition: Json, scope: ContextScope): void {
    const pointer = joinPointer(scope.pointer, name);
    if (name === "@import") this.#reportRemote(pointer, definition);
    const settings: JsonObject = isObject(definition) ? definition : { "@id": definition };
    const { "@id": id = name, "@type": type, "@index": index, "@context": scoped } = settings;
    if (name.startsWith("@") || id === null) return;
    if (typeof id !== "string") {
      this.report(pointer, "error", `${quote(name)} must be defined by an IRI, or by an object with one as "@id".`);
      return;
    }
    const target = id === name && !name.includes(":") ? withVocabulary(name, scope) : expand(id, scope);
    if (target === undefined || "@reverse" in settings) {
      const why = "@reverse" in settings ? "is a reverse property" : "does not expand to an IRI";
      this.report(pointer, "warning", `${quote(name)} ${why}, and is ignored.`);
      return;
    }
    const at = this.#placeOf(pointer);
    if (/[#/:]$/.test(target) || settings["@prefix"] === true) {
      if (!/^[A-Za-z][\w-]*$/.test(name)) return;
      this.prefixes.push({ name, namespace: target, at });
      if (isOutermost(scope.pointer)) this.outermost.push({ name, namespace: target, at });
      return;
    }
    const iriOf = (value: Json | undefined): string | undefined =>
      typeof value === "string" ? expand(value, scope) : undefined;
    const containers = asArray(settings["@container"]).filter((each) => typeof each === "string");
    this.terms.push({
      name,
      // With names as its values, this is how a context from before JSON-LD 1.1 gives `@type` another name.
      target: target === `${RDF}type` && type === "@vocab" ? "@type" : target,
      type: iriOf(type),
      containers,
      index: iriOf(index),
      scope: scope.pointer,
      at,
      pointer,
    });
    if (scoped !== undefined) this.read(scoped, joinPointer(pointer, "@context"), scope);
  }

  #reportRemote(pointer: string, url: Json): void {
    this.report(pointer, "warning", `The context ${quote(url)} is not downloaded. Give it as one more file.`);
  }

  #placeOf(pointer: string): Location {
    return { file: this.#document.address.file, ...this.#document.locate(pointer, true) };
  }
}
