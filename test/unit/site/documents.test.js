import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { isSameMarkup } from "#src/site/documents/same-markup.js";
import { folderWith } from "../../support/cli.js";
import { attribute, elementsNamed, elementsOf, elementWithId, textIn } from "../../support/html.js";
import { injectInto, regions } from "../../support/build.js";
import { ontology } from "../../support/inputs/turtle.js";

const CORE = ontology(
  `@prefix core: <urn:core#> . core: a owl:Ontology ; wotc:unprefixed true .
  core:Form a owl:Class ; wotc:takesBindings true . core:op rdfs:domain core:Form ; rdfs:range core:Op .
  core:Op a owl:Class . core:read a core:Op . core:write a core:Op .`,
  "core.ttl",
);
const when = (value, operation) =>
  `[ rdf:value ex:${value} ; wotc:when [ owl:onProperty core:op ; owl:hasValue core:${operation} ] ]`;
const BINDING = `@prefix core: <urn:core#> .
  ex:Verb a owl:Class ; rdfs:comment "A verb." . ex:code a owl:DatatypeProperty ; rdfs:label "Code" ; rdfs:domain ex:Frame .
  ex:Frame a owl:Class . ex:get a ex:Verb ; rdfs:label "Fetch" ; ex:code 1 ; rdfs:comment "Reads." . ex:put a ex:Verb ; ex:code 2 .
  ex:verb rdfs:domain core:Form ; rdfs:range ex:Verb ; wotc:default ${when("put", "write")} , ${when("get", "read")} .
  ex:lane rdfs:domain core:Form ; rdfs:comment "=A1" . ex:unit rdfs:domain core:Form .`;
const into = (document, more = "") => injectInto(document, { bundled: false, files: [CORE, ontology(BINDING + more)] });
const cellsIn = (html) => elementsNamed(html, "tr").map((row) => elementsNamed(row, "th", "td").map(textIn));
const inTable = (...names) => `<table><tbody>${regions(...names)}</tbody></table>`;

describe("fragments", () => {
  it.each([
    [
      "ex:Verb/rows",
      [
        ["get", "Fetch", "1", "Reads."],
        ["put", "", "2", ""],
      ],
    ],
    [
      "ex/defaults/rows",
      [
        ["read", '"ex:verb": "get"'],
        ["write", '"ex:verb": "put"'],
      ],
    ],
  ])("%s is rows for the document's own table", async (name, cells) => {
    expect(cellsIn((await into(inTable(name))).html)).toEqual(cells);
  });

  it("are a whole table of defaults, and items of a list", async () => {
    const { html } = await into(`${regions("ex/defaults")}<ul>${regions("ex:Verb/items")}</ul>`);
    expect([cellsIn(html)[0], elementsNamed(html, "li").map(textIn)]).toEqual([
      ["Operation", "Default Binding"],
      ["get", "put"],
    ]);
  });

  it("can be split between tables", async () => {
    const { html, findings } = await into(
      inTable("ex:Form/rows only unit, ex:lane") + inTable("ex:Form/rows except unit lane"),
    );
    const terms = elementsNamed(html, "table").map((table) => cellsIn(table).map(([term]) => term));
    expect([findings, terms]).toEqual([[], [["ex:unit", "ex:lane"], ["ex:verb"]]]);
  });

  it.each([
    ["ex:Form/rows only unit lane", "warning", 'shows "ex:verb"'],
    ["ex:Form/rows only lnae verb unit lane", "error", 'no "lnae". Did you mean "lane"?'],
    ["ex:Form only unit", "error", "no rows to choose from"],
    ["ex:Form/items", "error", 'There is "ex:Form/rows".'],
  ])("%s gives a finding", async (name, severity, message) => {
    expect((await into(inTable(name))).findings).toMatchObject([
      { rule: "inject-marker", severity, message: expect.stringContaining(message) },
    ]);
  });

  it("describe the ontology, with links within it", async () => {
    const { html } = await into(regions("ex/ontology"));
    expect(elementsNamed(html, "h3").map(textIn)).toEqual(["Classes", "Datatype Properties", "Named Individuals"]);
    expect(cellsIn(elementWithId(html, "Verb"))).toEqual([["In the range of", "ex:verb"]]);
    expect(attribute(elementsNamed(elementWithId(html, "verb"), "a")[0], "href")).toBe("#Verb");
  });

  it("keep harmless markup, and nothing that runs or loads", async () => {
    const note = `<section id='s' class='informative' data-include='x' onclick='go()' style='a:b'><h4>More</h4>
      <a data-cite='rfc1' href='other.html#a'>a</a> <a href='javascript:go()'>b</a> <script>go()</script></section>`;
    const { html } = await into(regions("ex:Verb"), `ex:Verb skos:scopeNote """${note}""" .`);
    const section = elementWithId(html, "s");
    expect(
      [section, ...elementsOf(section)].map(({ tagName, attrs }) => [tagName, ...attrs.map(({ name }) => name)]),
    ).toEqual([["section", "id", "class"], ["h4"], ["a", "href", "data-cite"], ["a"]]);
  });
});

