import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { tablesOf } from "#src/site/tables/rows.js";
import { compile, createValidator } from "#src/index.js";
import { compileForOtherTools } from "../../support/judging/artefacts.js";
import { folderWith, ROOT, wotc } from "../../support/cli.js";
import { build } from "../../support/model.js";
import { thing } from "../../support/inputs/things.js";
import { ontology } from "../../support/inputs/turtle.js";
import { readCorpus, readTable, shared } from "../../support/shared.js";

const ONTOLOGIES = ["td", "jsonschema", "wotsec", "hctl", "tm"].map((name) => `${name}.ttl`);
const CONTEXT = "td-context-1.1.jsonld";
const published = (...names) => names.map((name) => shared("w3c/published", name));
const DRAFT = [...ONTOLOGIES, "td-validation.ttl", CONTEXT].map((name) => shared("w3c/editors-draft", name));

/** The cells in which our tables differ from the editors', with what ours say. */
const EXCEPTIONS = {
  // The shape gives two string datatypes in an sh:or, which their table does not reflect.
  "td-vocab-title--Thing": { type: "string" },
  // The values are IRIs in RDF only. JSON has strings, as their table says for op and scheme.
  "td-vocab-type--DataSchema": { type: "string (one of object, array, string, number, integer, boolean, or null)" },
  // The shape has no sh:defaultValue. The defaults are in the specification's prose.
  "td-vocab-op--Form": { assignment: "optional" },
};

describe("the published ontologies", () => {
  test.each([...ONTOLOGIES.map((name) => [[name]]), [ONTOLOGIES], [[...ONTOLOGIES, CONTEXT]]])(
    "%j compile",
    async (names) => {
      const { status } = wotc(["build", "--no-bundled", ...published(...names), "--out", folderWith()]);
      expect(status).toBe(0);
      await compileForOtherTools(published(...names), { bundled: false });
    },
  );

  test("the needless escape is a warning at its column", () => {
    const { findings } = build(published("wotsec.ttl"), { bundled: false });
    expect(findings).toMatchObject([{ rule: "turtle-escape", severity: "warning", line: 165, column: 3068 }]);
  });

  test("take constraints from an overlay", () => {
    const overlay = ontology(`wotsec:qop rdfs:range [ owl:oneOf ( "auth" ) ] .
      [] sh:targetClass wotsec:OAuth2SecurityScheme ; sh:property [ sh:path wotsec:flow ; sh:minCount 1 ] .`);
    const { member } = build([...published(...ONTOLOGIES, CONTEXT), overlay], { bundled: false });
    expect(member("DigestSecurityScheme", "qop").types).toMatchObject([{ values: ["auth"] }]);
    expect(["flow", "token"].map((name) => member("OAuth2SecurityScheme", name).assignment)).toEqual([
      "mandatory",
      "optional",
    ]);
  });

  test("on top of the bundled ones change no verdict in the corpus", async () => {
    const vocab = published(...ONTOLOGIES, CONTEXT);
    await compileForOtherTools(vocab);
    const validators = [await createValidator(), await createValidator({ vocab })];
    const changed = [];
    for (const { file, path, text } of readCorpus()) {
      const [plain, overlaid] = await Promise.all(validators.map((each) => each.validate(text, { file: path })));
      if (plain.valid !== overlaid.valid) changed.push(file);
    }
    expect(changed).toEqual([]);
  });
});

describe("the editors' draft", () => {
  test("gives their tables", () => {
    const { model, findings } = build(DRAFT, { bundled: false });
    expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
    // Their document has no tables for Thing Models.
    const rows = tablesOf(model).flatMap(({ vocabulary, rows }) => (vocabulary === "tm" ? [] : rows));
    const ours = Object.fromEntries(rows.map(({ id, term, assignment, type }) => [id, { id, term, assignment, type }]));
    const theirs = readTable("w3c/editors-draft/rendered-tables.tsv");
    expect(ours).toEqual(Object.fromEntries(theirs.map((row) => [row.id, { ...row, ...EXCEPTIONS[row.id] }])));
    for (const [id, cells] of Object.entries(EXCEPTIONS))
      expect(theirs.find((row) => row.id === id)).not.toMatchObject(cells);
  });

  test("gives a schema that tells a good document from a bad one", async () => {
    const { files } = await compileForOtherTools(DRAFT, { bundled: false });
    const accepts = new Ajv().compile(JSON.parse(files["schema/td.schema.json"]));
    const thing = (login) => ({
      "@context": "urn:example:td",
      title: "Lamp",
      security: "login",
      securityDefinitions: { login },
    });
    expect(
      [{ scheme: "basic", in: "body" }, { scheme: "basic", in: "uri" }, {}].map((each) => accepts(thing(each))),
    ).toEqual([true, false, false]);
  });

  test("gives the same output with the shapes and the context first", async () => {
    const [usual, turned] = await Promise.all(
      [DRAFT, [DRAFT[6], DRAFT[5], ...DRAFT.slice(0, 5)]].map((files) => compile({ files, bundled: false })),
    );
    expect(turned.files).toEqual(usual.files);
  });

  test("compiles on top of the bundled vocabularies", () => compileForOtherTools(DRAFT));
});

describe("the draft in hand", () => {
  const spec = shared("w3c/editors-draft/documents/index.html");
  const alone = ["--no-bundled", "--vocab", shared("w3c/editors-draft")];

  test.each([[alone], [["--with", "td-2.0"]]])("accepts the examples of its own document: %j", (flags) => {
    const { status, stdout } = wotc(["validate", spec, ...flags]);
    expect(status).toBe(0);
    expect(stdout).toMatch(/Checked 30 documents: 30 valid.*70 examples that are fragments/);
    const [, line, first] = /:(\d+):\d+: warning: "security" is given twice in this object, first on line (\d+)/.exec(
      stdout,
    );
    const lines = readFileSync(spec, "utf8").split("\n");
    expect([line, first].map((number) => lines[number - 1].trim().split(":")[0])).toEqual(['"security"', '"security"']);
  });

  test("finds a fault by the draft's own shapes", () => {
    const input = JSON.stringify({ ...thing(), "@context": "https://www.w3.org/ns/wot-next/td", title: undefined });
    const { status, stdout } = wotc(["validate", "-", ...alone], { input });
    expect([status, stdout]).toEqual([1, expect.stringMatching(/"title" is missing[^]*1 error, 0 warnings/)]);
  });

  test.each([
    [["security", "lamp.td.json"], "login: oauth2"],
    [["expand", "lamp.td.json"], "<https://www.w3.org/2019/wot/td#hasPropertyAffordance>"],
    [["instantiate", "lamp.tm.json", "--partial"], "application/tm+json"],
  ])("serves wotc %j", (args, expected) => {
    const { status, stdout } = wotc([...args, ...alone], { cwd: join(ROOT, "examples") });
    expect([status, stdout]).toEqual([0, expect.stringContaining(expected)]);
  });
});
