/** Lengths and patterns of an ontology get one verdict: from both engines, from Ajv, and from the shapes as a policy. */
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { expect, test } from "vitest";
import { compile, createValidator } from "#src/index.js";
import { TD_CONTEXT, thing } from "../support/inputs/things.js";
import { ontology } from "../support/inputs/turtle.js";

const tagged = (tag) =>
  thing({
    "@context": [TD_CONTEXT, { ex: "https://binding.example/ns#" }],
    properties: { level: { forms: [{ href: "https://lamp.example/level", "ex:tag": tag }] } },
  });

test.each([
  ["xsd:maxLength 1", ["𠮷", "a"], ["ab", "𠮷𠮷"]],
  ["xsd:minLength 2", ["𠮷𠮷", "ab"], ["𠮷", "a"]],
  ['xsd:pattern ".[^a]"', ["𠮷𠮷", "ab"], ["𠮷", "ba"]],
  ['xsd:pattern "\\\\w+"', ["a_b"], ["Tür", "a+b"]],
  ['xsd:pattern "\\\\d\\\\s[^\\\\S\\\\t]"', ["1\u00a0\f"], ["٣  ", "1 \t"]],
])("%s takes %j and refuses %j", async (facet, good, bad) => {
  const range = `[ owl:onDatatype xsd:string ; owl:withRestrictions ( [ ${facet} ] ) ]`;
  const vocab = [ontology(`ex:tag a owl:DatatypeProperty ; rdfs:domain hctl:Form ; rdfs:range ${range} .`)];
  const { files } = await compile({ files: vocab });
  const shapes = [{ file: "shapes.ttl", content: files["shapes/ex.ttl"] }];
  const judges = {
    ajv: addFormats(new Ajv({ strict: false })).compile(JSON.parse(files["schema/td.schema.json"])),
  };
  for (const engine of ["compiled", "reference"]) {
    for (const [name, options] of Object.entries({ vocab: { vocab }, shapes: { shapes } })) {
      const validator = await createValidator({ ...options, engine });
      judges[`${name}, ${engine}`] = async (document) => (await validator.validate(document)).valid;
    }
  }
  for (const [name, accepts] of Object.entries(judges)) {
    const taken = [];
    for (const tag of [...good, ...bad]) if (await accepts(tagged(tag))) taken.push(tag);
    expect(taken, name).toEqual(good);
  }
});
