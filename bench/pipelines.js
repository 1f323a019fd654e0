// Ways to check a TD, each from its text to a verdict. None keeps a result from one document for the next.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import rdf from "@rdfjs/data-model";
import datasets from "@rdfjs/dataset";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import jsonld from "jsonld";
import { Parser } from "n3";
import SHACLValidator from "rdf-validate-shacl";
import { Validator } from "shacl-engine";
import { shared } from "../test/support/shared.js";

const read = (...path) => readFileSync(shared("w3c", ...path), "utf8");
const editorsShapes = () => datasets.dataset(new Parser().parse(read("editors-draft", "td-validation.ttl")));

/** jsonld.js with the published context, which it is allowed to keep. The root gets the type that the editors' shapes target. */
function publishedGraph() {
  const context = JSON.parse(read("published", "td-context-1.1.jsonld"));
  const documentLoader = async (url) => ({
    documentUrl: url,
    tag: "static",
    document: /w3\.org\/\d+\/wot\/td\//.test(url) ? context : { "@context": {} },
  });
  const term = ({ termType, value, language, datatype }) =>
    termType === "Literal"
      ? rdf.literal(value, language || rdf.namedNode(datatype.value))
      : termType === "BlankNode"
        ? rdf.blankNode(value)
        : rdf.namedNode(value);
  return async (text) => {
    const document = JSON.parse(text);
    document["@type"] = [document["@type"] ?? [], "Thing"].flat();
    const quads = await jsonld.toRDF(document, { documentLoader }).catch(() => []);
    return datasets.dataset(
      quads.map(({ subject, predicate, object }) => rdf.quad(term(subject), term(predicate), term(object))),
    );
  };
}

/** `root` is another built checkout. */
async function wotc(engine, root) {
  const { createValidator } = await import(
    root ? pathToFileURL(join(root, "dist/lib/index.mjs")).href : "#src/index.js"
  );
  const validator = await createValidator({ engine });
  return async (text) => (await validator.validate(text)).valid;
}

export const PIPELINES = {
  async published() {
    const [graphOf, validator] = [publishedGraph(), new SHACLValidator(editorsShapes())];
    return async (text) => {
      // The library otherwise keeps every nested result of every run, and slows down as it goes.
      validator.validationEngine = validator.validationEngine.clone();
      return (await validator.validate(await graphOf(text))).conforms;
    };
  },
  async "published, with shacl-engine"() {
    const [graphOf, validator] = [publishedGraph(), new Validator(editorsShapes(), { factory: rdf })];
    return async (text) => (await validator.validate({ dataset: await graphOf(text) })).conforms;
  },
  "wotc, reference engine": () => wotc("reference"),
  "wotc, compiled engine": (root) => wotc("compiled", root),
  async "Ajv, published schema"() {
    const validate = addFormats(new Ajv({ strict: false, allErrors: true })).compile(
      JSON.parse(read("published", "td-json-schema-validation.json")),
    );
    return async (text) => validate(JSON.parse(text));
  },
};
