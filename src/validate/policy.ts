import type * as Rdf from "@rdfjs/types";
import { cached } from "../base/collections.js";
import { WotcError } from "../base/errors.js";
import { findingAt, hasErrors, type Fault, type Severity } from "../base/finding.js";
import { asArray } from "../base/json.js";
import { localName, OWL, SH, WOTC } from "../base/namespaces.js";
import { Quota } from "../base/quota.js";
import { quote } from "../base/wording.js";
import { termKey, type Node, type Term } from "../graph/graph.js";

import { documentGraph, type DocumentGraph } from "../rdf/expand.js";
import { IMPLIED } from "../rdf/vocabulary.js";
import type { Source } from "../read/statement.js";
import { parseQuads } from "../read/turtle.js";
import { libraryEngine, type LibraryResult } from "../shacl/library.js";
import type { Instance } from "../structure/instance.js";
import type { Policy } from "./check.js";

const CORE = new Set(
  `targetClass targetNode targetObjectsOf targetSubjectsOf property path alternativePath inversePath zeroOrMorePath
   oneOrMorePath zeroOrOnePath class datatype nodeKind minCount maxCount minExclusive minInclusive maxExclusive
   maxInclusive minLength maxLength pattern flags languageIn uniqueLang equals disjoint lessThan lessThanOrEquals not and
   or xone node qualifiedValueShape qualifiedMinCount qualifiedMaxCount qualifiedValueShapesDisjoint closed
   ignoredProperties hasValue in severity message deactivated name description order group defaultValue declare prefix
   namespace`.split(/\s+/),
);
const SEVERITIES: Record<string, Severity> = { Warning: "warning", Info: "info" };
export const POLICY_RULE = "site-policy";

/** A site's own shapes as a check on each document's whole graph. Throws if they use more than SHACL Core. */
export function readPolicy(sources: readonly Source[]): Policy {
  const quads = sources.flatMap(readShapes);
  const run = libraryEngine(quads);
  const said = (subject: Rdf.Term, predicate: string): string | undefined =>
    quads.find((quad) => quad.subject.equals(subject) && quad.predicate.value === predicate)?.object.value;
  /** A blank shape goes by the name of the shape that holds it. */
  const ruleOf = (shape: Rdf.Term | undefined, depth = 0): string => {
    if (!shape || depth > 20) return POLICY_RULE;
    const named = said(shape, `${WOTC}assertion`) ?? (shape.termType === "NamedNode" ? localName(shape.value) : "");
    return named || ruleOf(quads.find(({ object }) => object.equals(shape))?.subject, depth + 1);
  };
  const described = new Map<string, { rule: string; message: string | undefined }>();

  return async (setup, structure, contexts) => {
    const made = await documentGraph(setup, structure, contexts);
    made.root.edges.update((objects, predicate) => (predicate === IMPLIED ? [] : objects));
    const results = await run(made.graph).catch((error: unknown) => {
      throw error instanceof RangeError ? error : new WotcError(`The shapes can't be run: ${(error as Error).message}`);
    });
    const [places, quota] = [new Places(made), new Quota(setup.limits.findings)];
    return results.flatMap((result): Fault[] => {
      const { shape, component, path } = result;
      const { rule, message } = cached(described, shape.value, () => ({
        rule: ruleOf(shape),
        message: said(shape, `${SH}message`),
      }));
      const severity = SEVERITIES[result.severity] ?? "error";
      if (!quota.admits(severity, rule)) return [];
      const { pointer, member } = places.of(result);
      const constraint = localName(component)
        .replace("ConstraintComponent", "")
        .replace(/^./, (first) => first.toLowerCase());
      const fallback = `${member === undefined ? "This" : quote(member)} does not meet the sh:${constraint} of the shape ${rule}.`;
      return [
        {
          severity,
          rule,
          message: message ?? fallback,
          pointer,
          origin: { component, path, shape: shape.termType === "NamedNode" ? shape.value : undefined },
        },
      ];
    });
  };
}

function readShapes(source: Source, index: number): Rdf.Quad[] {
  const { quads, placeOf, findings } = parseQuads(source, "text/turtle", `p${index}_`);
  for (const { predicate, object } of quads) {
    const name = predicate.value.startsWith(SH) ? predicate.value.slice(SH.length) : undefined;
    const refuse = (message: string): void =>
      void findings.push(findingAt(placeOf(predicate), "error", "shapes-unsupported", message));
    if (name !== undefined && !CORE.has(name)) refuse(`sh:${name} is not SHACL Core, and can't be run.`);
    else if (predicate.value === `${OWL}imports`)
      refuse("owl:imports is not followed. Give the other file with a --shapes of its own.");
    else if (name === "pattern" && !compiles(object.value))
      refuse("This sh:pattern is not a regular expression that JavaScript can run.");
  }
  if (
    !hasErrors(findings) &&
    !quads.some(
      ({ predicate, object }) => predicate.value.startsWith(`${SH}target`) || object.value.endsWith("rdf-schema#Class"),
    )
  ) {
    findings.push(
      findingAt(
        { file: source.file, line: 1, column: 1 },
        "error",
        "shapes-unsupported",
        "No shape has a target, so nothing would be checked.",
      ),
    );
  }
  const [first] = findings.filter(({ severity }) => severity === "error");
  if (first)
    throw new WotcError(
      `The shapes can't be used. ${source.file}:${first.line}:${first.column}: ${first.message}`,
      findings,
    );
  return quads;
}

function compiles(pattern: string): boolean {
  try {
    return Boolean(new RegExp(pattern));
  } catch {
    return false;
  }
}

/** Finds the JSON behind the terms of a result. */
class Places {
  readonly #instances: Map<Term, Instance>;
  readonly #made: DocumentGraph;
  #holders?: Map<unknown, { node: Node; predicate: string }>;

  constructor(made: DocumentGraph) {
    this.#made = made;
    this.#instances = new Map([...made.nodes].map(([instance, node]) => [node, instance]));
  }

  of(
    { focus, path, value }: Pick<LibraryResult, "focus" | "path" | "value">,
    depth = 0,
  ): { pointer: string; member?: string } {
    const instance = this.#instances.get(focus);
    if (!instance) {
      // A literal, an IRI or an extension's object: go by the triple that leads to it.
      const holder = depth > 200 ? undefined : this.#holderOf(focus);
      return holder
        ? this.of({ focus: holder.node, path: holder.predicate, value: focus }, depth + 1)
        : { pointer: "" };
    }
    const known = [...instance.layout.slots.values()].find(({ member }) => member.predicate === path)?.member.name;
    const member =
      known ?? (path && (instance.unknown.find((name) => localName(name) === localName(path)) ?? localName(path)));
    const held = value && this.#instances.get(value);
    if (held || member === undefined || !value || instance.written(member) === undefined)
      return { pointer: (held ?? instance).pointer, member };
    const index = asArray(instance.written(member)).findIndex(
      (item) => String(item).toLowerCase() === localName(value.value).toLowerCase() || item === value.value,
    );
    return { pointer: index < 0 ? instance.pointerTo(member) : instance.pointerToValue(member, index), member };
  }

  #holderOf(term: Term): { node: Node; predicate: string } | undefined {
    const triples = (): [unknown, { node: Node; predicate: string }][] =>
      this.#made.graph.nodes.flatMap((node) =>
        [...node.edges].flatMap(([predicate, objects]) =>
          objects.map((object): [unknown, { node: Node; predicate: string }] => [termKey(object), { node, predicate }]),
        ),
      );
    return (this.#holders ??= new Map(triples().reverse())).get(termKey(term));
  }
}
