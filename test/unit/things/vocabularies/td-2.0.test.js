import { expect, test } from "vitest";
import { compact, createValidator, expand } from "#src/index.js";
import { FORM, http } from "../../../support/inputs/check-cases.js";
import { findingsOf } from "../../../support/findings.js";
import { TD_CONTEXT, thing } from "../../../support/inputs/things.js";

const NEXT = "https://www.w3.org/ns/wot-next/td";
const WITH = { with: ["td-2.0"] };
const next = (members) => thing({ "@context": NEXT, ...members });
const form = (members, property = { type: "number" }) => ({
  ...http(members, property),
  "@context": [NEXT, { htv: "http://www.w3.org/2011/http#" }],
});
const link = (members) => next({ links: [{ href: "https://h.example/", ...members }] });

test("without the flag, the draft's context is refused with a pointer to it", async () => {
  const refusal = [{ rule: "td-context", hint: expect.stringContaining("--with td-2.0") }];
  expect((await (await createValidator()).validate(next())).findings).toMatchObject(refusal);
  expect((await expand(next())).findings).toMatchObject(refusal);
});

test.each([
  [next()],
  [next({ "@context": [NEXT, TD_CONTEXT] })],
  [thing(), "error td-context /@context"],
  [form({ response: {}, additionalResponses: [{}] })],
  [
    { ...form({ additionalResponses: [{ schema: "e" }] }), schemaDefinitions: { e: {} } },
    `error td-additionalExpectedResponse-noSchemaWithoutPayload ${FORM}/additionalResponses/0`,
  ],
  [
    form({ op: ["readproperty", "writeproperty"], "htv:methodName": "GET" }),
    `error td-binding-multiple-ops ${FORM}/htv:methodName`,
  ],
  [{ ...form({ "htv:methodName": "GET" }), "@context": NEXT }, `warning prefix-undeclared ${FORM}/htv:methodName`],
  [next({ base: "things/" }), "error td-vocab-base--Thing /base"],
  [form({ href: "https://h.example/größe" }), `warning td-vocab-href--Form ${FORM}/href`],
  [link({ href: "https://h.example/größe" }), "warning td-vocab-href--Link /links/0/href"],
  [link({ rel: "ICON", sizes: "16x16" })],
  [link({ rel: "controlledBy" })],
  [link({ rel: "https://rel.example/Next" }), "warning td-rel-type-lowercase /links/0/rel"],
  [form({}, {}), "warning td-structured-data-schema /properties/p"],
  [form({ contentType: "image/png" }, {})],
  [
    next({ securityDefinitions: { open: { scheme: "apikey", in: "body", name: "key" } } }),
    "error td-security-body-name-json-pointer /securityDefinitions/open/name",
  ],
])("with it, the draft holds: %#", async (document, ...expected) => {
  expect(await findingsOf(document, WITH)).toEqual(expected);
});

test("an additional response inherits no media type, and the document comes back from RDF", async () => {
  const document = form({ contentType: "text/plain", additionalResponses: [{}] });
  const { quads } = await expand(document, { ...WITH, defaults: true });
  expect(quads.filter(({ object }) => object.value === "text/plain")).toHaveLength(1);
  expect((await compact(quads, WITH)).documents).toEqual([document]);
});
