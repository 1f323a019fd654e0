/** One version of a Thing, read so that only its meaning is left to compare. */
import { hasErrors, type Finding } from "../../base/findings/finding.js";
import type { JsonDocument } from "../../base/json/document.js";
import { isObject, type JsonObject } from "../../base/json/json.js";
import { valueAt } from "../../base/json/pointer.js";
import type { DocumentKind } from "../../compiler/model/model.js";
import { Thing } from "../interactions/thing.js";
import { spellOutDefaults } from "../normalize/defaults.js";
import { loadContexts } from "../setup/load-contexts.js";
import type { Setup } from "../setup/setup.js";
import { walk, type Structure } from "../structure/walk.js";
import { Expectations } from "../thing-models/conformity/expectations.js";
import type { ResolvedModel } from "../thing-models/resolve.js";
import { resolveWhole } from "../thing-models/resolve-whole.js";
import { nearestPart, traceDocument, unshared, type Traced } from "../thing-models/traced.js";

export interface ThingVersion extends Structure {
  thing: Thing;
  /** A copy with references resolved and defaults spelt out. */
  json: JsonObject;
  submodels: { name: string | undefined; file: string; link: Traced; version: ThingVersion }[];
  /** Whether a description may lack what the steps lead to. */
  mayLack(steps: readonly string[]): boolean;
  /** Whether it is stated, and no default. */
  isWritten(steps: readonly string[]): boolean;
  /** Where that is written, or else the nearest object around it. */
  sourceOf(steps: readonly string[]): Traced;
}

/** There is no version if a model refers to something that can't be had. The findings then say what. */
export async function readVersion(
  setup: Setup,
  document: JsonDocument,
  kind: DocumentKind,
): Promise<{ version?: ThingVersion; findings: Finding[] }> {
  const { model, findings } =
    kind === "tm"
      ? await resolveWhole(setup, document, false)
      : { model: { root: traceDocument(document), submodels: [], size: 0 }, findings: [] };
  return hasErrors(findings) ? { findings } : { version: await versionOf(setup, model, kind), findings };
}

async function versionOf(setup: Setup, model: ResolvedModel, kind: DocumentKind): Promise<ThingVersion> {
  const { root } = model;
  const json = unshared(root.json) as JsonObject;
  const { spelling } = await loadContexts(setup, json, root.document.address);
  const read = (): Structure => walk(setup.layouts(kind), spelling, json, setup.root, 0);
  spellOutDefaults(read(), setup.limits, { methods: false });
  const structure = read();
  const expectations = kind === "tm" ? new Expectations(setup, model) : undefined;
  const submodels: ThingVersion["submodels"] = [];
  for (const { link, model: submodel } of model.submodels) {
    const name = isObject(link.json) && typeof link.json.instanceName === "string" ? link.json.instanceName : undefined;
    const { file } = submodel.root.document.address;
    submodels.push({ name, file, link, version: await versionOf(setup, submodel, kind) });
  }
  return {
    ...structure,
    thing: new Thing(structure, setup.limits),
    json,
    submodels,
    mayLack: (steps) => expectations?.mayLack(steps) ?? false,
    isWritten: (steps) => valueAt(root.json, steps) !== undefined,
    sourceOf: (steps) => nearestPart(root, steps),
  };
}
