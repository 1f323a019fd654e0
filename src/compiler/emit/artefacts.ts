import { printJson } from "../../base/json/json.js";
import { modelFor } from "../model/document-kinds.js";
import type { Model } from "../model/model.js";
import { emitContext, emitOwnContext } from "./context.js";
import { SchemaDefinitions, emitDocumentSchema, emitVocabularySchema } from "./schema/schema.js";
import { printShapes } from "./shapes/print.js";
import { buildShapes } from "./shapes/shapes.js";
import { withChecksAsConditions } from "./types/checks.js";
import { emitTypes } from "./types/types.js";

/** Generated text by its path below the output folder. */
export type Files = Record<string, string>;

/** Everything that programs read: shapes, context, schemas and types. */
export function emitArtefacts(model: Model): Files {
  const [descriptions, models] = [modelFor(model, "td"), modelFor(model, "tm")];
  const definitions = new SchemaDefinitions(descriptions);
  const files: Files = {
    "context/td.jsonld": printJson(emitContext(model)),
    "types/index.d.ts": emitTypes(withChecksAsConditions(model)),
  };
  for (const shapes of buildShapes(descriptions, { withChecks: true }))
    files[`shapes/${shapes.vocabulary}.ttl`] = printShapes(shapes, model.prefixes);
  for (const own of model.vocabularies.filter(({ ownContext, contexts }) => ownContext ?? contexts.length > 0))
    files[`context/${own.vocabulary}.jsonld`] = printJson(emitOwnContext(model, own));
  for (const { vocabulary } of model.vocabularies) {
    // These two names are those of the schemas for whole documents. Under them, any other would be taken for one.
    const isReserved = model.root !== undefined && ["td", "tm"].includes(vocabulary.toLowerCase());
    const schema = isReserved ? undefined : emitVocabularySchema(definitions, vocabulary);
    if (schema) files[`schema/${vocabulary}.schema.json`] = printJson(schema);
  }
  if (model.root) files["schema/td.schema.json"] = printJson(emitDocumentSchema(definitions, model.root));
  if (model.root && model.documentNames.tm) {
    files["schema/tm.schema.json"] = printJson(emitDocumentSchema(new SchemaDefinitions(models), model.root));
    const namespaceOf = (vocabulary: string): string => `urn:wot-compiler:model-shapes:${vocabulary}#`;
    for (const shapes of buildShapes(models, { withChecks: true, onlyErrors: true, namespaceOf }))
      files[`model-shapes/${shapes.vocabulary}.ttl`] = printShapes(shapes, model.prefixes);
  }
  return files;
}
