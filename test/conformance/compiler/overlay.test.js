import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import jsonld from "jsonld";
import { describe, expect, test } from "vitest";
import { compile } from "#src/index.js";
import { ROOT } from "../../support/cli.js";
import { differences, probesOf } from "../../support/inputs/probes.js";
import { build } from "../../support/model.js";
import { readCorpus, shared } from "../../support/shared.js";

const NAMES = [
  "td.ttl",
  "jsonschema.ttl",
  "wotsec.ttl",
  "hctl.ttl",
  "tm.ttl",
  "td-validation.ttl",
  "td-context-1.1.jsonld",
];
const DRAFT = NAMES.map((name) => shared("w3c/editors-draft", name));
const OVERLAY = join(ROOT, "examples/editors/overlay.ttl");
const CONTEXT = "https://www.w3.org/ns/wot-next/td";

const { files, findings } = await compile({ files: [...DRAFT, OVERLAY], bundled: false });
const judges = (kind) => [
  new Ajv({ strict: true }).compile(JSON.parse(files[`schema/${kind}.schema.json`])),
  addFormats(new Ajv({ strict: false })).compile(
    JSON.parse(readFileSync(shared(`w3c/editors-draft/documents/${kind}-json-schema-validation.json`), "utf8")),
  ),
];

const texts = { "@type": "ex:Kind", title: "T", titles: { de: "T" }, description: "D", descriptions: { de: "D" } };
const href = "https://lamp.example/";
const schemas = {
  number: {
    type: "number",
    minimum: 0,
    maximum: 9,
    exclusiveMinimum: 0,
    exclusiveMaximum: 9,
    multipleOf: 2,
    unit: "s",
  },
  integer: { type: "integer", minimum: 0, multipleOf: 2, const: 2, default: 2, enum: [2] },
  string: {
    type: "string",
    minLength: 1,
    maxLength: 9,
    pattern: "a",
    format: "uri",
    contentEncoding: "base64",
    contentMediaType: "a/b",
  },
  array: { type: "array", items: { type: "null" }, minItems: 1, maxItems: 2 },
  object: {
    ...texts,
    type: "object",
    properties: { a: { type: "boolean" } },
    required: ["a"],
    readOnly: true,
    writeOnly: false,
  },
  untyped: { oneOf: [{ type: "null" }], minimum: 1, multipleOf: 1, items: [{ type: "null" }] },
};
const located = { in: "header", name: "n" };
/** It has every term, in every kind of place. */
const FULL = {
  "@context": [CONTEXT, { ex: "https://example.com/#" }],
  ...texts,
  id: "urn:example:lamp",
  version: { instance: "1", model: "1" },
  created: "2026-03-01T09:30:00Z",
  modified: "2026-03-01T09:30:00Z",
  support: href,
  base: href,
  profile: [href],
  security: ["open"],
  securityDefinitions: {
    open: { scheme: "nosec", "@type": "ex:Kind", description: "D", descriptions: { de: "D" }, proxy: href },
    auto: { scheme: "auto" },
    either: { scheme: "combo", oneOf: ["open", "auto"] },
    both: { scheme: "combo", allOf: ["open", "auto"] },
    basic: { scheme: "basic", ...located },
    digest: { scheme: "digest", ...located, qop: "auth" },
    key: { scheme: "apikey", ...located },
    bearer: { scheme: "bearer", ...located, authorization: href, alg: "ES256", format: "jwt" },
    psk: { scheme: "psk", identity: "i" },
    oauth: { scheme: "oauth2", flow: "code", authorization: href, token: href, refresh: href, scopes: ["s"] },
  },
  schemaDefinitions: schemas,
  uriVariables: { v: { type: "string" } },
  properties: Object.fromEntries(
    Object.entries(schemas).map(([name, schema]) => [
      name,
      { ...schema, observable: true, forms: [{ href, op: ["readproperty"] }] },
    ]),
  ),
  actions: {
    a: {
      ...texts,
      input: {},
      output: {},
      safe: true,
      idempotent: true,
      synchronous: true,
      uriVariables: { v: {} },
      forms: [{ href, op: "invokeaction" }],
    },
  },
  events: {
    e: { subscription: {}, data: {}, dataResponse: {}, cancellation: {}, forms: [{ href, op: "subscribeevent" }] },
  },
  links: [
    { href, rel: "icon", sizes: "16x16" },
    { href, rel: "item", type: "a/b", anchor: href, hreflang: ["de"] },
  ],
  forms: [
    {
      href,
      op: ["readallproperties"],
      contentType: "a/b",
      contentCoding: "gzip",
      subprotocol: "sse",
      security: ["open"],
      scopes: ["s"],
      response: { contentType: "a/b" },
      additionalResponses: [{ contentType: "a/b", schema: "number", success: true }],
    },
  ],
};
const MODEL = {
  ...FULL,
  "@type": "tm:ThingModel",
  version: { model: "1" },
  securityDefinitions: Object.fromEntries(
    Object.entries(FULL.securityDefinitions).filter(([, { scheme }]) => scheme !== "combo"),
  ),
  "tm:optional": ["/actions/a"],
  links: [...FULL.links, { href, rel: "tm:submodel", instanceName: "n" }],
  schemaDefinitions: { ...schemas, imported: { "tm:ref": "#/properties/number" } },
};
const MORE = {
  op: ["readproperty", "invokeaction", "subscribeevent", "readallproperties"],
  scheme: ["combo", "auto", "ex:Other"],
  in: ["uri", "auto"],
  rel: ["icon", "tm:extends"],
  type: ["integer", "object"],
  "@type": ["tm:ThingModel"],
  "@context": [CONTEXT, "https://www.w3.org/2022/wot/td/v1.1", [href, CONTEXT]],
  version: [{ instance: "1" }],
  either: [{ scheme: "combo", oneOf: ["a", "b"], allOf: ["a", "b"] }],
  "tm:optional": ["/actions/a/input", "/links/0"],
};

