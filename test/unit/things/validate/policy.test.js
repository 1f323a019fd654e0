/** A policy, which is the user's own shapes, given with --shapes. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Parser } from "n3";
import { expect, test } from "vitest";
import { onThing, PREFIXES, shapesFiles, validatorWith } from "../../../support/inputs/policies.js";
import { TD_CONTEXT, thing } from "../../../support/inputs/things.js";
import { folderWith, ROOT, wotc } from "../../../support/cli.js";

const LAMP = readFileSync(join(ROOT, "examples/lamp.td.json"), "utf8");
const NOT_NOSEC = "sh:not [ sh:class wotsec:NoSecurityScheme ]";
const NO_NOSEC = `:site sh:targetObjectsOf td:definesSecurityScheme ; ${NOT_NOSEC}`;

async function findingsOf(texts, document = LAMP, options = {}) {
  const { findings } = await (await validatorWith(texts, options)).validate(document);
  return findings.filter(({ rule }) => rule.startsWith("site"));
}
const pointersOf = async (...args) => (await findingsOf(...args)).map(({ pointer }) => pointer);

test.each([
  [NO_NOSEC, "/public"],
  [`:site sh:targetClass wotsec:SecurityScheme ; ${NOT_NOSEC}`, "/public"],
  [":site sh:targetClass wotsec:NoSecurityScheme ; sh:in ()", "/public"],
  [onThing(`sh:path td:definesSecurityScheme ; ${NOT_NOSEC}`), "/public"],
  [onThing(`sh:path td:definesSecurityScheme ; sh:node [ ${NOT_NOSEC} ]`), "/public"],
  [onThing("sh:path ( td:definesSecurityScheme rdf:type ) ; sh:in ( wotsec:OAuth2SecurityScheme )"), "/public/scheme"],
  [
    ":site sh:targetClass wotsec:SecurityScheme ; sh:property [ sh:path rdf:type ; sh:in ( wotsec:OAuth2SecurityScheme ) ]",
    "/public/scheme",
  ],
  [
    ":site sh:targetNode wotsec:NoSecurityScheme ; sh:property [ sh:path [ sh:inversePath rdf:type ] ; sh:maxCount 0 ]",
    "/public/scheme",
  ],
  [
    onThing(
      "sh:path td:definesSecurityScheme ; sh:qualifiedValueShape [ sh:class wotsec:NoSecurityScheme ] ; sh:qualifiedMaxCount 0",
    ),
    "",
  ],
])("no nosec, said as %s", async (shapes, place) => {
  const validator = await validatorWith(shapes);
  expect((await validator.validate(LAMP)).findings).toMatchObject([
    { severity: "error", rule: "site", pointer: `/securityDefinitions${place}`, line: place ? 8 : 7 },
  ]);
  const locked = JSON.parse(LAMP.replace('"security": "public"', '"security": "login"'));
  delete locked.securityDefinitions.public;
  expect((await validator.validate(locked)).findings).toEqual([]);
});

test.each([
  [
    ":site sh:targetClass td:PropertyAffordance ; sh:property [ sh:path rdf:type ; sh:minCount 2 ]",
    ["/properties/on/type", "/properties/brightness/type"],
  ],
  [":site sh:targetObjectsOf td:hasForm ; sh:class hctl:Form", []],
  [
    ":site sh:targetClass hctl:Form ; sh:property [ sh:path wotc:open ; sh:hasValue false ]",
    ["/properties/on/forms/0"],
  ],
  [
    ":site sh:targetObjectsOf js:maximum ; sh:maxInclusive 10",
    ["/properties/brightness/maximum", "/actions/fade/input/properties/to/maximum"],
  ],
  [
    onThing("sh:path ( td:hasPropertyAffordance td:hasForm hctl:hasTarget ) ; sh:minLength 3"),
    ["/properties/on/forms/0/href"],
  ],
  [onThing("sh:path td:supportContact ; sh:minCount 1"), [""]],
  [onThing('sh:path td:title ; sh:pattern "^\\\\p{Lu}"'), []],
  [onThing('sh:path td:title ; sh:pattern "^desk" ; sh:flags "i"'), []],
  [onThing('sh:path td:title ; sh:pattern "^desk"'), ["/title"]],
  [`${NO_NOSEC} ; sh:deactivated true`, []],
])("%s is reported at %j", async (shapes, pointers) => {
  expect(await pointersOf(shapes)).toEqual(pointers);
});

test("a shape sees an extension's members", async () => {
  const document = thing({ "@context": [TD_CONTEXT, { site: "urn:site:" }], "site:floor": [1, 99] });
  expect(await pointersOf(onThing("sh:path :floor ; sh:maxInclusive 9"), document)).toEqual(["/site:floor/1"]);
});

test.each([
  { "@context": [TD_CONTEXT, { securityDefinitions: "urn:example:other" }] },
  { "@context": [TD_CONTEXT, { securityDefinitions: null }] },
  { "@context": [TD_CONTEXT, null] },
  { "@context": [TD_CONTEXT, { nosec: "urn:example:safe", wotsec: "urn:example:other#" }] },
  { securityDefinitions: { open: { "@context": { scheme: null }, scheme: "nosec" } } },
])("a document's own context hides nothing from a policy: %j", async (members) => {
  expect(await pointersOf(NO_NOSEC, thing(members))).toEqual(["/securityDefinitions/open"]);
});

test("an extension's member is found under the name that the context gives it", async () => {
  const context = { site: "urn:site:", other: "urn:other:", level: "site:storey" };
  const document = thing({ "@context": [TD_CONTEXT, context], "other:floor": 1, "site:floor": 99, level: 99 });
  const shapes = ["floor", "storey"].map((name) => onThing(`sh:path :${name} ; sh:maxInclusive 9`));
  expect(await pointersOf(shapes, document)).toEqual(["/site:floor", "/level"]);
});

test("a shape for Things passes over a model", async () => {
  const model = { "@context": TD_CONTEXT, "@type": "tm:ThingModel", title: "Lamp" };
  expect(await findingsOf(onThing("sh:path td:supportContact ; sh:minCount 1"), model)).toEqual([]);
});

test("a finding has the shape's severity and English message, and its rule can be graded", async () => {
  const shapes = `${NO_NOSEC} ; sh:severity sh:Warning ; sh:message "Nein."@de, "No."@en`;
  expect(await findingsOf(shapes)).toMatchObject([{ severity: "warning", message: "No." }]);
  expect(await findingsOf(shapes, LAMP, { strict: true })).toMatchObject([{ severity: "error" }]);
  expect(await findingsOf(shapes, LAMP, { rules: { site: "off" } })).toEqual([]);
});

test("a shape with no name or message is described", async () => {
  expect(await findingsOf(onThing("sh:path td:title ; sh:maxLength 4").replace(":site", "[]"))).toMatchObject([
    { rule: "site-policy", message: expect.stringContaining('"title" does not meet sh:maxLength 4') },
  ]);
});

test("several files are one graph", async () => {
  const files = [":site sh:targetObjectsOf td:definesSecurityScheme ; sh:node :locked", `:locked ${NOT_NOSEC}`];
  expect(await pointersOf(files)).toEqual(["/securityDefinitions/public"]);
});

test.each([
  [':site sh:targetClass td:Thing ; sh:sparql [ sh:select "" ]', "0.ttl:2:33: sh:sparql is not SHACL Core"],
  [":site sh:target [ a sh:SPARQLTarget ]", "sh:target is not"],
  [`${NO_NOSEC} ; sh:rule []`, "sh:rule is not"],
  [`${NO_NOSEC} ; dash:singleLine true`, "dash:singleLine is not"],
  [`${NO_NOSEC} . : owl:imports :other`, "owl:imports"],
  [`${NO_NOSEC} ; sh:node :site`, "would never end"],
  [`${NO_NOSEC} ; sh:node :missing`, "in none of the files"],
  [onThing("sh:path td:title ; sh:mincount 1"), 'Did you mean "minCount"?'],
  [onThing("sh:minCount 1"), "has no sh:path"],
  [onThing('sh:path "title"'), "no SHACL path"],
  [`${onThing("sh:path _:p")} . _:p sh:inversePath _:p`, "no SHACL path"],
  [onThing('sh:path td:title ; sh:minCount "one"'), "takes a whole number"],
  [`${onThing("sh:path td:title ; sh:in _:l")} . _:l rdf:first 1 ; rdf:rest _:l`, "takes a list that ends"],
  [onThing('sh:path td:title ; sh:pattern "("'), "sh:pattern"],
  [onThing('sh:path td:title ; sh:pattern "a" ; sh:flags "g"'), "sh:flags"],
  [`:site ${NOT_NOSEC}`, "No shape has a target"],
])("%s is refused with %s", (shapes, message) => expect(validatorWith(shapes)).rejects.toThrow(message));

test("the command prints a policy's findings as SHACL results, and fails on shapes that it can't run", () => {
  const cwd = folderWith({
    "lamp.json": LAMP,
    "a.ttl": `${PREFIXES} ${NO_NOSEC} .`,
    "b.ttl": `${PREFIXES} :a sh:js [] .`,
  });
  const { status, stdout } = wotc(["validate", "lamp.json", "--shapes", "a.ttl", "--format", "turtle"], { cwd });
  const said = new Parser().parse(stdout).map(({ predicate, object }) => [predicate.value.split("#")[1], object.value]);
  expect([status, Object.fromEntries(said)]).toMatchObject([
    1,
    {
      conforms: "false",
      sourceShape: "urn:site:site",
      sourceConstraintComponent: "http://www.w3.org/ns/shacl#NotConstraintComponent",
      pointer: "/securityDefinitions/public",
      line: "8",
    },
  ]);
  expect(wotc(["validate", "lamp.json", "--shapes", "b.ttl"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("sh:js"),
  });
});

test("no proposal is said to allow what a policy refuses", async () => {
  const findings = await findingsOf(":site sh:targetClass td:Thing ; sh:closed true");
  expect(findings.map(({ pointer }) => pointer)).toContain("/security");
  expect(findings.filter(({ message }) => message.includes("proposal"))).toEqual([]);
});

test("a flood of results is cut at the limit, and says so", async () => {
  const document = thing({ "@context": [TD_CONTEXT, { s: "urn:site:" }], "s:a": [...Array(3000).keys()], "s:b": 0 });
  const validator = await validatorWith(onThing("sh:path :a ; sh:lessThan :b"), { limits: { findings: 5 } });
  const { findings } = await validator.validate(document);
  expect(findings.map(({ rule }) => rule)).toEqual([...Array(5).fill("site"), "limit-exceeded"]);
});

test("documents that are checked at the same time get their own findings", async () => {
  const validator = await validatorWith(onThing("sh:path td:title ; sh:maxLength 4"), { engine: "reference" });
  const reports = await Promise.all(["Long title", "Lamp"].map((title) => validator.validate(thing({ title }))));
  expect(reports.map(({ valid }) => valid)).toEqual([false, true]);
});

test("a name that only looks like a term gets a warning, and one of an unknown member none", () => {
  const shapes = `:a sh:targetClass td:Form , hctl:Form , wotsec:NoSecScheme , td:Lamp ; sh:property [ sh:path td:base ; sh:maxCount 1 ] ,
    [ sh:path ( hctl:href td:titel td:title td:vendorCode wotc:open ) ; sh:maxCount 1 ]`;
  const { status, stderr } = wotc(["validate", "-", "--shapes", ...shapesFiles(shapes)], { input: LAMP });
  expect([
    status,
    [...stderr.matchAll(/warning: (\S+) is no term.*Did you mean (\S+)\?/g)].map((each) => each.slice(1).join(" ")),
  ]).toEqual([
    0,
    [
      "td:Form hctl:Form",
      "wotsec:NoSecScheme wotsec:NoSecurityScheme",
      "td:base td:baseURI",
      "hctl:href hctl:hasTarget",
      "td:titel td:title",
    ],
  ]);
});
