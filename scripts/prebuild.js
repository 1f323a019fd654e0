// With these files, no command that reads documents has to parse Turtle or run an emitter, unless it is given a vocabulary.
import { cached } from "#src/base/collections.js";
import { IRI_PROPERTY, ITEM_PROPERTY } from "#src/base/rdf/namespaces.js";
import { emitContext } from "#src/compiler/emit/context.js";
import { buildShapes } from "#src/compiler/emit/shapes/shapes.js";
import { buildModel } from "#src/compiler/interpret/build-model.js";
import { modelFor } from "#src/compiler/model/document-kinds.js";
import { parseSource } from "#src/compiler/read/parse-source.js";
import { BUNDLED, loadSources } from "#src/io/ontologies/sources.js";
import { contextUris } from "#src/things/structure/document-kind.js";
import { changedMembers } from "#src/things/validate/proposals.js";
import { proposalNames } from "./proposals.js";

const models = new Map();

/** As text alone, since their statements are made here. */
const sourcesWith = (proposals) => loadSources({ with: proposals }).map(({ file, content }) => ({ file, content }));

/** The model of the bundled vocabularies, alone or with a proposal. Any finding in them stops the build. */
export function bundledModel(name = "bundled") {
  return cached(models, name, () => {
    const { model, findings } = buildModel(sourcesWith(name === "bundled" ? [] : [name]));
    if (findings.length === 0) return model;
    throw new Error(
      findings.map(({ file, line, column, message }) => `\n${file}:${line}:${column}: ${message}`).join(""),
    );
  });
}

/** Descriptions and places are for pages and for findings in ontologies, and are half of a model's size. */
function lean(key, value) {
  if (key === "annotations") return value.filter(({ property }) => [IRI_PROPERTY, ITEM_PROPERTY].includes(property));
  if (key === "examples" && value.some((each) => typeof each === "object")) return [];
  if (key === "at" || key === "label") return undefined;
  return value?.iri || value?.predicate ? { ...value, description: undefined } : value;
}

const PARTS = {
  model: (model) => JSON.stringify(model, lean),
  context: (model) => JSON.stringify(emitContext(model)),
  "td-shapes": (model) => JSON.stringify(buildShapes(modelFor(model, "td"))),
  "tm-shapes": (model) => JSON.stringify(buildShapes(modelFor(model, "tm"))),
};

export function modelFiles() {
  const parts = (name) => Object.keys(PARTS).map((part) => `${name}.${part}.json`);
  return [...["bundled", ...proposalNames()].flatMap(parts), "proposals.json"];
}

export const statementFiles = () => BUNDLED.map((name) => `${name}.statements.json`);

export function prebuiltFile(file) {
  if (file === "proposal-names.json") return JSON.stringify(proposalNames());
  const [, name, part] = /^(.+)\.([\w-]+)\.json$/.exec(file) ?? [];
  const index = BUNDLED.indexOf(name);
  if (part === "statements") return JSON.stringify(parseSource(sourcesWith([])[index], index));
  if (part) return PARTS[part](bundledModel(name));
  const changes = proposalNames().map((each) => [
    each,
    { members: changedMembers(bundledModel(), bundledModel(each)), contextUris: contextUris(bundledModel(each)) },
  ]);
  return JSON.stringify(Object.fromEntries(changes));
}
