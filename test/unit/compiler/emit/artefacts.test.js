import { readFileSync } from "node:fs";
import { join } from "node:path";
import rdf from "@rdfjs/data-model";
import { Parser, Store } from "n3";
import { Validator } from "shacl-engine";
import { describe, expect, test } from "vitest";
import { compile } from "#src/index.js";
import { withContext, withProperty, withScheme } from "#src/things/rules/examples.js";
import { ROOT } from "../../../support/cli.js";
import { patched } from "../../../support/inputs/things.js";
import { jsonLdJudge, schemaJudge, shapesJudge } from "../../../support/judging/judges.js";

const { files } = await compile();
const toRdf = jsonLdJudge(files["context/td.jsonld"]);
const SH = "http://www.w3.org/ns/shacl#";

describe("the shapes", () => {
  const texts = Object.entries(files).flatMap(([path, text]) => (path.startsWith("shapes/") ? [text] : []));
  const graph = (...more) => new Store([...texts, ...more].flatMap((text) => new Parser().parse(text)));

  test("are well formed, by SHACL's shapes for shapes", { tags: ["slow"] }, async () => {
    const path = join(
      ROOT,
      "node_modules/shacl-engine/test/assets/data-shapes/core/complex/shacl-shacl-data-shapes.ttl",
    );
    const validator = new Validator(new Store(new Parser().parse(readFileSync(path, "utf8"))), { factory: rdf });
    expect((await validator.validate({ dataset: graph() })).results).toEqual([]);
    const malformed = `<urn:s> <${SH}targetNode> <urn:n> ; <${SH}minCount> "one" .`;
    expect((await validator.validate({ dataset: graph(malformed) })).conforms).toBe(false);
  });

  test("have a name and a message for each constraint on a member", () => {
    const store = graph();
    // A shape with shapes of its own only leads to them.
    const shapes = store
      .getObjects(null, `${SH}property`)
      .filter((shape) => shape.termType === "NamedNode" && store.countQuads(shape, `${SH}property`) === 0);
    expect(shapes.length).toBeGreaterThan(100);
    expect(shapes.filter((shape) => store.countQuads(shape, `${SH}message`) === 0)).toEqual([]);
  });

  test("find a fault in a Thing that has no type and no id", async () => {
    expect(await shapesJudge(files)(await toRdf(patched({ title: null })))).toEqual([
      { severity: "Violation", message: expect.stringContaining("title") },
    ]);
  });
});

describe("the context keeps", () => {
  const literalsOf = async (...patches) =>
    (await toRdf(patched(...patches))).flatMap(({ object }) =>
      object.termType === "Literal" ? [object.value + (object.language && `@${object.language}`)] : [],
    );

  test.each([
    ["a security name", { securityDefinitions: { "my key": { scheme: "psk" } } }, "my key"],
    ["a schema's name", { schemaDefinitions: { "on/off": {} } }, "on/off"],
    ["a unit", withProperty({ unit: "%" }), "%"],
    ["null in an enum", withProperty({ enum: [null, 1] }), "[null,1]"],
    ["an object as a default", withProperty({ default: { title: [1] } }), '{"title":[1]}'],
    ["an array as a default", withProperty({ default: [2, 1, 2] }), "[2,1,2]"],
    ["the document's language", withContext({ "@language": "de" }), "Lamp@de"],
    ["text without a language", {}, "Lamp"],
  ])("%s", async (_, patch, literal) => {
    expect(await literalsOf(patch)).toContain(literal);
  });
});

describe("the schemas", () => {
  test("give one error for a wrong `in`, besides the `if` that led to it", () => {
    const errors = schemaJudge(files["schema/td.schema.json"])(patched(withScheme({ scheme: "basic", in: "uri" })));
    expect(errors.filter(({ keyword }) => keyword !== "if").map(({ instancePath }) => instancePath)).toEqual([
      "/securityDefinitions/key/in",
    ]);
  });

  test("tell a model from a description", () => {
    const model = JSON.parse(readFileSync(join(ROOT, "examples/lamp.tm.json"), "utf8"));
    const [asModel, asDescription] = ["tm", "td"].map((kind) => schemaJudge(files[`schema/${kind}.schema.json`]));
    expect(asModel(model)).toEqual([]);
    expect(asModel({ ...model, version: { instance: "1" } })).not.toEqual([]);
    expect(asModel(patched())).not.toEqual([]);
    expect(asDescription(model)).not.toEqual([]);
  });
});
