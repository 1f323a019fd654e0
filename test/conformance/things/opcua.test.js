import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createValidator } from "#src/index.js";
import { shared } from "../../support/shared.js";

const NULL_MAPPINGS = ["ByFieldPath", "ToNodeId", "ToType"].map((end) => `uav-vocab-map${end}--PropertyAffordance`);
const NO_SECURITY = ["td-vocab-security--Thing", "td-vocab-securityDefinitions--Thing"];

/** The rules of each sample's errors, and some of its warnings. The verdicts are model-labelled. */
const EXPECTED = {
  "edge-Rockwell.td.jsonld": [NULL_MAPPINGS, "prefix-undeclared"],
  "edge-Siemens_S7_PLC.td.jsonld": [NULL_MAPPINGS, "prefix-undeclared"],
  "edge-Station.Nodeset2.tm.jsonld": [[]],
  "edge-assembly.station.td.jsonld": [["uav-href"], "uav-content-type"],
  "edge-pac4200.td.jsonld": [["td-vocab-forms--InteractionAffordance"], "prefix-rebound"],
  "edge-pac4200.tm.jsonld": [[], "prefix-rebound"],
  "kobe-CoffeeMachineA_OptionI.td.json": [[], "term-unknown", "uav-access"],
  "kobe-td20-CoffeeMachineA_OptionI.td.json": [["td-context", ...NO_SECURITY], "term-misspelt"],
  "net-01-opcua-td-pump.jsonld": [[], "term-draft", "term-misplaced", "uav-action-component-of", "uav-operation"],
  "net-02-thing-model-pump.jsonld": [[], "term-draft", "context-unavailable"],
  "net-09-asset-instance.jsonld": [[], "term-draft"],
  "net-21-condition-limit-alarm.jsonld": [[], "term-draft", "uav-operation"],
  "net-Pump1.Asset.td.json": [["td-vocab-forms--InteractionAffordance"], "term-draft"],
  "net-StructuredPumpMappingExample.td.json": [["td-uriVariables-names", ...NO_SECURITY], "prefix-rebound"],
  "nodewot-opcua-thing-2020.jsonld": [["uav-access", "uav-href"], "uav-content-type"],
};

test.each(readdirSync(shared("opcua", "samples")).filter((name) => /\.json(ld)?$/.test(name)))("%s", async (name) => {
  const file = shared("opcua", "samples", name);
  const { findings } = await (await createValidator()).validate(readFileSync(file), { file });
  const rules = (isError) => new Set(findings.filter((f) => (f.severity === "error") === isError).map((f) => f.rule));
  const [errors, ...others] = EXPECTED[name];
  expect([...rules(true)].sort()).toEqual(errors);
  expect([...rules(false)]).toEqual(expect.arrayContaining(others));
});
