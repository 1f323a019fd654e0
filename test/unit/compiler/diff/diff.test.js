import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { printDiff } from "#src/compiler/diff/print.js";
import { diff } from "#src/index.js";
import { thingWithForms } from "../../../support/inputs/things.js";
import { folderWith, ROOT, wotc } from "../../../support/cli.js";
import { EX } from "../../../support/model.js";
import { ontology, PREFIXES } from "../../../support/inputs/turtle.js";

const OTHER = "ex:other a owl:DatatypeProperty ; rdfs:domain hctl:Form ; rdfs:range xsd:string .";
const term = (more) => `${OTHER} ex:level a owl:DatatypeProperty ; rdfs:domain hctl:Form ; ${more} .`;
const facet = (base, facets) => `rdfs:range [ owl:onDatatype xsd:${base} ; owl:withRestrictions ( [ ${facets} ] ) ]`;
const list = (values) => `rdfs:range [ owl:oneOf ( ${values} ) ]`;
const breaks = ({ breaksDocuments, breaksPrograms }) =>
  [breaksDocuments && "documents", breaksPrograms && "programs"].filter(Boolean).join(" and ") || "nothing";
/** As much of the core as these terms need, since each comparison builds it twice. */
const BACKGROUND = ontology(
  `hctl: a owl:Ontology ; wotc:unprefixed true . hctl:Form a owl:Class ; wotc:takesBindings true .
  jsonschema:DataSchema a owl:Class . jsonschema:NumberSchema rdfs:subClassOf jsonschema:DataSchema .`,
  "core.ttl",
);
const effects = async (old, now) =>
  (await diff(ontology(old), ontology(now), { bundled: false, vocab: [BACKGROUND] })).changes.map(breaks);

describe("one change, and the change back", () => {
  test.each([
    ["", "wotc:assignment wotc:mandatory", "documents", "programs"],
    ["", "wotc:assignment wotc:recommended", "nothing", "nothing"],
    ["", "wotc:assignment wotc:forbidden", "documents and programs", "nothing"],
    [list('"a" "b"'), list('"a"'), "documents", "programs"],
    [list('"a" "b"'), list('"a" "c"'), "documents and programs", "documents and programs"],
    ["rdfs:range xsd:string", list('"a"'), "documents", "programs"],
    ["rdfs:range xsd:short", "rdfs:range xsd:byte", "documents", "programs"],
    ["rdfs:range xsd:double", "rdfs:range xsd:integer", "documents", "programs"],
    ["rdfs:range xsd:string", "rdfs:range xsd:boolean", "documents and programs", "documents and programs"],
    ["rdfs:range xsd:string , xsd:boolean", "rdfs:range xsd:boolean", "documents", "programs"],
    ["rdfs:range xsd:string", "rdfs:range xsd:dateTime", "documents and programs", "programs"],
    ["", "rdfs:range xsd:string", "documents", "programs"],
    [facet("double", "xsd:minInclusive 0"), facet("double", "xsd:minExclusive 0"), "documents", "programs"],
    [facet("integer", "xsd:minInclusive 1"), facet("integer", "xsd:minExclusive 0"), "nothing", "nothing"],
    ["rdfs:range xsd:string", facet("string", 'xsd:pattern "a+"'), "documents", "programs"],
    [
      facet("string", 'xsd:pattern "a*"'),
      facet("string", 'xsd:pattern "a+"'),
      "documents and programs",
      "documents and programs",
    ],
    [facet("string", "xsd:maxLength 9"), facet("string", "xsd:maxLength 8"), "documents", "programs"],
    ["rdfs:range jsonschema:DataSchema", "rdfs:range jsonschema:NumberSchema", "documents", "programs"],
    ["wotc:container wotc:oneOrArray", "", "documents", "programs"],
    ["", "wotc:container wotc:array", "documents and programs", "documents and programs"],
    ["wotc:minItems 1", "wotc:minItems 2", "documents", "programs"],
    ["wotc:default 1", "wotc:default 2", "programs", "programs"],
    ["", 'wotc:jsonName "height"', "programs", "programs"],
    ['rdfs:comment "Old."', 'rdfs:comment "New."', "nothing", "nothing"],
    ['rdfs:label "old"', 'rdfs:label "new"', "nothing", "nothing"],
    ["", "owl:deprecated true", "nothing", "nothing"],
  ])("%s → %s", async (old, now, forth, back) => {
    expect(await effects(term(old), term(now))).toEqual([forth]);
    expect(await effects(term(now), term(old))).toEqual([back]);
  });

  test.each([
    ["a new optional term", OTHER, term("rdfs:range xsd:byte"), "nothing", "programs"],
    ["a new mandatory term", OTHER, term("wotc:assignment wotc:mandatory"), "documents", "programs"],
    [
      "a new condition",
      term(""),
      `${term("")} hctl:Form wotc:condition [ wotc:when ex:other ; wotc:requires ex:level ] .`,
      "documents",
      "programs",
    ],
    ["a new class", term(""), `${term("")} ex:A a owl:Class .`, "nothing", "programs"],
  ])("%s", async (_, old, now, forth, back) => {
    expect(await effects(old, now)).toEqual([forth]);
    expect(await effects(now, old)).toEqual([back]);
  });
});

