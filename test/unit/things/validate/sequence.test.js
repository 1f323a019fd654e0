import { expect, test } from "vitest";
import { createValidator } from "#src/index.js";
import { TD_CONTEXT, thing } from "../../../support/inputs/things.js";

const HTV = "http://www.w3.org/2011/http#";
const under = (context, form) =>
  thing({ "@context": [TD_CONTEXT, ...context], properties: { level: { forms: [{ href: "/level", ...form }] } } });
/** Other limits make another setup, which has kept nothing. */
const fresh = (serial) => createValidator({ limits: { findings: 1000 + serial } });

test("what is kept of a name under one context, and in one kind of object, does not reach another", async () => {
  const form = { "h:methodname": "GET", contenttype: "text/plain", readOnly: true };
  const documents = [
    under([], form),
    under([{ h: HTV }], form),
    under([{ h: "urn:example:", contenttype: "urn:example:type" }], form),
    under(["https://lamp.example/missing.jsonld"], form),
    thing(form),
  ];
  const alone = [];
  for (const [serial, document] of documents.entries()) alone.push(await (await fresh(serial + 1)).validate(document));
  expect(new Set(alone.map((report) => JSON.stringify(report.findings.map(({ rule }) => rule)))).size).toBe(
    documents.length,
  );

  const validator = await fresh(0);
  for (const index of [0, 1, 2, 3, 4, 3, 2, 1, 0])
    expect(await validator.validate(documents[index])).toEqual(alone[index]);
});

test("a document that `parse` gave may be changed, and the next one with its context is read as before", async () => {
  const validator = await fresh(10);
  const source = under([{ h: HTV }], { "h:methodname": "GET" });
  const { document, findings } = await validator.parse(source);
  document["@context"][1].h = "urn:example:";
  expect(findings).toMatchObject([{ rule: "term-unknown" }]);
  expect((await validator.validate(source)).findings).toEqual(findings);
});

test("a name is judged the same after more names than are kept", async () => {
  const validator = await fresh(11);
  const source = under([], { contenttype: "text/plain" });
  const before = await validator.validate(source);
  await validator.validate(thing(Object.fromEntries(Array.from({ length: 11_000 }, (_, index) => [`x${index}`, 1]))));
  expect(before.findings).toMatchObject([{ rule: "term-misspelt" }]);
  expect(await validator.validate(source)).toEqual(before);
});
