/** Inputs that once went wrong, each in the folder that the test is named after. What is right is model-labelled. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { instantiate, security } from "#src/index.js";
import { ROOT } from "../../../support/cli.js";
import { brief, COMPLETE, inForce, ofRule, validateFile } from "../../../support/inputs/models.js";

const pathOf = (name) => join(ROOT, "test/fixtures/models", name);
const read = (name) => JSON.parse(readFileSync(pathOf(name), "utf8"));
const make = (name, options = COMPLETE) => instantiate(readFileSync(pathOf(name)), { file: pathOf(name), ...options });
const messages = ({ findings }, id) => findings.filter(({ rule }) => rule === id).map(({ message }) => message);

test("catalog-id: a path as the id is a warning, and never reaches a TD", async () => {
  expect(brief(await validateFile(pathOf("catalog-id/m.tm.json")))).toEqual(["warning td-vocab-id--Thing #/id"]);
  const result = await make("catalog-id/m.tm.json", { ...COMPLETE, strict: true });
  expect(result.td).not.toHaveProperty("id");
  expect(ofRule(result, "tm-not-carried")).toEqual(["info #/id"]);
  const patched = await make("catalog-id/m.tm.json", { ...COMPLETE, patch: read("catalog-id/id.json") });
  expect([patched.td.id, ofRule(patched, "tm-not-carried")]).toEqual(["urn:example:meter-1", []]);
});

test("patch-repairs: the patched result is judged", async () => {
  const result = await make("patch-repairs/m.tm.json", { ...COMPLETE, patch: read("patch-repairs/p.json") });
  expect([result.td.version, brief(result)]).toEqual([{ instance: "2.0.0", model: "1.0.0" }, []]);
  expect(ofRule(result, "tm-versioning-2")).toEqual(["info #/version/instance"]);
  expect(brief(await make("patch-repairs/m.tm.json"))).toEqual(["warning tm-identity #/version/instance"]);
});

test.each(["oven2", "oven3"])("captured-names: the import of %s brings what it names", async (name) => {
  const path = `captured-names/${name}.tm.json`;
  const [result, library] = [await make(path), read("captured-names/lib/types.tm.json")];
  const { td } = result;
  const [form] = td.actions.reset.forms;
  expect(brief(result)).toEqual([]);
  expect(inForce(td, form)).toEqual([library.securityDefinitions.key]);
  expect(td.schemaDefinitions[form.additionalResponses[0].schema]).toEqual(library.schemaDefinitions.problem);
  expect([form.href, td.actions.reset.uriVariables]).toEqual(["reset{?chan}", library.uriVariables]);
  const { securityDefinitions = {}, schemaDefinitions = {} } = read(path);
  expect(td).toMatchObject({ securityDefinitions, schemaDefinitions });
  const { rows } = await security(readFileSync(pathOf(path)), { file: pathOf(path) });
  expect(JSON.stringify(rows)).toContain("apikey");
});

test("captured-names: an import within an import stays in its own model, and its language is remarked", async () => {
  const result = await make("captured-names/oven.tm.json");
  expect(result.td.properties.range.properties.low.type).toBe("number");
  expect(brief(result)).toEqual(["warning tm-tmRef2 types.tm.json#/properties/range/title"]);
});

test("against-model: what is lost or changed is a warning, and a skipped check a note", async () => {
  const file = pathOf("against-model/a.td.json");
  const report = await validateFile(file, { map: { "https://models.example/": pathOf("against-model") } });
  const members = messages(report, "tm-derivation-validity").map((message) => /: "(\w+)"/.exec(message)[1]);
  expect(members).toEqual(["unit", "readOnly", "observable", "input", "output", "data"]);
  expect([report.valid, ofRule(report, "tm-check-skipped")]).toEqual([true, []]);
  expect(ofRule(await validateFile(file), "tm-check-skipped")).toEqual(["info #/links/0/href"]);
});

test("model-identity: a fixed id is a warning, and a new title has no stale translations", async () => {
  const result = await make("model-identity/pump.tm.json", { security: "basic" });
  expect(ofRule(result, "tm-identity")).toEqual(["warning base.tm.json#/id", "info base.tm.json#/created"]);
  expect([result.td.title, result.td.titles]).toEqual(["Pump", undefined]);
  expect(brief(await make("model-identity/own.tm.json"))).toEqual(["warning tm-identity #/id"]);
});

test("submodels: folding says what it drops, and linking keeps it", async () => {
  const [note, ...others] = messages(await make("submodels/lamp.tm.json"), "tm-not-carried");
  expect([note, others]).toEqual([expect.stringContaining('"@type", "title" and "forms"'), []]);
  const { parts } = await make("submodels/lamp.tm.json", { ...COMPLETE, submodels: "linked" });
  const kept = { "@type": ["https://saref.etsi.org/core/LightSwitch"], forms: read("submodels/spot.tm.json").forms };
  expect(parts.map(({ td }) => td)).toMatchObject([kept, kept]);
  expect(messages(await validateFile(pathOf("submodels/lamp.td.json")), "tm-derivation-validity")).toEqual([
    expect.stringContaining('"/properties/left_on"'),
    expect.stringContaining('"/properties/right._on"'),
  ]);
});

test("response-type: a response gets the content type of its form", async () => {
  const result = await make("response-type/dir.tm.json", { base: "https://dir.example/", security: "basic" });
  expect(result.td.actions.remove.forms[0].response).toMatchObject({ contentType: "application/json" });
  expect(ofRule(result, "tm-completed")).toEqual(["info <result>#/actions/remove/forms/0/response"]);
});

test("observable: the form offers what the property says", async () => {
  const { td } = await make("observable/m.tm.json");
  expect(td.properties.volts.forms[0].op).toEqual(["readproperty", "observeproperty", "unobserveproperty"]);
});

test("large-numbers: digits stay as written, and the help names the largest double", async () => {
  const { text } = await make("large-numbers/u64.tm.json", { partial: true });
  expect(text.match(/(?<="maximum": )\d+/g)).toEqual(["18446744073709551615", "9223372036854775807"]);
  const { findings } = await validateFile(pathOf("large-numbers/huge.tm.json"));
  expect(findings[0]).toMatchObject({ severity: "error", hint: expect.stringContaining("1.7976931348623157e+308") });
});

test("base-drops-path: the last step of --base stays", async () => {
  const base = "https://twin.example/api/things/boiler-7";
  const result = await make("base-drops-path/boiler.tm.json", { ...COMPLETE, base });
  expect(new URL(result.td.properties.heat.forms[0].href, result.td.base).href).toBe(`${base}/properties/heat`);
  expect(ofRule(result, "tm-completed")).toEqual(["info <result>#/base"]);
});

test("array-of-one: the cause is named", async () => {
  expect((await make("array-of-one/b.tm.json", {})).findings).toMatchObject([
    { message: expect.stringContaining("an array of 1 item"), hint: expect.stringContaining("square brackets") },
  ]);
});

test("dollar-schema: an editor's hint is not copied", async () => {
  const result = await make("dollar-schema/lamp.tm.json");
  expect(result.td).not.toHaveProperty("$schema");
  expect(ofRule(result, "tm-not-carried")).toEqual(["info #/$schema"]);
});
