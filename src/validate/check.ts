import type { Fault, Finding } from "../base/finding.js";
import { isObject, type JsonObject } from "../base/json.js";
import { limitFault } from "../base/limits.js";

import type { JsonDocument } from "../document/document.js";
import type { DocumentKind } from "../model/model.js";
import { loadContexts, type Contexts } from "../prepare/contexts.js";
import { expandWith, JsonLdError } from "../prepare/graphs.js";
import type { Setup } from "../prepare/setup.js";
import { runRules } from "../rules/run.js";
import { explainResults } from "../shacl/explain.js";
import { rootFault } from "../structure/faults.js";
import { kindOf } from "../structure/kind.js";
import { walk, type Structure } from "../structure/walk.js";
import { checkInstance } from "../tm/check-instance.js";
import { checkModel } from "../tm/check-model.js";
import { Resolver } from "../tm/resolve.js";
import { place, traceDocument, type PlacedFault } from "../tm/traced.js";

/** A further check on a document's whole graph. */
export type Policy = (setup: Setup, structure: Structure, contexts: Contexts) => Promise<Fault[]>;

export interface Checked {
  kind: DocumentKind;
  faults: PlacedFault[];
  /** Findings in other files that have their place already. */
  findings: Finding[];
}

/** The whole check of one document: contexts, references, JSON structure, shapes, rules. */
export async function checkDocument(
  setup: Setup,
  document: JsonDocument,
  policy?: Policy,
  as?: DocumentKind,
): Promise<Checked> {
  const checked: Checked = { kind: "td", faults: [], findings: [] };
  let traced = traceDocument(document);
  const add = (faults: Iterable<Fault>): void => {
    for (const fault of faults) checked.faults.push(traced.parts ? place(traced, fault) : { document, fault });
  };
  if (!isObject(document.value)) {
    add([rootFault(document.value)]);
    return checked;
  }

  try {
    let contexts = await loadContexts(setup, document.value, document.address);
    checked.kind = as ?? kindOf(setup.model, document.value, contexts.spelling);
    const resolver = checked.kind === "tm" && !as ? new Resolver(setup, document) : undefined;
    if (resolver) {
      traced = (await resolver.model(document)).root;
      checked.faults.push(...resolver.references.faults);
      checked.findings = resolver.references.findings;
      if (traced.parts) contexts = await loadContexts(setup, traced.json as JsonObject, document.address);
    }
    add(contexts.faults);
    if (!setup.activeContext(contexts.entries)) add(await contextFaults(setup, contexts));

    const structure = walk(
      setup.layouts(checked.kind),
      contexts.spelling,
      traced.json as JsonObject,
      setup.root,
      setup.limits.findings,
    );
    add(structure.faults);
    structure.root.data["@type"] = setup.root;
    add(await shapeFaults(setup, structure, checked.kind, structure.root.data));
    add(runRules(setup, structure, traced.parts ? undefined : document));
    if (resolver) add(checkModel(setup, structure, resolver.references.incomplete));
    const model =
      checked.kind === "td"
        ? structure.root.children.find(({ member, data }) => member === "links" && data.rel === "type")?.string("href")
        : undefined;
    if (model !== undefined) add(await checkInstance(setup, structure, document, model));
    if (policy) add(await policy(setup, structure, contexts));
  } catch (error) {
    add([limitFault(error)]);
  }
  return checked;
}

/**
 * Runs the generated shapes on the graph of the document's sound, known members. That graph is made with the generated
 * context alone, so nothing in a document's own context or extensions can take a member out of the shapes' sight.
 */
export async function shapeFaults(
  setup: Setup,
  structure: Structure,
  kind: DocumentKind,
  top: JsonObject,
): Promise<Fault[]> {
  const { graph } = await expandWith(setup, top, [""], () => [top, ...structure.instances.map(({ data }) => data)]);
  const results = await (await setup.shapes(kind))(graph);
  return explainResults(results, structure, setup.limits.findings);
}

/** Contexts that our own processor does not take may be unusual, or wrong. jsonld.js knows which. */
async function contextFaults(setup: Setup, { entries }: Contexts): Promise<Fault[]> {
  try {
    await expandWith(setup, {}, entries, () => []);
    return [];
  } catch (error) {
    if (!(error instanceof JsonLdError)) throw error;
    const message = `"@context" is not valid JSON-LD: ${error.message}.`;
    return [
      {
        severity: "warning",
        rule: "context-invalid",
        message,
        pointer: "/@context",
        hint: "JSON-LD processors refuse the whole document.",
      },
    ];
  }
}
