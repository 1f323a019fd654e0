import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import jsonld from "jsonld";
import { Parser } from "n3";
import { describe, expect, test } from "vitest";
import { compile, createValidator } from "#src/index.js";
import { ROOT } from "../../support/cli.js";
import { coap, modbus, mqtt } from "../../support/inputs/check-cases.js";
import { FIELDBUS, fieldbusForms, onBus } from "../../support/inputs/fieldbus.js";
import { differences, probesOf } from "../../support/inputs/probes.js";
import { TD_CONTEXT } from "../../support/inputs/things.js";
import { schemaJudge, shapesJudge } from "../../support/judging/judges.js";
import { readCorpus, shared } from "../../support/shared.js";

const URL_OF_FOLDER = "https://binding.example/bus/";
const json = (...path) => JSON.parse(readFileSync(shared(...path), "utf8"));

describe("a published binding, beside the W3C's own files", async () => {
  const { files } = await compile({ files: [FIELDBUS], publish: URL_OF_FOLDER });
  const validator = await createValidator({ vocab: [FIELDBUS] });
  const documents = [
    ...fieldbusForms(),
    ...[300, "one"].map((slot) => onBus({ href: "bus://plc/1", "ex:slot": slot })),
    onBus({ href: "bus://plc/1", "ex:slot": 1, "ex:width": "nibble" }),
  ];
  const verdicts = [];
  for (const document of documents) verdicts.push((await validator.validate(document)).valid);
  const differing = (found) =>
    documents
      .filter((_, at) => found[at] !== verdicts[at])
      .map(({ properties }) => JSON.stringify(properties))
      .slice(0, 8);

  test("gives our verdicts by both schemas in one Ajv", () => {
    const [theirs, ours] = [
      json("w3c/published/td-json-schema-validation.json"),
      JSON.parse(files["publish/ex/schema.json"]),
    ];
    const accepts = new Ajv({ strict: false, validateFormats: false })
      .addSchema([theirs, ours])
      .compile({ allOf: [{ $ref: theirs.$id }, { $ref: `${URL_OF_FOLDER}schema.json` }] });
    expect(new Set(verdicts).size).toBe(2);
    expect(differing(documents.map((document) => accepts(document)))).toEqual([]);
  });

  test("gives our verdicts by their context, its context, jsonld.js and shacl-engine", async () => {
    const own = `${URL_OF_FOLDER}context.jsonld`;
    const contexts = {
      [TD_CONTEXT]: json("w3c/published/td-context-1.1.jsonld"),
      [own]: JSON.parse(files["publish/ex/context.jsonld"]),
    };
    const documentLoader = async (url) => ({ documentUrl: url, document: contexts[url], tag: "static" });
    const [processor, resultsOf] = [jsonld(), shapesJudge({ "shapes/ex.ttl": files["publish/ex/shapes.ttl"] })];
    const found = [];
    for (const document of documents) {
      const text = await processor.toRDF(
        { ...document, "@context": [TD_CONTEXT, own] },
        { documentLoader, format: "application/n-quads" },
      );
      found.push((await resultsOf(new Parser().parse(text))).length === 0);
    }
    expect(differing(found)).toEqual([]);
  });

  test("leaves the corpus alone, which has none of its forms", () => {
    const errorsOf = schemaJudge(files["publish/ex/schema.json"]);
    const objects = readCorpus()
      .filter(({ text }) => /^\s*\{/.test(text))
      .flatMap(({ text }) => {
        try {
          return [JSON.parse(text)];
        } catch {
          return [];
        }
      });
    expect(objects.length).toBeGreaterThan(700);
    expect(objects.filter((document) => errorsOf(document).length > 0)).toEqual([]);
  });
});

const at =
  (term, isAccepted) =>
  ({ name, accepted }) =>
    accepted === isAccepted && name.match(term);

const BINDINGS = [
  {
    prefix: "modv",
    file: "modbus/modbus.schema.json",
    document: modbus({
      "modv:function": "readHoldingRegisters",
      "modv:entity": "HoldingRegister",
      "modv:zeroBasedAddressing": true,
      "modv:pollingTime": 5,
      "modv:timeout": 5,
      "modv:type": "xsd:short",
      "modv:mostSignificantByte": true,
      "modv:mostSignificantWord": true,
    }),
    kinds: {
      "ours takes a function by its code, an older spelling that the validator warns of": at("modv:function", true),
      "theirs takes fractions of a millisecond, where the text has an integer": at(/pollingTime|timeout/, false),
    },
  },
  {
    prefix: "mqv",
    file: "mqtt/mqtt.schema.json",
    document: mqtt({
      "mqv:controlPacket": "subscribe",
      "mqv:filter": "a",
      "mqv:topic": "a",
      "mqv:qos": "1",
      "mqv:retain": true,
    }),
    kinds: {
      "theirs refuses an array of filters, which the text allows": at("mqv:filter", true),
      "ours takes a level as a number, an older spelling that the validator warns of": at("mqv:qos", true),
    },
  },
  {
    prefix: "cov",
    file: "coap/coap.schema.json",
    document: coap({
      contentType: "application/cbor",
      "cov:method": "GET",
      "cov:confirmable": true,
      "cov:hopLimit": 5,
      "cov:accept": 60,
      "cov:contentFormat": 60,
      "cov:blockwise": { "cov:block1Size": 64, "cov:block2Size": 64 },
      "cov:qblockwise": { "cov:block1Size": 64 },
    }),
    kinds: {
      "theirs does not check the method, whose name it misspells": at("cov:method", false),
      "theirs lacks cov:confirmable": at("cov:confirmable", false),
      "theirs does not hold the content format against the media type": at("cov:contentFormat", false),
    },
  },
];

describe.each(BINDINGS)("the published schema of $prefix", async ({ prefix, file, document, kinds }) => {
  const { files } = await compile({ files: [join(ROOT, `ontology/${prefix}.ttl`)], publish: URL_OF_FOLDER });
  const text = files[`publish/${prefix}/schema.json`];
  const errorsOf = schemaJudge(text);
  // Theirs takes in the schema of the whole TD. An empty one stands in for that, so that only the binding is compared.
  const { $id } = json("w3c/published/td-json-schema-validation.json");
  const theirs = new Ajv({ strict: false }).addSchema({ $id }).compile(json("w3c/bindings", file));

  test("is about as small as one written by hand", () => expect(text.length).toBeLessThan(25_000));

  test("differs from the hand-written one in the named ways only", () => {
    // Theirs would ask for a prefix of their own spelling.
    const good = { ...JSON.parse(JSON.stringify(document)), "@context": [TD_CONTEXT, {}] };
    expect([errorsOf(good), theirs(good)]).toEqual([[], true]);
    const probes = probesOf(good).filter(({ pointer }) => /^\/properties\/p\/forms\/0\/(\w+:|href)/.test(pointer));
    expect(differences(probes, (each) => errorsOf(each).length === 0, theirs, kinds)).toEqual({
      named: Object.keys(kinds),
      unexplained: [],
    });
  });
});
