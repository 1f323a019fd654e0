/** Policies on the graph that a store gets, and what comes back from one. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Store } from "oxigraph";
import { describe, expect, test } from "vitest";
import { compact, createValidator, expand } from "#src/index.js";
import { folderWith, ROOT, wotc } from "../../../support/cli.js";
import { PREFIXES } from "../../../support/inputs/policies.js";
import { jsonLines, ndjson, TD_CONTEXT, thing, thingText } from "../../../support/inputs/things.js";

const turtle = (text, file = "p.ttl") => ({ file, content: `${PREFIXES}\n${text} .` });
const valve = (property, more) =>
  thing({
    "@context": [TD_CONTEXT, { x: "urn:site:" }],
    id: "urn:x:1",
    properties: { p: { forms: [{ href: "https://v.example/p" }], ...property } },
    ...more,
  });
const NO_WRITE =
  ":w sh:targetClass hctl:Form ; sh:property [ sh:path hctl:hasOperationType ; sh:in ( td:readProperty ) ]";

describe.each(["compiled", "reference"])("a policy on the %s engine", (engine) => {
  async function findingsOf(shapes, document, options) {
    const validator = await createValidator({ shapes: [turtle(shapes)], engine, ...options });
    return (await validator.validate(document)).findings.map(({ pointer, message }) => `${pointer} ${message}`);
  }

  test("sees defaults only if it is told to, and says so", async () => {
    expect(await findingsOf(NO_WRITE, valve())).toEqual([]);
    expect(await findingsOf(NO_WRITE, valve(), { defaults: true })).toEqual([
      expect.stringMatching(/^\/properties\/p\/forms\/0 .*writeProperty/),
    ]);
    const notices = async (defaults) =>
      (await createValidator({ shapes: [turtle(NO_WRITE)], defaults })).notices.map(({ rule }) => rule);
    expect([await notices(false), await notices(true)]).toEqual([["shapes-defaults"], []]);
  });

  test("sees a background, and does not check it", async () => {
    const shapes = `:k sh:targetClass td:Thing ; sh:class :Device .
      :u sh:targetSubjectsOf wotc:unitIri ; sh:property [ sh:path wotc:unitIri ; sh:class :Unit ] .
      :n sh:targetClass :Unit ; sh:targetSubjectsOf :symbol ; sh:in ()`;
    const background = [
      turtle(":Ball rdfs:subClassOf :Valve . :K a :Unit ; :symbol 1", "a.ttl"),
      turtle(":Valve rdfs:subClassOf :Device"),
    ];
    expect(await findingsOf(shapes, valve({ unit: "x:K" }, { "@type": "x:Ball" }), { background })).toEqual([]);
    expect(await findingsOf(shapes, valve({ unit: "x:Q" }, { "@type": "x:Pump" }), { background })).toHaveLength(2);
  });

  test("reaches each value of enum, and names it", async () => {
    const shapes =
      ':e sh:targetClass td:PropertyAffordance ; sh:property [ sh:path wotc:enumValue ; sh:in ( "on" 1 ) ; sh:message "No {?value} in {$this}." ]';
    expect(await findingsOf(shapes, valve({ enum: ["on", 1, "auto"] }))).toEqual([
      expect.stringMatching(/ No auto in \/properties\/p\.$/),
    ]);
  });

  test("names no secret", async () => {
    const shapes = ":s sh:targetClass td:Thing ; sh:property [ sh:path :password ; sh:maxLength 1 ]";
    expect((await findingsOf(shapes, valve({}, { "x:password": "hunter2" }))).join()).toMatch(
      /^(?!.*hunter2).*"\*\*\*"/,
    );
  });

  test("sees what RDF input states", { tags: ["slow"] }, () => {
    const cwd = folderWith({
      "v.json": valve({}, { "@type": "x:Ball" }),
      "p.ttl": turtle(`${NO_WRITE} . :k sh:targetClass td:Thing ; sh:class :Valve`).content,
    });
    const stated = "<urn:site:Ball> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <urn:site:Valve> .\n";
    const input = wotc(["expand", "v.json", "--defaults"], { cwd }).stdout + stated;
    const { stdout } = wotc(["validate", "-", "--shapes", "p.ttl", "--format", "json", "--engine", engine], {
      cwd,
      input,
    });
    expect(jsonLines(stdout)[0].findings.map(({ rule }) => rule)).toEqual(["w"]);
  });
});

describe("compact", () => {
  async function afterEdit(document, options, edit) {
    const { quads } = await expand(document, options);
    const edited = quads.map((quad) => {
      const value = edit[quad.predicate.value.replace(/.*[#/]/, "")];
      return value === undefined ? quad : { ...quad, object: { ...quad.object, termType: "Literal", value } };
    });
    return (await compact(edited)).documents[0];
  }
  const created = "2026-03-01T09:30:00.000Z";

  test("gives back no class that an object has by its place", async () => {
    const document = valve({ "@type": "td:PropertyAffordance", type: "number" });
    expect(await afterEdit(document, { types: true, defaults: true }, {})).toEqual(document);
  });

  test("keeps an edit to a default, and to a member that was kept verbatim", async () => {
    expect(await afterEdit(valve(), { defaults: true }, { readOnly: "true" })).toEqual(valve({ readOnly: true }));
    expect((await afterEdit(valve({}, { created }), {}, { created: "2027-01-01T00:00:00Z" })).created).toBe(
      "2027-01-01T00:00:00Z",
    );
  });

  test("takes a respelt time and a rounded number for no edit", async () => {
    const document = valve({ type: "number", maximum: 0.30000000000000004 }, { created });
    expect(await afterEdit(document, {}, { created: "2026-03-01T10:30:00+01:00", maximum: "0.3" })).toEqual(document);
  });

  test("keeps a blank node that two objects name", async () => {
    const forms = [{ href: "https://v.example/" }];
    const document = thing({
      properties: { a: { "@id": "_:a", readOnly: true, forms }, b: { items: { "@id": "_:a" }, forms } },
    });
    expect(await afterEdit(document, {}, {})).toEqual(document);
  });

  test("keeps the digits of large integers, and INF", async () => {
    const members =
      '"schemaDefinitions":{"n":{"type":"integer","enum":[18446744073709551615],"maximum":18446744073709551615}}';
    const { quads, findings } = await expand(thingText(`${members},"urn:x:a":{"@value":"INF","@type":"xsd:double"}`));
    const values = quads.map(({ object }) => object.value);
    expect([findings, values.filter((value) => /^(\d+|INF)$/.test(value)).sort()]).toEqual([
      [],
      ["18446744073709551615", "18446744073709551615", "INF"],
    ]);
    expect((await compact(quads)).texts[0]).toContain(members);
  });

  test("moves schemes that stand in the place of their names, and says if the result is not valid", async () => {
    const { documents, findings } = await compact(
      turtle(`:kiln a td:Thing ; td:hasSecurityConfiguration [ a wotsec:BasicSecurityScheme ] ;
        td:hasPropertyAffordance :heat . :heat <http://schema.org/unitCode> <https://www.w3.org/2019/wot/json-schema#celsius> ;
        td:hasForm [ hctl:hasTarget <https://k.example/> ; td:hasSecurityConfiguration [ a wotsec:BasicSecurityScheme ; wotsec:in "query" ] ]`)
        .content,
    );
    expect(documents[0]).toMatchObject({
      security: "basic",
      securityDefinitions: { basic: { scheme: "basic" }, "basic-2": { scheme: "basic", in: "query" } },
      properties: { heat: { unit: "celsius", forms: [{ security: "basic-2" }] } },
    });
    expect(findings).toMatchObject([{ rule: "rdf-result-invalid", message: expect.stringContaining('"title"') }]);
  });
});

test("the manual's rule in SHACL-SPARQL finds two Things of one title", { tags: ["slow"] }, () => {
  const [, query] = /sh:select """([^]*?)"""/.exec(readFileSync(join(ROOT, "docs/policies.md"), "utf8"));
  const input = ndjson(["A", "A", "B"].map((title, place) => thing({ id: `urn:x:${place}`, title })));
  const store = new Store();
  store.load(wotc(["expand", "-", "--types"], { input }).stdout, { format: "application/n-quads" });
  expect(
    store
      .query(query)
      .map((row) => row.get("this").value)
      .sort(),
  ).toEqual(["urn:x:0", "urn:x:1"]);
});

test("a later version takes its graph in an update, and otherwise gets a warning", { tags: ["slow"] }, () => {
  const input = ndjson(["Old", "New"].map((title) => valve({}, { title })));
  const store = new Store();
  store.update(wotc(["expand", "-", "--format", "sparql", "--graph", "urn:g:{id}"], { input }).stdout);
  const titles = store.query("SELECT ?g ?t { GRAPH ?g { ?s <https://www.w3.org/2019/wot/td#title> ?t } }");
  expect(titles.map((row) => `${row.get("g").value} ${row.get("t").value}`)).toEqual(["urn:g:urn%3Ax%3A1 New"]);
  for (const flag of ["--named-graphs", "--plain"])
    expect(wotc(["expand", "-", flag], { input }).stderr).toContain("rdf-repeated-id");
});
