import { describe, expect, it } from "vitest";
import { compile } from "#src/index.js";
import { attribute, brokenLinks, elementsNamed, elementsOf, elementWithId, textIn } from "../../support/html.js";
import { thing } from "../../support/inputs/things.js";
import { ontology } from "../../support/inputs/turtle.js";

const alone = (turtle) => compile({ bundled: false, files: [ontology(turtle)] });
const hrefsIn = (root) => elementsNamed(root, "a").map((link) => attribute(link, "href"));
const examplesIn = (root) => elementsNamed(root, "pre").map((pre) => JSON.parse(textIn(pre)));
const cellsIn = (table) => elementsNamed(table, "tr").map((row) => elementsNamed(row, "th", "td").map(textIn));

describe("the bundled site", async () => {
  const { files, findings } = await compile();
  const entry = (prefix, id) => elementWithId(files[`html/${prefix}.html`], id);

  it("builds without findings, and every link leads somewhere", () => {
    expect(findings).toEqual([]);
    expect(brokenLinks(files)).toEqual([]);
  });

  it("shows a class with its relatives, its own terms and those it inherits", () => {
    const basic = entry("wotsec", "BasicSecurityScheme");
    expect(hrefsIn(basic)).toEqual(expect.arrayContaining(["#SecurityScheme", "#td-vocab-proxy--SecurityScheme"]));
    expect(textIn(elementWithId(basic, "td-vocab-in--BasicSecurityScheme"))).toContain('Default: "header"');
    expect(hrefsIn(entry("wotsec", "SecurityScheme"))).toContain("uav.html#channelsec");
  });

  it("shows properties with domain and range, individuals, datatypes and namespaces", () => {
    expect(hrefsIn(entry("td", "hasLink"))).toEqual(expect.arrayContaining(["#Thing", "hctl.html#Link"]));
    expect(textIn(entry("td", "readProperty"))).toContain("readproperty");
    expect(textIn(entry("uav", "NodeId"))).toContain("nsu=");
    expect(textIn(entry("wotc", "section:annotation-properties"))).toContain("wotc:jsonName");
    expect(cellsIn(entry("td", "section:namespaces"))).toContainEqual(["xsd", "http://www.w3.org/2001/XMLSchema#"]);
  });

  it("shows conditions and services as tables", () => {
    const conditions = elementsNamed(entry("wotsec", "OAuth2SecurityScheme"), "table").at(-1);
    expect(cellsIn(conditions).map((cells) => cells.slice(0, 2))).toEqual([
      ["When", "Then"],
      ["flow is code", "authorization is required. token is required."],
      ["flow is client", "token is required."],
      ["flow is client", "authorization is not allowed here."],
    ]);
    expect(cellsIn(entry("uav", "section:services"))).toContainEqual(["observeproperty", "Monitor"]);
  });

  it("has an example for every class of objects", () => {
    const classes = ["td", "jsonschema", "wotsec", "hctl", "htv", "uav"].flatMap((prefix) =>
      elementsOf(files[`html/${prefix}.html`], (element) => attribute(element, "class") === "entry class"),
    );
    const without = classes.filter((each) => examplesIn(each).length === 0).map((each) => attribute(each, "id"));
    expect(without).toEqual(["OperationType"]);
  });

  it("draws each vocabulary's classes, as links", () => {
    const [svg] = elementsNamed(files["html/hctl.html"], "svg");
    expect(hrefsIn(svg).sort()).toEqual(["#AdditionalExpectedResponse", "#ExpectedResponse", "#Form", "#Link"]);
    expect(elementsNamed(svg, "text").map(textIn)).toContain("additionalResponses");
  });

  it("shows where a binding applies, what it checks and how it used to be spelt", () => {
    expect(textIn(entry("modv", "section:targets"))).toContain("modbus\\+tcp://");
    expect(cellsIn(entry("modv", "section:defaults"))).toContainEqual([
      "invokeaction",
      '"modv:function": "writeSingleCoil", unless modv:entity is present',
    ]);
    expect(cellsIn(entry("cov", "section:spellings"))).toContainEqual(["cov:methodName", "cov:method", "term"]);
    expect(textIn(elementsNamed(files["html/discovery.html"], "dl")[0])).toContain(
      "Contexthttps://www.w3.org/2022/wot/discovery",
    );
  });

  it("lists a profile's checks under the profiles that switch them on", () => {
    const table = elementsNamed(entry("profile", "section:checks"), "table")[1];
    expect(textIn(elementsNamed(table, "caption")[0])).toBe(
      "If profile claims https://www.w3.org/2022/wot/profile/http-basic/v1",
    );
    expect(cellsIn(table)).toContainEqual([
      "ActionAffordance",
      expect.stringMatching(/must have synchronous.*Rule http-basic-/),
      "error",
    ]);
  });

  it("names the members that a check is about", () => {
    expect(textIn(entry("td", "section:checks"))).toContain("type or format has no effect on an event");
  });

  it("has the terms of models only on classes that a document holds", () => {
    expect(textIn(entry("tm", "Form"))).toContain("tm:ref");
    expect(files["html/wotc.html"]).not.toContain("tm:ref");
    expect(files["html/tables/tm.html"]).not.toContain("Assignment</code>");
  });

  it("hides no term in a diagram, and has each as a file", () => {
    for (const svg of [elementsNamed(files["html/td.html"], "svg")[0], files["figures/td.svg"]])
      expect(elementsNamed(svg, "text").map(textIn)).toEqual(
        expect.arrayContaining(["title*: string", "uriVariables: {DataSchema}", "queryallactions"]),
      );
  });

  it("links citations", () => {
    expect(hrefsIn(entry("wotsec", "OAuth2SecurityScheme"))).toContain("https://www.rfc-editor.org/rfc/rfc6749");
    expect(hrefsIn(entry("jsonschema", "DataSchema"))).toContain("https://www.specref.org/?q=JSON-SCHEMA");
  });
});

