import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import jsonld from "jsonld";
import { Parser } from "n3";
import { describe, expect, test } from "vitest";
import { compact, expand, WotcError } from "#src/index.js";
import { createWriter } from "#src/things/rdf/expand/write.js";
import { seeded, validThing } from "../../../support/inputs/arbitrary.js";
import { TD_CONTEXT, thing } from "../../../support/inputs/things.js";
import { folderWith, ROOT, wotc } from "../../../support/cli.js";
import { canonical, jsonLdJudge } from "../../../support/judging/judges.js";

const LAMP = readFileSync(join(ROOT, "examples/lamp.td.json"), "utf8");
const withForms = (forms, members) => thing({ properties: { on: { forms } }, ...members });
const lines = (...documents) => documents.map((document) => JSON.stringify(document)).join("\n");
const local = ({ value }) => value.split("#").at(-1);
const valuesOf = (quads, name) =>
  quads.filter(({ predicate }) => local(predicate) === name).map((q) => local(q.object));
const blanksOf = (quads) =>
  new Set(quads.flatMap(({ subject }) => (subject.termType === "BlankNode" ? subject.value : [])));

/** The values of one predicate for each form, in the order of the forms. */
async function perForm(document, options, name) {
  const { quads } = await expand(document, options);
  const forms = quads.filter(({ predicate }) => local(predicate) === "hasForm");
  return forms.map(({ object }) =>
    valuesOf(
      quads.filter(({ subject }) => subject.equals(object)),
      name,
    ),
  );
}

describe("many Things", { tags: ["slow"] }, () => {
  test("share no blank node across runs, and one Thing always gives the same quads", async () => {
    const [first, again, other] = await Promise.all(["A", "A", "B"].map((title) => expand(thing({ title }))));
    expect(again.quads).toEqual(first.quads);
    expect(blanksOf([...first.quads, ...other.quads]).size).toBe(4);
  });

  test("stay apart in one run, even with the same content or id", async () => {
    const documents = [thing(), thing(), thing({ id: "urn:example:a" }), thing({ id: "urn:example:a", title: "B" })];
    const { status, stdout, stderr } = wotc(["expand", "-"], { input: lines(...documents) });
    expect(status).toBe(0);
    expect(stderr).toMatch(/:4:\d+: warning: An earlier document has the id/);
    expect((await compact(stdout)).documents).toEqual(documents);
    expect(wotc(["expand", "-"], { input: lines(...documents) }).stdout).toBe(stdout);
  });

  test("each get a graph, named by the id where that is free", () => {
    const input = lines(thing({ id: "urn:example:a" }), thing({ id: "urn:example:a", title: "B" }), thing());
    const quads = new Parser().parse(wotc(["expand", "-", "--named-graphs"], { input }).stdout);
    const hashed = expect.stringMatching(/^urn:wot-compiler:graph:/);
    expect([...new Set(quads.map(({ graph }) => graph.value))]).toEqual(["urn:example:a", hashed, hashed]);
  });

  test("go on after a document that fails", async () => {
    const { status, stdout } = wotc(["expand", "-"], { input: lines(thing(), { title: "No context" }, thing()) });
    expect(status).toBe(1);
    expect((await compact(stdout)).documents).toHaveLength(2);
  });

  test.each([[[]], [["--named-graphs"]]])("are the same graph in each format, with %j", async (flags) => {
    const input = lines(JSON.parse(LAMP), thing({ title: 'a "b"\n\\ \u0001 😀', "urn:example:n": 1.5 }));
    const [nquads, turtle, json] = ["nquads", "turtle", "jsonld"].map(
      (format) => wotc(["expand", "-", "--format", format, ...flags], { input }).stdout,
    );
    const expected = await canonical(new Parser().parse(nquads));
    expect(await canonical(new Parser().parse(turtle))).toBe(expected);
    const viaJson = await jsonld.toRDF(JSON.parse(json), { format: "application/n-quads" });
    expect(await canonical(new Parser().parse(viaJson))).toBe(expected);
    expect((await compact(json)).documents).toEqual(expect.arrayContaining((await compact(turtle)).documents));
  });
});

test("the command's N-Quads are the library's quads", { tags: ["slow"] }, async () => {
  const documents = [JSON.parse(LAMP), ...fc.sample(validThing, seeded(20))].map((document, index) => ({
    ...document,
    id: `urn:example:${index}`,
  }));
  const texts = [];
  for (const document of documents)
    texts.push(createWriter("nquads").document((await expand(JSON.stringify(document), { namedGraphs: true })).quads));
  expect(wotc(["expand", "-", "--named-graphs"], { input: lines(...documents) }).stdout).toBe(texts.join(""));
});

test("the root is a td:Thing, and a model's is not", async () => {
  expect(valuesOf((await expand(thing())).quads, "type")).toContain("Thing");
  const model = { "@context": TD_CONTEXT, "@type": "tm:ThingModel", title: "Lamp" };
  expect(valuesOf((await expand(model)).quads, "type")).toEqual(["ThingModel"]);
});

