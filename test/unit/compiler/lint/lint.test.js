import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lint } from "#src/index.js";
import { ONTOLOGY_RULES } from "#src/compiler/lint/rules.js";
import { folderWith, ROOT, wotc } from "../../../support/cli.js";
import { context, CORE, sourcesOf } from "../../../support/model.js";
import { PREFIXES } from "../../../support/inputs/turtle.js";

const NOTES = 'rdfs:label "x" ; rdfs:comment "X."';
const term = (name, more = "") => `ex:${name} a owl:DatatypeProperty ; ${NOTES} ; rdfs:domain hctl:Form ; ${more} .`;
const shape = (name, more = "") => `[] sh:targetClass hctl:Form ; sh:property [ sh:path ex:${name} ; ${more} ] .`;

async function findingsOf(inputs, options = CORE) {
  const reports = await lint({ files: sourcesOf(inputs), ...options });
  return reports.flatMap(({ file, findings }) =>
    findings.map(({ line, severity, rule }) => `${file}:${line} ${severity} ${rule}`),
  );
}

test("the bundled ontologies and proposals are clean", async () => {
  const reports = await lint({ files: [join(ROOT, "ontology")], strict: true });
  expect(reports.length).toBeGreaterThan(10);
  expect(reports.flatMap(({ findings }) => findings)).toEqual([]);
});

describe("finds", () => {
  test.each([
    ["a misspelt term", [term("a", "rdfs:range xsd:strng")], "0.ttl:2 error ontology-undefined-term"],
    ["a needless escape", [term("a", 'skos:note "\\#"')], "0.ttl:2 error turtle-escape"],
    ["a missing label", ['ex:A a owl:Class ; rdfs:comment "A." .'], "0.ttl:2 warning ontology-missing-label"],
    ["a missing description", ['ex:A a owl:Class ; rdfs:label "A" .'], "0.ttl:2 warning ontology-missing-description"],
    [
      "a cycle",
      [`ex:A ${NOTES} ; a owl:Class ; rdfs:subClassOf ex:B . ex:B ${NOTES} ; a owl:Class ; rdfs:subClassOf ex:A .`],
      "0.ttl:2 error ontology-cycle",
    ],
    [
      "a default off its list",
      [term("a", "rdfs:range [ owl:oneOf ( 1 ) ] ; wotc:default 2")],
      "0.ttl:2 error ontology-default",
    ],
    [
      "an overlay that drops a default's value",
      ['wotsec:qop rdfs:range [ owl:oneOf ( "auth-int" ) ] .'],
      "0.ttl:2 error ontology-default",
    ],
    [
      "a class that needs itself",
      [
        term(
          "a",
          "rdfs:domain hctl:Link ; wotc:unprefixed true ; rdfs:range hctl:Link ; wotc:assignment wotc:mandatory",
        ),
      ],
      "0.ttl:2 error ontology-contradiction",
    ],
    [
      "a term with a core term's name",
      [term("a", 'wotc:unprefixed true ; wotc:jsonName "href"')],
      "0.ttl:2 error ontology-name-clash",
    ],
    [
      "an IRI that is a literal",
      [term("a"), shape("a", "sh:nodeKind sh:IRI ; sh:datatype xsd:anyURI")],
      "1.ttl:2 warning ontology-contradiction",
    ],
    [
      "a shape with no context term",
      [term("a") + term("b"), shape("a") + shape("b"), context({ a: "ex:a" })],
      "1.ttl:2 warning ontology-drift",
    ],
    [
      "a context term with no shape",
      [term("a") + term("b"), shape("a"), context({ a: "ex:a", b: "ex:b" })],
      "ex.jsonld:6 warning ontology-drift",
    ],
    [
      "a context term with no definition",
      [term("a"), context({ b: "ex:b" })],
      "ex.jsonld:5 error ontology-undefined-term",
    ],
    [
      "a context with another type",
      [term("a", "rdfs:range xsd:byte"), context({ a: { "@id": "ex:a", "@type": "xsd:string" } })],
      "ex.jsonld:5 warning ontology-drift",
    ],
    [
      "a context with another name",
      [term("a", 'wotc:jsonName "b"'), context({ c: "ex:a" })],
      "ex.jsonld:5 warning ontology-drift",
    ],
  ])("%s", async (_, inputs, expected) => {
    expect(await findingsOf(inputs)).toEqual([expected]);
  });
});