describe("the list of assertions", () => {
  const assertion = (id, text) => `<span class="x rfc2119-assertion"${id && ` id="${id}"`}>${text}</span>\n`;

  it("has those of the document and of the fragments, by id, as text", async () => {
    const own =
      assertion("z", '\n=1+1 "is"\n <b>two</b>') + assertion("a", "@type MUST") + `<!-- ${assertion("b", "Gone")} -->`;
    const { out } = await into(own + inTable("ex:Form/rows except verb unit"));
    expect(readFileSync(join(out, "assertions/spec.csv"), "utf8").split("\n")).toEqual([
      '"ID","Status","Assertion"',
      `"a","null","'@type MUST"`,
      '"ex-vocab-lane--Form","null","ex:lane =A1 optional any type"',
      `"z","null","'=1+1 ""is"" two"`,
      "",
    ]);
  });

  it("warns of those that it can't list", async () => {
    const { findings } = await into(
      assertion("a", "One") + assertion("a", "Two") + assertion("", "Three") + regions("ex:Verb"),
    );
    expect(findings).toMatchObject([2, 3].map((line) => ({ rule: "inject-assertion", severity: "warning", line })));
  });

  it("is one for each document, and stays when a build injects none", async () => {
    const folder = folderWith({
      "a/index.html": regions("ex"),
      "b/index.html": regions("ex"),
      "c.html": regions("ex:Verb"),
    });
    const { run, out } = await into(regions("ex:Verb"));
    await run({ inject: ["a/index.html", "b/index.html", "c.html"].map((name) => join(folder, name)) });
    expect((await run({ inject: [] })).changes).toEqual([]);
    expect(readdirSync(join(out, "assertions"))).toEqual(["a-index.csv", "b-index.csv"]);
  });
});

describe("a check", () => {
  it.each([
    ["<td>a <b>b</b></td>", "<td>\r\n  a\r\n  <b\n>b</b\n>\n</td>", true],
    ["<p class='a b' id=c>&#228;<br></p>", '<p id="c" class="a  b">ä<br /></p>', true],
    ["<p>a <b>b</b></p>", "<p>a<b> b</b></p>", true],
    ["<p>a <b>b</b></p>", "<p>a<b>b</b></p>", false],
    ["<p>a b</p>", "<p>a&nbsp;b</p>", false],
    ["<pre>a\n b</pre>", "<pre>a\nb</pre>", false],
    ["<p id=a>a</p>", "<p id=b>a</p>", false],
    ["<tr><td>a</td><td></td></tr>", "<tr><td></td><td>a</td></tr>", false],
    ["- a\n- b", "- a - b", false],
  ])("takes %j and %j for the same: %s", (a, b, expected) => {
    expect(isSameMarkup(a, b)).toBe(expected);
  });

  it("passes a checkout with CRLF, which a build leaves as it is and still tidies", async () => {
    const { run, out, path } = await into(regions("ex"));
    const files = readdirSync(out, { recursive: true }).filter((name) => name.includes("."));
    for (const file of [path, ...files.map((name) => join(out, name))])
      writeFileSync(file, readFileSync(file, "utf8").replaceAll("\n", "\r\n"));
    expect([(await run({ check: true })).changes, (await run()).changes]).toEqual([[], []]);
    await run({ files: [CORE], inject: [] });
    expect(existsSync(join(out, "html/ex.html"))).toBe(false);
  });
});
