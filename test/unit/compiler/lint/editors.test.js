import { describe, expect, test } from "vitest";
import { lint } from "#src/index.js";
import { folderWith } from "../../../support/cli.js";
import { ontology, PREFIXES } from "../../../support/inputs/turtle.js";

async function messagesOf(rule, files) {
  const reports = await lint({ files, bundled: false });
  return reports.flatMap(({ findings }) => findings.filter((each) => each.rule === rule).map(({ message }) => message));
}

describe("a class's parents", () => {
  const CLASSES = `ex:Box a owl:Class . ex:Ware a owl:Class . ex:Crate rdfs:subClassOf ex:Box .
    ex:BoxShape sh:targetClass ex:Box . ex:WareShape sh:targetClass ex:Ware . ex:CrateShape sh:targetClass ex:Crate ;`;

  test.each([
    ["sh:node ex:WareShape", "below ex:Ware, and the ontology below ex:Box."],
    ["sh:and ( ex:BoxShape ex:WareShape )", "below ex:Box and ex:Ware, and"],
    [
      'skos:scopeNote "<code>Crate</code> is a <a>Subclass</a> of the Box Class and the Ware Class."',
      "ex:Box and ex:Ware",
    ],
    ["sh:node ex:BoxShape"],
    ['skos:scopeNote "Crate is a subclass of Box that holds a Ware."'],
    ["sh:order 1"],
  ])("with %s", async (said, ...expected) => {
    const messages = await messagesOf("ontology-parents", [ontology(`${CLASSES} ${said} .`)]);
    expect(messages).toEqual(expected.map((part) => expect.stringContaining(part)));
  });
});

describe("a mandatory term", () => {
  const CORE = `@prefix core: <urn:core#> . core: a owl:Ontology ; wotc:unprefixed true .
    core:Doc a owl:Class ; wotc:root true . core:Form a owl:Class ; wotc:takesBindings true .
    core:forms rdfs:domain core:Doc ; rdfs:range core:Form ; wotc:container wotc:array .
    core:href rdfs:domain core:Form ; wotc:assignment wotc:mandatory .`;
  const BINDING =
    "ex:unit wotc:assignment wotc:mandatory ; rdfs:domain <urn:core#Form> . ex:lane rdfs:domain <urn:core#Form> .";
  const lacking = { href: "/", "ex:lane": 1 };
  const messagesWith = (examples, more = "") =>
    messagesOf("ontology-example", [
      folderWith({ "a.ttl": PREFIXES + CORE, "b.ttl": PREFIXES + BINDING + more, ...examples }),
    ]);

  test("is missed in the documents and excerpts of a folder of examples", async () => {
    const examples = {
      "examples/a.json": { "@context": "urn:c", forms: [lacking] },
      "examples/b.json": { any: [lacking] },
    };
    expect(await messagesWith(examples)).toEqual([
      expect.stringMatching(
        /^"ex:unit" is mandatory in Form, and the example at .*a\.json:4 lacks it, as does 1 other\.$/,
      ),
    ]);
  });

  test.each(["^^rdf:JSON", ""])("is missed in a skos:example%s", async (type) => {
    const example = `<urn:core#Form> skos:example '${JSON.stringify(lacking)}'${type} .`;
    expect(await messagesWith({}, example)).toEqual([expect.stringContaining('"ex:unit"')]);
  });

  test("is not missed where the binding is not used, or outside the examples", async () => {
    const examples = { "examples/a.json": [{ href: "/" }, { ...lacking, "ex:unit": 1 }], "tests/b.json": lacking };
    expect(await messagesWith(examples)).toEqual([]);
  });
});

test.each([
  ["turtle-encoding", Buffer.from(`${PREFIXES}ex:A rdfs:label "Größe" .`, "latin1")],
  ["turtle-escape", `${PREFIXES}ex:A rdfs:label "\\d" .`],
])("no setting of %s lets an unread file pass", async (rule, content) => {
  for (const setting of ["off", "warning"]) {
    const [report] = await lint({ files: [{ file: "a.ttl", content }], bundled: false, rules: { [rule]: setting } });
    expect(report).toMatchObject({ valid: false, findings: [{ rule, severity: "error" }] });
  }
});
