/** The schemas in vscode-json-languageservice, which is VS Code's engine. */
import Ajv from "ajv";
import Ajv2019 from "ajv/dist/2019.js";
import { getLanguageService, TextDocument } from "vscode-json-languageservice";
import { describe, expect, test } from "vitest";
import { modelFor } from "#src/compiler/model/document-kinds.js";
import { classesOf, listedIn, ModelIndex } from "#src/compiler/model/model-index.js";
import { compile, createValidator } from "#src/index.js";
import { loadModel } from "#src/io/ontologies/load-model.js";
import { patched, TD_CONTEXT } from "../support/inputs/things.js";
import { ontology } from "../support/inputs/turtle.js";

const BINDING = ontology(String.raw`
ex:code a owl:DatatypeProperty ; rdfs:comment "Four digits." ; rdfs:domain hctl:Form ;
  rdfs:range [ owl:onDatatype xsd:string ; owl:withRestrictions ( [ xsd:pattern "[0-9]{4}" ] ) ] .
ex:price a owl:ObjectProperty ; rdfs:comment "What a call costs." ; rdfs:domain hctl:Form ; rdfs:range ex:Price .
ex:Price a owl:Class ; rdfs:subClassOf [ owl:onProperty ex:coin ; owl:cardinality 1 ] .
ex:coin a owl:DatatypeProperty ; rdfs:comment "The currency." ; rdfs:domain ex:Price ; rdfs:range [ owl:oneOf ( "$1,|}" "euro" ) ] .
`);
const options = { vocab: [BINDING] };
const [{ files }, { model }] = await Promise.all([compile(options), loadModel(options)]);
const CURSOR = "‸";

/** An editor that has one of the schemas for every file, and can download nothing. */
function editorFor(kind) {
  const service = getLanguageService({});
  const schema = JSON.parse(files[`schema/${kind}.schema.json`]);
  service.configure({ schemas: [{ uri: "test://schema", fileMatch: ["*"], schema }] });
  const open = (text) => {
    const document = TextDocument.create("test://thing.json", "json", 1, text);
    return [document, service.parseJSONDocument(document)];
  };
  return {
    /** What is offered where the value `CURSOR` stands: in an empty place, or between quotes. */
    async offers(value, typed = "") {
      const text = JSON.stringify(value);
      const [document, parsed] = open(text.replace(`"${CURSOR}"`, typed));
      const position = document.positionAt(text.indexOf(CURSOR) - (typed ? 0 : 1));
      return (await service.doComplete(document, position, parsed)).items;
    },
    problems: async (value) =>
      (await service.doValidation(...open(JSON.stringify(value)))).map(({ message }) => message),
  };
}

/** For each class that a document can hold, a function that puts an instance of it into a document. */
function placesIn(index) {
  const places = new Map([[index.model.root, (instance) => instance]]);
  const contextFor = ({ needsContext, vocabulary }) =>
    needsContext && { "@context": [TD_CONTEXT, index.vocabulary(vocabulary).contexts[0]] };
  for (const [iri, place] of places) {
    for (const member of index.members(iri)) {
      const hold = (value) => ({ map: { name: value }, array: [value] })[member.container] ?? value;
      for (const held of classesOf(member))
        if (!places.has(held))
          places.set(held, (instance) => place({ ...contextFor(member), [member.name]: hold(instance) }));
    }
  }
  return places;
}

/** A snippet with each tab stop filled in: with its first choice, its default, or a word. */
function filledIn(snippet) {
  const part = /\\(.)|\$\{\d+\|((?:\\.|[^,|])*)(?:\\.|[^|])*\|\}|\$\{\d+:([^}]*)\}|"\$\{\d+\}"|\$\{\d+\}/g;
  const text = snippet.replace(part, (all, escaped, choice, value) => {
    return escaped ?? choice?.replace(/\\(.)/g, "$1") ?? value ?? (all.startsWith('"') ? '"open"' : "");
  });
  return JSON.parse(text);
}