describe("examples", { tags: ["slow"] }, () => {
  const SIZE = `ex:size rdfs:domain ex:Box ; wotc:assignment wotc:mandatory ;
    rdfs:range [ owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:minInclusive 16 ] ) ] .`;

  it("that are faulty give a warning, and a generated one takes their place", async () => {
    const { valid, files, findings } = await alone(
      `ex:Box a owl:Class ; skos:example '{"ex:size": 3}'^^rdf:JSON . ${SIZE}`,
    );
    expect(valid).toBe(true);
    expect(findings).toMatchObject([{ severity: "warning", rule: "invalid-example", file: "ex.ttl", line: 2 }]);
    expect(findings[0].message).toContain("at least 16");
    expect(examplesIn(files["html/ex.html"])).toEqual([{ "ex:size": 16 }]);
  });

  it.each([
    ["ex:Badge rdfs:subClassOf wotsec:SecurityScheme ;", { scheme: "nosec" }, '"scheme" must be "ex:Badge"'],
    ["td:Thing", thing({ security: "gone" }), '"gone"'],
  ])("of %s are held to more than their members' types", async (subject, example, message) => {
    const { findings } = await compile({
      files: [ontology(`${subject} skos:example '${JSON.stringify(example)}'^^rdf:JSON .`)],
    });
    expect(findings).toMatchObject([{ rule: "invalid-example", message: expect.stringContaining(message) }]);
  });

  it("of whole documents declare their prefixes", async () => {
    const { files } = await compile({ files: [ontology("ex:site rdfs:domain td:Thing ; rdfs:range xsd:string .")] });
    const [example] = examplesIn(files["html/ex.html"]);
    expect(example["@context"]).toContainEqual({ ex: "https://binding.example/ns#" });
  });

  it("are generated without the terms for which no value is found", async () => {
    const { files, findings } = await alone(`ex:Box a owl:Class . ${SIZE}
      ex:serial rdfs:domain ex:Box ; rdfs:range [ owl:onDatatype xsd:string ; owl:withRestrictions ( [ xsd:pattern "[0-9]{9}" ] ) ] .
      ex:colour rdfs:domain ex:Box ; rdfs:range [ owl:oneOf ( "red" "blue" ) ] .`);
    expect(findings).toEqual([]);
    expect(examplesIn(files["html/ex.html"])).toEqual([{ "ex:size": 16, "ex:colour": "red" }]);
  });

  it("are left out where no instance is finite", async () => {
    const { files } = await alone(
      "ex:Box a owl:Class . ex:in rdfs:domain ex:Box ; rdfs:range ex:Box ; wotc:assignment wotc:mandatory .",
    );
    expect(examplesIn(files["html/ex.html"])).toEqual([]);
  });

  it("do not stop the build where a prefix makes the context unusable", async () => {
    const turtle = "@prefix http: <http://x.example/n#> . http:Box a owl:Class . http:size rdfs:domain http:Box .";
    const { valid, files } = await alone(turtle);
    expect(valid).toBe(true);
    expect(elementWithId(files["html/http.html"], "Box")).toBeDefined();
  });

  it("show a binding's terms in the class that it extends", async () => {
    const { files } = await compile({ files: [ontology("ex:lane rdfs:domain hctl:Form ; rdfs:range xsd:boolean .")] });
    expect(examplesIn(files["html/ex.html"])).toMatchObject([{ href: expect.any(String), "ex:lane": true }]);
  });
});

