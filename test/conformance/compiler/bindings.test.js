import { describe, expect, test } from "vitest";
import { compile, createValidator } from "#src/index.js";
import { compileForOtherTools } from "../../support/judging/artefacts.js";
import { thingWithForms } from "../../support/inputs/things.js";
import { folderWith, wotc } from "../../support/cli.js";
import { build } from "../../support/model.js";
import { shared } from "../../support/shared.js";

const filesOf = (name) =>
  ["ontology.ttl", "mapping.ttl", "context.jsonld"].map((file) => shared("w3c/bindings", name, file));
const [COAP, MODBUS] = [filesOf("coap"), filesOf("modbus")];
const PREFIXES = { cov: "https://www.w3.org/2019/wot/coap#", modv: "https://www.w3.org/2019/wot/modbus#" };
const REGISTER = { "modv:address": 40001, "modv:unitID": 1 };

async function errorsOf(vocab, ...forms) {
  const { findings } = await (await createValidator({ vocab })).validate(thingWithForms(PREFIXES, ...forms));
  return findings
    .filter(({ severity }) => severity === "error")
    .map(({ pointer }) => pointer.replace("/properties/level/forms/", ""));
}

describe.each([
  ["CoAP", COAP],
  ["Modbus", MODBUS],
])("%s", (_, [ontology, shapes, context]) => {
  test("compiles in every subset", async () => {
    const subsets = [
      [ontology],
      [shapes],
      [ontology, shapes],
      [ontology, context],
      [shapes, context],
      [ontology, shapes, context],
    ];
    for (const files of subsets) await compileForOtherTools(files);
    expect(wotc(["build", ontology, shapes, context, "--out", folderWith()]).status).toBe(0);
  });

  test("gives the same output in any order", async () => {
    const { files } = await compile({ files: [ontology, shapes, context] });
    for (const order of [
      [context, shapes, ontology],
      [shapes, ontology, context],
      [context, ontology, shapes],
    ]) {
      expect((await compile({ files: order })).files).toEqual(files);
    }
  });
});

test.each([
  [{ "cov:hopLimit": 999 }, ["0/cov:hopLimit"]],
  [{ "cov:blockwise": { "cov:block2Size": 100 } }, ["0/cov:blockwise/cov:block2Size"]],
  [{ "cov:confirmable": "yes" }, ["0/cov:confirmable"]],
  [{ response: { contentType: "text/plain", "cov:contentFormat": -1 } }, ["0/response/cov:contentFormat"]],
  [{ "cov:method": "GET", "cov:hopLimit": 5, "cov:blockwise": { "cov:block2Size": 64 } }, []],
  [{ ...REGISTER, "modv:function": "readCoil", "modv:type": "xsd:short", op: "writeproperty" }, []],
  [{ "modv:hasAddress": 1, "modv:hasUnitID": 1, "modv:entity": "Coil" }, []],
  [{ ...REGISTER, "modv:function": "readKettle" }, ["0/modv:function"]],
  [{ "modv:address": 1 }, ["0"]],
])("with both bindings, the form %j has errors at %j", async (form, expected) => {
  expect(await errorsOf([...COAP, ...MODBUS], form)).toEqual(expected);
});

test("a document may mix protocols", async () => {
  expect(
    await errorsOf([...MODBUS, ...COAP], REGISTER, { "cov:method": "GET" }, { "htv:methodName": "GET" }, {}),
  ).toEqual([]);
});

test("CoAP's ontology alone checks forms", async () => {
  expect(await errorsOf([COAP[0]], { "cov:hopLimit": 999 }, { "cov:hopLimit": 9 })).toEqual(["0/cov:hopLimit"]);
});

test("Modbus's shapes for operations are defaults", () => {
  const { defaults } = build(MODBUS).member("Form", "modv:function");
  expect(defaults.map(({ when, value }) => [when.values[0], value])).toEqual([
    ["readproperty", "readCoil"],
    ["writeproperty", "writeSingleCoil"],
    ["readallproperties", "readHoldingRegisters"],
    ["writeallproperties", "writeMultipleHoldingRegisters"],
  ]);
});
