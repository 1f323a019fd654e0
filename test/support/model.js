import { expect } from "vitest";
import { buildModel } from "#src/compiler/interpret/build-model.js";
import { ModelIndex } from "#src/compiler/model/model-index.js";
import { loadSources } from "#src/io/ontologies/sources.js";
import { ontology } from "./inputs/turtle.js";

export const EX = "https://binding.example/ns#";

/** A JSON-LD context with the prefixes `ex` and `xsd`, as a source. */
export function context(terms, file = "ex.jsonld") {
  const prefixes = { ex: EX, xsd: "http://www.w3.org/2001/XMLSchema#" };
  return { file, content: JSON.stringify({ "@context": { ...prefixes, ...terms } }, null, 2) };
}

/** Paths and sources as they are, and anything with a space in it as Turtle that starts on line 2. */
export function sourcesOf(inputs) {
  const isTurtle = (input) => typeof input === "string" && input.includes(" ");
  return [inputs].flat().map((input, place) => (isTurtle(input) ? ontology(input, `${place}.ttl`) : input));
}

/** The core vocabularies without the bindings, which take most of a build's time. */
export const CORE = {
  bundled: false,
  vocab: loadSources({}).filter(({ file }) => /\/(td|jsonschema|wotsec|hctl|htv|tm|wotc)\.ttl$/.test(file)),
};

/** The model of the inputs, with `member` to look up a term by the name of its class. */
export function build(inputs, options = {}) {
  const { model, findings } = buildModel(loadSources({ files: sourcesOf(inputs), ...options }));
  const index = model && new ModelIndex(model);
  const classOf = (name) => model.classes.find((definition) => definition.name === name);
  return { model, findings, classOf, member: (owner, name) => index.member(classOf(owner).iri, name) };
}

/** Like `build`, for inputs that must give no finding. */
export function buildClean(inputs, options) {
  const built = build(inputs, options);
  expect(built.findings).toEqual([]);
  return built;
}

const onCore = (options = {}) => (options.bundled === false || options.with ? options : { ...CORE, ...options });

export const buildOnCore = (inputs, options) => build(inputs, onCore(options));
export const buildCleanOnCore = (inputs, options) => buildClean(inputs, onCore(options));
