import type { Fault, Finding } from "../../base/findings/finding.js";
import { limitFault } from "../../base/findings/limits.js";
import type { JsonDocument } from "../../base/json/document.js";
import { isObject, type JsonObject } from "../../base/json/json.js";
import type { DocumentKind } from "../../compiler/model/model.js";
import type { StatedGraph } from "../rdf/compact/read-things.js";
import { runRules } from "../rules/run.js";
import { findRefusals } from "../setup/jsonld-refusals.js";
import { loadContexts, type Contexts } from "../setup/load-contexts.js";
import type { Setup } from "../setup/setup.js";
import { expandWith, JsonLdError } from "../setup/to-graph.js";
import { kindOf } from "../structure/document-kind.js";
import { rootFault } from "../structure/faults.js";
import { walk, type Structure } from "../structure/walk.js";
import { checkInstance } from "../thing-models/check-instance.js";
import { checkModel } from "../thing-models/check-model.js";
import { withoutFalseRepeats } from "../thing-models/false-repeats.js";
import { modelsOf, Resolver } from "../thing-models/resolve.js";
import { place, traceDocument, type PlacedFault, type Traced } from "../thing-models/traced.js";
import { isListing, listingFault } from "../vocabularies/discovery/listing.js";
import { shapeFaults } from "./check-shapes.js";
import { ruleIndexFor } from "./rule-list.js";

/** A further check on a document's whole graph. */
export type Policy = (setup: Setup, subject: PolicySubject) => Promise<Fault[]>;

/** What a policy is run on. */
export interface PolicySubject {
  structure: Structure;
  contexts: Contexts;
  /** The text, unless the document was put together from several. */
  document?: JsonDocument;
  /** Set if the document came as RDF. */
  stated?: StatedGraph;
}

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
  const { value } = document;
  if (!isObject(value)) return { ...checked, faults: [{ document, fault: rootFault(value) }] };

  if (isListing(value)) return { ...checked, faults: [{ document, fault: listingFault() }] };
  let traced = traceDocument(document);
  const add = (faults: Iterable<Fault>): void => {
    for (const fault of faults)
      checked.faults.push(traced.parts ? place(traced, fault) : { document: traced.document, fault });
  };
  try {
    const own = await loadContexts(setup, value, document.address);
    checked.kind = as ?? kindOf(setup.model, value, own.spelling);
    const resolver = checked.kind === "tm" && !as ? new Resolver(setup, document) : undefined;
    // A resolved model is followed by each of its submodels.
    const roots = resolver ? [...modelsOf(await resolver.model(document))].map(({ root }) => root) : [traced];
    if (resolver) {
      checked.faults = [...resolver.references.faults];
      checked.findings = resolver.references.findings;
    }
    for (traced of roots) {
      const { json, document: source } = traced;
      const contexts = json === value ? own : await loadContexts(setup, json as JsonObject, source.address);
      const structure = await checkRoot(setup, traced, checked.kind, contexts, add);
      if (resolver) add(checkModel(setup, structure, resolver.references.incomplete));
      const model = checked.kind === "td" ? typeLinkOf(structure) : undefined;
      if (model !== undefined) add(await checkInstance(setup, structure, document, model));
      if (policy && source === document)
        add(await policy(setup, { structure, contexts, document: json === value ? document : undefined }));
    }
  } catch (error) {
    add([limitFault(error)]);
  }
  return checked;
}

/** The steps that descriptions and models share. Faults are added as they are found, since a limit may end the work. */
async function checkRoot(
  setup: Setup,
  traced: Traced,
  kind: DocumentKind,
  contexts: Contexts,
  add: (faults: Fault[]) => void,
): Promise<Structure> {
  const { json, parts, document } = traced;
  add(contexts.faults);
  if (!setup.activeContext(contexts.entries)) add(await contextFaults(setup, contexts));
  const structure = walk(setup.layouts(kind), contexts.spelling, json as JsonObject, setup.root, setup.limits.findings);
  if (structure.faults.length > 0) add(withoutFalseRepeats(traced, structure.faults));
  structure.root.data["@type"] = [setup.root, ...structure.root.layout.typedAs];
  add(await shapeFaults(setup, structure, kind, structure.root.data));
  add(await findRefusals(setup, structure, contexts.entries));
  add(runRules(setup, structure, parts ? undefined : document, ruleIndexFor(structure.layouts)));
  return structure;
}

function typeLinkOf({ root, having }: Structure): string | undefined {
  return having("rel")
    .find(({ parent, member, data }) => parent === root && member === "links" && data.rel === "type")
    ?.string("href");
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
