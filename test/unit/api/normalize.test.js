import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createValidator, normalize, security } from "#src/index.js";
import { loadModel } from "#src/io/ontologies/load-model.js";
import { folderWith, ROOT, wotc } from "../../support/cli.js";
import { TD_CONTEXT } from "../../support/inputs/things.js";

const td = (members) => ({
  "@context": TD_CONTEXT,
  title: "T",
  securityDefinitions: { s: { scheme: "bearer" } },
  security: "s",
  ...members,
});
const relative = td({
  properties: { p: { forms: [{ href: "p{?unit}" }], uriVariables: { unit: { type: "string" } } } },
  actions: { a: { forms: [{ href: "/a" }] } },
});

test("defaults are spelt out and targets are absolute, and the source stays as it is", async () => {
  const source = { ...relative, base: "https://t.example/x/", links: [{ href: "manual" }] };
  const copy = structuredClone(source);
  const { td: result } = await normalize(source);
  expect(source).toEqual(copy);
  expect(result.securityDefinitions.s).toEqual({ scheme: "bearer", in: "header", alg: "ES256", format: "jwt" });
  expect(result.links).toEqual([{ href: "https://t.example/x/manual" }]);
  expect(result.properties.p).toMatchObject({ readOnly: false, writeOnly: false, observable: false });
  // A form that both reads and writes has no one method.
  expect([result.properties.p.forms, result.actions.a.forms]).toEqual([
    [{ href: "https://t.example/x/p{?unit}", contentType: "application/json", op: ["readproperty", "writeproperty"] }],
    [{ href: "https://t.example/a", contentType: "application/json", op: "invokeaction", "htv:methodName": "POST" }],
  ]);
});

test("without a base, targets go by the document's URL, or stay relative with a warning", async () => {
  const retrieved = await normalize(relative, { file: "https://t.example/things/t" });
  expect(retrieved.td.properties.p.forms[0].href).toBe("https://t.example/things/p{?unit}");
  const { td: left, findings } = await normalize(relative);
  expect([left.actions.a.forms[0].href, findings.map(({ rule }) => rule)]).toEqual([
    "/a",
    expect.arrayContaining(["normalize-relative"]),
  ]);
});

test("a binding's default comes with its prefix", async () => {
  const { td: result } = await normalize(td({ actions: { a: { forms: [{ href: "coap://t.example/a" }] } } }));
  expect(result.actions.a.forms[0]["cov:method"]).toBe("POST");
  const { findings } = await (await createValidator()).validate(result);
  expect(findings.filter(({ rule }) => rule.startsWith("prefix"))).toEqual([]);
});

test("the command keeps large integers, and refuses a model and a faulty description", () => {
  const large = JSON.stringify(td({ schemaDefinitions: { n: { type: "integer", maximum: 1 } } })).replace(
    ":1}",
    ":18446744073709551615}",
  );
  const cwd = folderWith({ large, model: td({ "@type": "tm:ThingModel" }), faulty: td({ security: "other" }) });
  expect(wotc(["normalize", "large"], { cwd }).stdout).toContain('"maximum": 18446744073709551615');
  for (const file of ["model", "faulty"])
    expect(wotc(["normalize", file], { cwd })).toMatchObject({ status: 1, stdout: "" });
});

test("a row of security has the media type, and the method of its own operation", async () => {
  const { rows } = await security({ ...relative, base: "https://t.example/" });
  expect(rows.map(({ contentType, method }) => `${method} ${contentType}`)).toEqual(
    ["GET", "PUT", "POST"].map((method) => `${method} application/json`),
  );
});

test("the result's type names each term of the Recommendation that has a default", async () => {
  const { model } = await loadModel({});
  const names = model.classes
    .flatMap(({ members }) => members)
    .filter(({ name, defaults }) => defaults.length > 0 && !name.includes(":"));
  const types = readFileSync(join(ROOT, "src/api/normalized-types.ts"), "utf8");
  expect(names.length).toBeGreaterThan(10);
  expect(names.map(({ name }) => name).filter((name) => !types.includes(`"${name}"`))).toEqual([]);
});