describe("--defaults", () => {
  test("adds what is absent, and leaves its input alone", async () => {
    const document = withForms([{ href: "a" }, { href: "b", contentType: "text/plain" }]);
    const before = structuredClone(document);
    expect(await perForm(document, { defaults: true }, "forContentType")).toEqual([
      ["application/json"],
      ["text/plain"],
    ]);
    expect(document).toEqual(before);
    expect(await perForm(document, {}, "forContentType")).toEqual([[], ["text/plain"]]);
  });

  test("gives a method only to an HTTP form that has just one", async () => {
    const op = "writeproperty";
    const forms = [{ href: "a", op }, { href: "a" }, { href: "coap://lamp.example/a", op }];
    const document = withForms(forms, { base: "https://lamp.example/" });
    expect(await perForm(document, { defaults: true }, "methodName")).toEqual([["PUT"], [], []]);
  });
});

describe("--resolve", () => {
  test("adds the absolute target where there is one", async () => {
    const forms = [{ href: "../on" }, { href: "coap://other.example/on" }];
    const options = { resolve: true };
    expect(await perForm(withForms(forms, { base: "https://lamp.example/a/b/" }), options, "resolvedTarget")).toEqual([
      ["https://lamp.example/a/on"],
      ["coap://other.example/on"],
    ]);
    expect((await perForm(withForms(forms), options, "resolvedTarget"))[0]).toEqual([]);
  });

  test("follows a form's own security and combos", async () => {
    const securityDefinitions = {
      open: { scheme: "nosec" },
      key: { scheme: "psk" },
      either: { scheme: "combo", oneOf: ["open", "key"] },
      both: { scheme: "combo", allOf: ["open", "key"] },
    };
    const forms = [undefined, "open", "either", "both", ["open", "key"]].map((security) => ({ href: "a", security }));
    const text = JSON.stringify(withForms(forms, { securityDefinitions, security: "key" }));
    expect((await perForm(text, { resolve: true }, "open")).join()).toBe("false,true,true,false,false");
    expect((await perForm(text, { resolve: true }, "securedBy")).map(({ length }) => length)).toEqual([1, 1, 1, 1, 2]);
    expect(valuesOf((await expand(text, { resolve: true })).quads, "combines")).toHaveLength(4);
  });

  test("takes no document's word for what is open", async () => {
    const document = withForms([{ href: "a", "urn:wot-compiler:ns#open": false }]);
    expect(await perForm(document, { resolve: true }, "open")).toEqual([["true"]]);
    const { quads, findings } = await expand(document);
    expect(findings).toMatchObject([{ pointer: "/properties/on/forms/0/urn:wot-compiler:ns#open" }]);
    expect((await compact(quads)).documents).toEqual([document]);
  });
});

describe("--plain", () => {
  test("is what jsonld.js makes of the generated context", async () => {
    const toRdf = jsonLdJudge(readFileSync(join(ROOT, "dist/generated/context/td.jsonld"), "utf8"));
    const { quads } = await expand(LAMP, { plain: true });
    expect(await canonical(quads)).toBe(await canonical(await toRdf(JSON.parse(LAMP))));
  });

  test("takes a context that is mapped to the TD context's URI", async () => {
    const folder = folderWith({ "td.jsonld": { "@context": { title: "urn:example:label" } } });
    const { quads } = await expand(thing(), { plain: true, map: { [TD_CONTEXT]: join(folder, "td.jsonld") } });
    expect(quads.map(({ predicate }) => predicate.value)).toEqual(["urn:example:label"]);
  });

  test("says that a small number is lost, which is otherwise kept", async () => {
    const document = thing({ step: 1e-7 });
    const [plain, full] = [await expand(document, { plain: true }), await expand(document)];
    expect([valuesOf(plain.quads, "step"), valuesOf(full.quads, "step")]).toEqual([["0"], ["1.0E-7"]]);
    expect(plain.findings).toMatchObject([{ pointer: "/step", message: expect.stringContaining("is lost") }]);
  });

  test("does not go with what adds triples", () =>
    expect(expand(thing(), { plain: true, resolve: true })).rejects.toThrow(WotcError));
});

test.each([
  [{ vendor: null }, "/vendor"],
  [{ "serial number": 1 }, "/serial number"],
  [{ "@serial": 1 }, "/@serial"],
  [{ "@type": ["Lamp", "Desk lamp"] }, "/@type/1"],
  [{ id: "lamp 17" }, "/id"],
  [{ titles: { en_US: "Lamp" } }, "/titles/en_US"],
  [{ part: { "@id": "relative", size: 1 } }, "/part/@id"],
  [{ note: { "@value": "a", "@direction": "rtl" } }, "/note/@direction"],
  [{ "@context": [TD_CONTEXT, { "@direction": "rtl" }] }, "/@context/1/@direction"],
  [{ "@context": [TD_CONTEXT, { hidden: null }], hidden: 1 }, "/hidden"],
])("%j has no triple of its own, is a warning at %s, and comes back", async (members, pointer) => {
  const { valid, quads, findings } = await expand(thing(members));
  expect(valid).toBe(true);
  expect(findings).toMatchObject([{ severity: "warning", rule: "rdf-not-carried", pointer }]);
  expect((await compact(quads)).documents).toEqual([thing(members)]);
});

test("digits that no double holds are kept, and are a warning where plain JSON-LD loses them", async () => {
  const text = JSON.stringify(thing({ most: 0 })).replace(":0", ":9223372036854775807");
  const { quads, findings } = await expand(text);
  expect(findings).toEqual([]);
  expect(quads.some(({ object }) => object.value.includes("9223372036854775807"))).toBe(true);
  expect((await expand(text, { plain: true })).findings).toMatchObject([{ rule: "rdf-not-carried", pointer: "/most" }]);
});