const refused =
  (pattern) =>
  ({ accepted, pointer }) =>
    !accepted && pattern.test(pointer);

/** Each kind of difference, with who is right. */
const IN_BOTH = {
  "theirs takes an empty @context, against their text": refused(/^\/@context$/),
  "ours does not ask that the TD context comes first": ({ accepted, pointer, value }) =>
    accepted && pointer === "/@context" && value[1] === CONTEXT,
  "theirs allows only strings in an inline context, and JSON-LD more": ({ accepted, pointer }) =>
    accepted && pointer.startsWith("/@context/1"),
  "theirs lets an integer's bounds be fractions, against their table": refused(/\/integer\/(minimum|multipleOf)$/),
  "theirs does not check pattern, the type of properties, or a property's content terms": refused(
    /\/(pattern|object\/properties|properties\/string\/content\w+)$/,
  ),
};
const IN_DESCRIPTIONS = { "theirs does without the flow, which their table demands": refused(/\/flow$/) };
const IN_MODELS = {
  "theirs takes a placeholder in some places only, and the text in any": ({ accepted, value }) =>
    accepted && value === "{{PLACEHOLDER}}",
  "theirs refuses every combo scheme, since it fits both of its alternatives": ({ accepted, value }) =>
    accepted && value === "combo",
  "theirs does not check a model's timestamps, or that its security names something": refused(
    /^\/(created|modified)$|\/security(\/0)?$/,
  ),
  "theirs lets any object say that it is a model": refused(/.\/@type$/),
  "ours lets a model leave the rel of an icon open": ({ accepted, name, value }) =>
    accepted && name === "rel" && value === undefined,
  "ours leaves the form of tm:ref to the validator": ({ accepted, name }) => accepted && name === "tm:ref",
};

test("the overlay answers what the build asks of the sources, and has no fault of its own", () => {
  const asked = (all) =>
    all.filter(({ rule }) => /^ontology-(prose-only|parents)$/.test(rule)).map(({ message }) => message);
  expect(asked(build(DRAFT, { bundled: false }).findings)).toEqual([
    expect.stringContaining("Only prose names jsonschema:DataSchema"),
    expect.stringContaining('"oneOf" and "allOf" are each mandatory'),
  ]);
  expect(asked(findings)).toEqual([]);
  expect(findings.filter(({ file }) => file === OVERLAY)).toEqual([]);
});

test("their tables stay as they are", async () => {
  const plain = (await compile({ files: DRAFT, bundled: false })).files;
  for (const name of ["td", "jsonschema", "wotsec", "hctl"])
    expect(files[`html/tables/${name}.html`], name).toBe(plain[`html/tables/${name}.html`]);
});

describe.each([
  ["td", FULL, { ...IN_BOTH, ...IN_DESCRIPTIONS }],
  ["tm", MODEL, { ...IN_BOTH, ...IN_MODELS }],
])("%s.schema.json gives the verdicts of the hand-kept schema", (kind, full, kinds) => {
  const [ours, theirs] = judges(kind);

  test("on each change of one place", () => {
    expect([ours(full), theirs(full)]).toEqual([true, true]);
    const probes = probesOf(full, MORE);
    expect(probes.filter(({ document }) => !theirs(document)).length).toBeGreaterThan(2000);
    expect(differences(probes, ours, theirs, kinds)).toEqual({ named: Object.keys(kinds), unexplained: [] });
  });

  test("on the corpus, under the draft's context", () => {
    const cases = readCorpus().flatMap(({ file, text }) => {
      const document = parsed(text);
      if (!document || [document["@type"]].flat().includes("tm:ThingModel") !== (kind === "tm")) return [];
      const others = [document["@context"]].flat().filter((each) => !/\/wot\/td\/v1(\.1)?$/.test(each));
      return [{ file, document: { ...document, "@context": [CONTEXT, ...others] } }];
    });
    expect(cases.length).toBeGreaterThan(100);
    expect(cases.filter(({ document }) => ours(document) !== theirs(document)).map(({ file }) => file)).toEqual([]);
  });
});

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

test("a property's type and readOnly have the IRIs that their context gives them", async () => {
  const document = { properties: { on: { type: "boolean", readOnly: true } } };
  const propertyUnder = async (text) => {
    const quads = await jsonld.toRDF({ "@context": JSON.parse(text)["@context"], ...document });
    return quads
      .filter(({ object }) => object.termType !== "BlankNode")
      .map(({ predicate, object }) => `${predicate.value} ${object.value}`)
      .sort();
  };
  const expected = [
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#type https://www.w3.org/2019/wot/json-schema#BooleanSchema",
    "https://www.w3.org/2019/wot/json-schema#readOnly true",
    "https://www.w3.org/2019/wot/td#name on",
  ];
  expect(await propertyUnder(readFileSync(DRAFT.at(-1), "utf8"))).toEqual(expected);
  expect(await propertyUnder(files["context/td.jsonld"])).toEqual(expected);
});