describe("what an ontology says", () => {
  it("stays text everywhere", async () => {
    const text = JSON.stringify(`"'></script></svg></title><img src=x onerror=go()> \\ ] -> {{x}}`);
    const { files, valid } = await alone(`
      <https://binding.example/ns#> a owl:Ontology ; rdfs:label ${text} ; rdfs:comment ${text} ; rdfs:seeAlso <javascript:go()> .
      ex:Box a owl:Class ; rdfs:label ${text} ; skos:note ${text} ; rdfs:comment "<a href='javascript:go()' onclick='go()'>a</a>" .
      ex:Lid rdfs:subClassOf ex:Box .
      ex:lid rdfs:domain ex:Box ; rdfs:range ex:Lid ; wotc:jsonName "<img>\\"]" ; rdfs:subPropertyOf <javascript:go()> .
      ex:mode rdfs:domain ex:Box ; rdfs:range [ owl:oneOf ( ${text} "b" ) ] ; wotc:default ${text} ; wotc:assertion ${text} .`);
    expect(valid).toBe(true);
    expect(textIn(elementsNamed(files["html/ex.html"], "title")[0])).toBe(JSON.parse(text));
    for (const path of ["html/index.html", "html/ex.html", "html/tables/ex.html"]) {
      const attributes = elementsOf(files[path]).flatMap(({ attrs }) => attrs);
      expect(elementsNamed(files[path], "img")).toEqual([]);
      expect(elementsNamed(files[path], "script").filter((script) => !attribute(script, "src"))).toEqual([]);
      expect(attributes.filter(({ name, value }) => name.startsWith("on") || /^javascript:/.test(value))).toEqual([]);
    }
    expect(files["html/assets/search-index.js"]).not.toContain("<");
    expect(brokenLinks(files)).toEqual([]);
  });

  it("keeps safe HTML, and only the in-page links that have a target", async () => {
    const { files } = await alone(`ex:Lid a owl:Class . ex:Box a owl:Class ; rdfs:comment """See <a href="#lid">lids</a>
      and <a href="#nowhere">more</a>.\n\nNext. <table><tr><td><code>[[a]]</code></td></tr></table>""" .`);
    const [prose] = elementsOf(
      elementWithId(files["html/ex.html"], "Box"),
      (each) => attribute(each, "class") === "prose",
    );
    expect(prose.childNodes.map(({ tagName }) => tagName)).toEqual(["p", "p", "table"]);
    expect(textIn(prose)).toBe("See lids and more.Next. [[a]]");
    expect(hrefsIn(prose)).toEqual(["#Lid"]);
  });

  it("gets unique anchors, with the plain ones for the vocabulary's own namespace", async () => {
    const { files } = await alone(`<https://binding.example/ns#> a owl:Ontology .
      schema:size rdfs:domain ex:Box . ex:size rdfs:domain ex:Lid . ex:Box a owl:Class . ex:Lid a owl:Class .
      <https://binding.example/ns#a%20b> a owl:Class . ex:größe a owl:Class . ex:classes a owl:Class .`);
    const name = (id) => textIn(elementsNamed(elementWithId(files["html/ex.html"], id), "h3")[0]);
    expect([name("size"), name("schema-size")]).toEqual(["ex:size", "schema:size"]);
    for (const id of ["a_25_20b", "größe", "classes"]) expect(name(id)).not.toBe("");
    expect(brokenLinks(files)).toEqual([]);
  });
});