test("a broken file does not hide the faults of the others, nor make up any", async () => {
  const inputs = ["ex:B a owl:Class", 'ex:A a owl:Class ; rdfs:label "A" ; rdfs:subClassOf ex:B .'];
  expect(await findingsOf(inputs)).toEqual([
    "0.ttl:2 error turtle-syntax",
    "1.ttl:2 warning ontology-missing-description",
  ]);
});

test("a copy of a bundled vocabulary takes its place", async () => {
  const content = readFileSync(join(ROOT, "ontology/htv.ttl"), "utf8").replace('  rdfs:label "headers" ;\n', "");
  expect(await findingsOf({ file: "copy.ttl", content })).toEqual([expect.stringMatching(/ontology-missing-label/)]);
});

test("other vocabularies are background", async () => {
  const vocab = sourcesOf("ex:B a owl:Class .").map((source) => ({ ...source, file: "base.ttl" }));
  expect(await findingsOf(term("a", "rdfs:range ex:B"), { vocab })).toEqual([]);
  expect(await findingsOf(term("a"), { bundled: false })).toEqual(["0.ttl:2 error ontology-undefined-term"]);
});

describe("the command", { tags: ["slow"] }, () => {
  const files = { "v/a.ttl": `${PREFIXES}ex:A a owl:Class ; rdfs:label "A" .`, "v/schema.json": { type: "object" } };

  test.each([
    [[], 0],
    [["--strict"], 1],
    [["--strict", "--rule", "ontology-missing-description=off"], 0],
    [["--rule", "ontology-missing-description=error"], 1],
    [["--rule", "ontology-missing-descripton=off"], 2],
    [["--rule", "turtle-syntax=off"], 2],
    [["missing.ttl"], 2],
  ])("with %j exits with %i", (flags, status) => {
    expect(wotc(["lint", "v", ...flags], { cwd: folderWith(files) }).status).toBe(status);
  });

  test("prints the formats of validate", () => {
    const cwd = folderWith(files);
    const print = (format) => wotc(["lint", "v", "--format", format], { cwd }).stdout;
    expect(print("text")).toMatch(/a\.ttl:2:1: warning: ex:A has no description/);
    expect(JSON.parse(print("json"))).toMatchObject({
      kind: "ontology",
      valid: true,
      findings: [{ line: 2, column: 1 }],
    });
    expect(JSON.parse(print("sarif")).runs[0].results).toMatchObject([{ ruleId: "ontology-missing-description" }]);
  });

  test("refuses a folder with nothing to check", () => {
    expect(wotc(["lint", folderWith()])).toMatchObject({ status: 2, stderr: expect.stringMatching(/no Turtle file/) });
  });
});

test("the manual has every rule", () => {
  const manual = readFileSync(join(ROOT, "docs/rules.md"), "utf8");
  expect(ONTOLOGY_RULES.filter((id) => !manual.includes(`| \`${id}\``))).toEqual([]);
});

test.each([
  ["UTF-16", Buffer.from("\ufeff# Nothing yet\n", "utf16le"), "turtle-encoding"],
  ["empty", "\n", "ontology-ignored"],
])("a file that is %s gets a warning", async (_, content, rule) => {
  const [report] = await lint({ files: [{ file: "ex.ttl", content }] });
  expect(report).toMatchObject({ valid: true, findings: [{ severity: "warning", rule }] });
});