describe.each(["td", "tm"])("with %s.schema.json", (kind) => {
  const editor = editorFor(kind);
  const index = new ModelIndex(modelFor(model, kind));
  const thing = (patch) => patched({ ...(kind === "tm" && { "@type": "tm:ThingModel" }), ...patch });
  const labels = async (value) => (await editor.offers(value)).map(({ label }) => label);

  test("every listed value is offered with a description, alone and in an array", async () => {
    const lacking = [];
    let count = 0;
    for (const [iri, place] of placesIn(index)) {
      for (const variant of [undefined, ...index.variants(iri)]) {
        const selector = variant ? { [variant.selectedBy.member]: variant.selectedBy.value } : {};
        for (const { name, types, container, assignment } of index.signature(iri, variant?.iri)) {
          const values = [...listedIn(types), ...types.flatMap((type) => type.uris ?? type.examples ?? [])];
          if (values.length === 0 || name in selector || assignment === "forbidden") continue;
          for (const value of { single: [CURSOR], array: [[CURSOR]], oneOrArray: [CURSOR, [CURSOR]] }[container]) {
            for (const typed of ["", '""']) {
              const items = await editor.offers(place({ ...selector, [name]: value }), typed);
              const described = items.filter(({ documentation }) => documentation).map(({ label }) => label);
              const missing = values.filter((each) => !described.includes(JSON.stringify(each)));
              if (missing.length > 0) lacking.push(`${variant?.name ?? iri} ${name} ${missing}`);
              count += values.length;
            }
          }
        }
      }
    }
    expect(lacking).toEqual([]);
    expect(count).toBeGreaterThan(400);
  });

  test("a value has its own description, and is offered only where it may stand", async () => {
    const operations = await editor.offers({ actions: { fade: { forms: [{ op: CURSOR }] } } });
    expect(operations.map(({ label }) => label)).toEqual(['"invokeaction"', '"queryaction"', '"cancelaction"']);
    expect(new Set(operations.map(({ documentation }) => documentation)).size).toBe(3);
    expect(await labels({ securityDefinitions: { key: { scheme: "basic", in: CURSOR } } })).not.toContain('"uri"');
    expect((await labels({ "@type": CURSOR })).includes('"tm:ThingModel"')).toBe(kind === "tm");
    expect(await labels({ properties: { on: { readOnly: CURSOR } } })).toEqual(
      expect.arrayContaining(["true", "false"]),
    );
  });

  test.each([
    [{ created: "yesterday" }, "This must be an RFC 3339 date and time, such as 2026-03-01T09:30:00Z."],
    [{ titles: { "no tag": "Lamp" } }, "This must be a BCP 47 language tag, such as en or de-CH."],
    [{ links: [{ href: "/", hreflang: ["no tag"] }] }, "This must be a BCP 47 language tag, such as en or de-CH."],
    [
      { actions: { pay: { forms: [{ href: "/", "ex:code": "x" }] } } },
      'This does not have the form that "ex:code" needs. Four digits.',
    ],
  ])("a failed pattern is a sentence: %j", async (patch, sentence) => {
    expect(await editor.problems(thing(patch))).toEqual([sentence]);
  });

  test("the snippets for a property, a form and each scheme give valid documents", async () => {
    const validator = await createValidator(options);
    const places = {
      property: (value) => ({ properties: { level: value } }),
      form: (value) => ({ actions: { fade: { forms: [value] } } }),
      scheme: (value) => ({ securityDefinitions: { key: value } }),
    };
    const made = {};
    for (const [what, place] of Object.entries(places)) {
      made[what] = (await editor.offers(place(CURSOR))).map(({ insertText }) => filledIn(insertText));
      for (const value of made[what]) {
        // Two names for a combination to refer to.
        const filled = JSON.parse(JSON.stringify(value).replace('["open","open"]', '["open","other"]'));
        const document = thing({ ...place(filled), "@context": [TD_CONTEXT, model.prefixes] });
        document.securityDefinitions.other = { scheme: "nosec" };
        const { findings } = await validator.validate(document);
        const errors = findings.filter(({ severity }) => severity === "error");
        expect([...errors, ...(await editor.problems(document))], JSON.stringify(value)).toEqual([]);
      }
    }
    const schemes = index.model.classes.flatMap(({ selectedBy }) =>
      selectedBy?.member === "scheme" ? selectedBy.value : [],
    );
    expect(new Set(made.scheme.map(({ scheme }) => scheme))).toEqual(new Set(schemes));
    expect(made.property).toContainEqual({ type: "boolean", ...(kind === "td" && { forms: [{ href: "open" }] }) });
    expect(made.form).toContainEqual(expect.objectContaining({ href: "open" }));
  });

  test("an outdated spelling is accepted, and not offered", async () => {
    const form = (value) => ({ actions: { fade: { forms: [{ href: "/", "mqv:qos": value }] } } });
    expect(await labels(form(CURSOR))).toEqual(['"0"', '"1"', '"2"']);
    expect(await editor.problems(thing(form(1)))).toEqual([]);
    expect(await editor.problems(thing(form(3)))).not.toEqual([]);
  });

  test("an extension's term is checked only under its context", async () => {
    const context = [TD_CONTEXT, "https://www.w3.org/2022/wot/discovery"];
    expect(await editor.problems(thing({ registration: true }))).toEqual([]);
    expect(await editor.problems(thing({ registration: true, "@context": context }))).toHaveLength(1);
  });

  test("$schema is allowed, and offered", async () => {
    expect((await editor.offers({ [CURSOR]: 0 }, '""')).map(({ label }) => label)).toContain("$schema");
    const document = thing({ $schema: "test://schema" });
    expect(await editor.problems(document)).toEqual([]);
  });
});

test("a binding's class gets a snippet, in which its text stays text", async () => {
  const items = await editorFor("td").offers({ forms: [{ "ex:price": CURSOR }] });
  expect(items.map(({ insertText }) => filledIn(insertText))).toEqual([{ "ex:coin": "$1,|}" }]);
});

test("what is there for editors does not stop Ajv's strict mode", () => {
  const schemas = Object.keys(files).filter((path) => path.startsWith("schema/"));
  expect(schemas.length).toBeGreaterThan(2);
  for (const path of schemas) new Ajv({ strict: true }).compile(JSON.parse(files[path]));
  const { $schema, ...schema } = JSON.parse(files["schema/td.schema.json"]);
  expect($schema).toContain("draft-07");
  expect(new Ajv2019({ strict: true }).validate(schema, patched({ created: "yesterday" }))).toBe(false);
});