test("an optional term beside a mandatory one breaks nothing", async () => {
  const old = term("wotc:assignment wotc:mandatory");
  expect(await effects(old, `${old} ex:more rdfs:domain hctl:Form .`)).toEqual(["nothing"]);
});

test("the way a file is written is no change", async () => {
  const shapes = '[] sh:targetClass hctl:Form ; sh:property [ sh:path ex:level ; sh:in ( "b" "a" ) ; sh:maxCount 1 ] .';
  expect(await effects(term(list('"a" "b"')), `# moved\n\n${term("")} ${shapes}`)).toEqual([]);
});

test("a change to an inherited term is listed once", async () => {
  const { changes } = await diff([], ontology("hctl:hasTarget wotc:assignment wotc:optional ."));
  expect(changes).toMatchObject([
    { kind: "changed", subject: "href", classes: ["Link", "Form"], file: "ex.ttl", line: 2 },
  ]);
});

describe("copies of the bundled vocabularies", { tags: ["slow"] }, () => {
  const edited = (name, from, to) => ({
    file: "copy.ttl",
    content: readFileSync(join(ROOT, "ontology", name), "utf8").replaceAll(from, to),
  });

  test("take their place, so that a removal shows", async () => {
    const { changes } = await diff(join(ROOT, "ontology/wotsec.ttl"), edited("wotsec.ttl", '"cookie" "uri"', '"uri"'));
    expect(changes).toMatchObject([
      { subject: "in", classes: ["APIKeySecurityScheme"], breaksDocuments: true, breaksPrograms: false },
    ]);
  });

  test("may move to another namespace", async () => {
    const { changes } = await diff([], edited("htv.ttl", "2011/http", "2027/http"));
    expect(changes.find(({ subject }) => subject === "htv:methodName")).toMatchObject({
      kind: "changed",
      breaksPrograms: true,
    });
  });

  test("may lose a file", async () => {
    const copy = folderWith();
    cpSync(join(ROOT, "ontology"), copy, { recursive: true });
    expect(await diff(join(ROOT, "ontology"), copy)).toEqual({ breaking: false, changes: [] });
    rmSync(join(copy, "uav.ttl"));
    expect((await diff(join(ROOT, "ontology"), copy)).changes).toContainEqual(
      expect.objectContaining({ kind: "removed", subject: "uav" }),
    );
  });

  test.each(["inline-security", "optional-security", "predefined-nosec", "tm-optional-fields"])(
    "the proposal %s keeps documents valid, and can break programs",
    async (name) => {
      const { changes } = await diff(folderWith(), join(ROOT, `ontology/proposals/${name}.ttl`));
      expect(changes.map(breaks).filter((each) => each !== "nothing")).toEqual(expect.arrayContaining(["programs"]));
      expect(changes.filter(({ breaksDocuments }) => breaksDocuments)).toEqual([]);
    },
  );
});

describe("the command", { tags: ["slow"] }, () => {
  const lines = (...levels) => levels.map((level) => JSON.stringify(thingWithForms({ ex: EX }, { "ex:level": level })));
  const run = (...args) => {
    const cwd = folderWith({
      "none.ttl": PREFIXES + OTHER,
      "signed.ttl": PREFIXES + term("rdfs:range xsd:byte"),
      "unsigned.ttl": PREFIXES + term("rdfs:range xsd:unsignedByte"),
      "broken.ttl": `${PREFIXES}ex:a ex:b`,
      "things/all.ndjson": lines(1, -1, 200).join("\n"),
    });
    return wotc(["diff", ...args], { cwd });
  };

  test.each([
    ["signed.ttl signed.ttl", 0],
    ["none.ttl signed.ttl", 0],
    ["none.ttl signed.ttl --corpus things", 1],
    ["signed.ttl unsigned.ttl", 1],
    ["signed.ttl broken.ttl", 2],
    ["signed.ttl missing.ttl", 2],
    ["signed.ttl signed.ttl --corpus missing", 2],
  ])("%s exits with %i", (args, status) => expect(run(...args.split(" ")).status).toBe(status));

  test("names the documents whose verdict changes", () => {
    expect(
      JSON.parse(run("signed.ttl", "unsigned.ttl", "--corpus", "things", "--format", "json").stdout).corpus,
    ).toMatchObject({
      documents: 3,
      changed: [
        { line: 2, valid: false, reason: expect.stringContaining("ex:level") },
        { line: 3, valid: true },
      ],
    });
  });
});

test("text from an ontology stays text", async () => {
  const values = '"a|b" "<img src=x>" "[x](y)" "@team" "`c`" "\\u001B[2J" "two\\nlines"';
  const result = await diff(ontology(term(list('"z"'))), ontology(term(list(`"z" ${values}`))));
  expect(printDiff(result, "text")).not.toContain("\u001b");
  const [, , row, ...rest] = printDiff(result, "markdown")
    .split("\n")
    .filter((line) => line.startsWith("|"));
  expect(rest).toEqual([]);
  expect(row.split(/(?<!\\)\|/)).toHaveLength(6);
  expect(row.replace(/\\./g, "").replace(/`[^`]*`/g, "")).not.toMatch(/[<[@`]/);
});