it("lists no outdated spelling as a value", async () => {
  const { files } = await alone(`ex:Box a owl:Class .
    ex:mode rdfs:domain ex:Box ; rdfs:range [ owl:oneOf ( "fast" ) ] ; wotc:formerValue ( 1 "fast" ) .`);
  expect(cellsIn(files["html/tables/ex.html"])[1].at(-1)).toBe("string (one of fast)");
  expect(cellsIn(elementWithId(files["html/ex.html"], "section:spellings"))[1]).toEqual([
    "1",
    '"fast"',
    "value of ex:mode",
  ]);
});

it("names what replaces a deprecated term", async () => {
  const { files } = await alone(`ex:Box a owl:Class . ex:size rdfs:domain ex:Box ; wotc:jsonName "bulk" .
    ex:old rdfs:domain ex:Box ; owl:deprecated true ; <http://purl.org/dc/terms/isReplacedBy> ex:size .`);
  for (const path of ["html/ex.html", "html/tables/ex.html"])
    expect(textIn(elementWithId(files[path], "ex-vocab-old--Box"))).toContain("Use ex:bulk instead.");
});

it("describes a module on the page of the namespace that it adds to", async () => {
  const main = ontology("ex: a owl:Ontology . ex:Box a owl:Class .");
  const module = ontology(
    '<urn:lids> a owl:Ontology ; rdfs:comment "All about lids." . ex:Lid a owl:Class .',
    "lids.ttl",
  );
  const { files } = await compile({ bundled: false, files: [main, module] });
  expect(
    Object.keys(files)
      .filter((path) => /^html\/[^/]+\.html$/.test(path))
      .sort(),
  ).toEqual(["html/ex.html", "html/index.html"]);
  expect(files["html/ex.html"]).toContain("All about lids.");
  expect(brokenLinks(files)).toEqual([]);
});

it("gives an id from a description to one element of a page, and none of the page's own classes", async () => {
  const { files } = await alone(`ex:Box a owl:Class .
    ex:size rdfs:domain ex:Box ; rdfs:comment "<b id='rule' class='search note'>A</b> <i id='Box'>B</i>" .`);
  expect(attribute(elementWithId(files["html/ex.html"], "rule"), "class")).toBe("note");
  expect(brokenLinks(files)).toEqual([]);
});

describe("the page that checks a document", () => {
  it("is left out if the model has no root", async () => {
    const { files } = await alone("ex:Box a owl:Class .");
    expect(Object.keys(files).filter((path) => /check|model\.js/.test(path))).toEqual([]);
    expect(brokenLinks(files)).toEqual([]);
  });

  it("gives way to a vocabulary of the same name", async () => {
    const { files } = await alone("@prefix check: <urn:check#> . check:Box a owl:Class ; wotc:root true .");
    expect(elementWithId(files["html/check.html"], "Box")).toBeDefined();
    expect(elementsNamed(files["html/check.td.html"], "textarea")).toHaveLength(1);
  });
});

it("says so where a vocabulary is too large for a diagram", async () => {
  const { files } = await alone(Array.from({ length: 81 }, (_, number) => `ex:C${number} a owl:Class .`).join("\n"));
  expect(textIn(elementWithId(files["html/ex.html"], "section:diagram"))).toContain("81 classes would not fit");
});
