import { findingAt, type Finding, type Location, type Severity } from "../../base/findings/finding.js";
import { DEFAULT_LIMITS, LIMIT_RULE } from "../../base/findings/limits.js";
import type { JsonDocument } from "../../base/json/document.js";
import { asArray, getMember, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { joinPointer } from "../../base/json/pointer.js";
import { readDocument } from "../../base/json/read-document.js";
import { quote } from "../../base/text/wording.js";
import type { ContextTerm, ParsedSource, Source } from "./statement.js";

/** The names in force in one context. */
interface Scope {
  definitions: JsonObject;
  /** The pointer of `definitions`. */
  pointer: string;
  outer?: Scope;
}

/** A name may be defined by way of another, and so on. */
const LONGEST_EXPANSION = 20;

/** Reads the terms and prefixes of a JSON-LD context, those of scoped contexts included. Nothing is downloaded. */
export function parseContext(source: Source): ParsedSource {
  const { file } = source;
  const { document, findings: ofJson } = readDocument(source.content, { file }, DEFAULT_LIMITS);
  const findings = ofJson.flatMap((finding) => asContextFinding(finding, file));
  if (!document) return { file, statements: [], prefixes: [], findings };

  const reader = new ContextReader(document);
  const { value } = document;
  const context = isObject(value) ? getMember(value, "@context") : undefined;
  const scope = context === undefined ? undefined : reader.read(context, "/@context", undefined);
  const [other] = isObject(value) ? Object.keys(value).filter((name) => name !== "@context") : [];
  if (!scope || (other !== undefined && reader.terms.length === 0)) {
    const message =
      'This is JSON, but no JSON-LD context, which defines terms under "@context". Ontologies are read as Turtle.';
    const finding = findingAt({ file, line: 1, column: 1 }, "error", "context-syntax", message);
    return { file, statements: [], prefixes: [], findings: [finding] };
  }
  if (other !== undefined) reader.report(joinPointer("", other), "warning", 'Only "@context" is read from this file.');
  const { terms, prefixes } = reader;
  const vocabulary = vocabularyOf(scope);
  return {
    file,
    statements: [],
    context: { terms, vocabulary },
    prefixes,
    findings: [...findings, ...reader.findings],
  };
}

/** The reader of JSON speaks of Thing Descriptions. A context may have a byte-order mark or be UTF-16. */
function asContextFinding(finding: Finding, file: string): Finding[] {
  const { rule, severity, message } = finding;
  // A command that reads ontologies has no option to raise a limit.
  if (rule === LIMIT_RULE) return [{ ...finding, file, message: message.replace(/ Raise it .*/, "") }];
  if (severity === "error") return [{ ...finding, file, rule: "context-syntax" }];
  return rule === "json-duplicate-key" ? [{ ...finding, file, rule: "ontology-name-clash" }] : [];
}

class ContextReader {
  readonly terms: ContextTerm[] = [];
  readonly prefixes: ParsedSource["prefixes"] = [];
  readonly findings: Finding[] = [];
  readonly #document: JsonDocument;

  constructor(document: JsonDocument) {
    this.#document = document;
  }

  /** Returns the scope that the context makes, unless it has no definitions of its own. */
  read(context: Json, pointer: string, outer: Scope | undefined): Scope | undefined {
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

  #define(name: string, definition: Json, scope: Scope): void {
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
      if (/^[A-Za-z][\w-]*$/.test(name)) this.prefixes.push({ name, namespace: target, at });
      return;
    }
    const iriOf = (value: Json | undefined): string | undefined =>
      typeof value === "string" ? expand(value, scope) : undefined;
    const containers = asArray(settings["@container"]).filter((each) => typeof each === "string");
    this.terms.push({
      name,
      target,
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

/** The IRI or keyword that a name, a `prefix:name` or an IRI stands for. */
function expand(text: string, scope: Scope, steps = 0): string | undefined {
  if (text.startsWith("@")) return text;
  if (steps > LONGEST_EXPANSION) return undefined;
  const colon = text.indexOf(":");
  const [name, rest] = colon < 0 ? [text, ""] : [text.slice(0, colon), text.slice(colon + 1)];
  const home = rest.startsWith("//") ? undefined : scopeWith(name, scope);
  const definition = home && getMember(home.definitions, name);
  const id = isObject(definition) ? definition["@id"] : definition;
  if (!home || typeof id !== "string" || id === name) return colon < 0 ? withVocabulary(text, scope, steps) : text;
  const expanded = expand(id, home, steps + 1);
  return expanded && expanded + rest;
}

function withVocabulary(name: string, scope: Scope, steps = 0): string | undefined {
  const vocabulary = vocabularyOf(scope, steps);
  return vocabulary && vocabulary + name;
}

function vocabularyOf(scope: Scope, steps = 0): string | undefined {
  const home = scopeWith("@vocab", scope);
  const vocabulary = home?.definitions["@vocab"];
  return home && typeof vocabulary === "string" ? expand(vocabulary, home, steps + 1) : undefined;
}

function scopeWith(name: string, innermost: Scope): Scope | undefined {
  let scope: Scope | undefined = innermost;
  while (scope && !Object.hasOwn(scope.definitions, name)) scope = scope.outer;
  return scope;
}
