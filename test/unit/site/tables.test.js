import { describe, expect, it } from "vitest";
import { compile } from "#src/index.js";
import { attribute, elementsNamed, tableRows, textIn } from "../../support/html.js";
import { ontology } from "../../support/inputs/turtle.js";

async function fragmentOf(turtle, options = { bundled: false }) {
  const { files, findings } = await compile({ files: [ontology(turtle)], ...options });
  expect(findings).toEqual([]);
  return files["html/tables/ex.html"];
}

const withTerm = (facets) => `ex:Box a owl:Class . ex:Lid a owl:Class . ex:term rdfs:domain ex:Box ; ${facets} .`;

describe("a row", () => {
  it.each([
    ["rdfs:range xsd:unsignedByte", "unsignedByte"],
    ["rdfs:range rdf:langString", "string"],
    ["rdfs:range rdf:JSON ; wotc:container wotc:array", "Array of any type"],
    ["rdfs:range ex:Lid ; wotc:container wotc:map", "Map of Lid"],
    ["rdfs:range ex:Lid ; wotc:container wotc:oneOrArray", "Lid or Array of Lid"],
    ["schema:rangeIncludes xsd:string , ex:Lid ; wotc:container wotc:single", "string or Lid"],
    ["schema:rangeIncludes xsd:string , ex:Lid ; wotc:container wotc:array", "Array of (string or Lid)"],
    ['rdfs:range [ owl:oneOf ( "a" ) ]', "string (one of a)"],
    ['rdfs:range [ owl:oneOf ( "a" "<b>" "c" ) ]', "string (one of a, <b>, or c)"],
    ['rdfs:range xsd:string ; skos:example "a" , "b"', "string (e.g., a, or b)"],
  ])("with %s has the type %s", async (facets, type) => {
    expect(tableRows(await fragmentOf(withTerm(facets)))).toMatchObject([{ id: "ex-vocab-term--Box", type }]);
  });

  it.each([
    ["rdfs:range xsd:string", "optional"],
    ["wotc:assignment wotc:mandatory", "mandatory"],
    ["wotc:assignment wotc:recommended", "recommended"],
    ['rdfs:range xsd:string ; wotc:default "a"', "with default"],
    [
      'rdfs:range xsd:string . ex:Crate rdfs:subClassOf ex:Box , [ owl:onProperty ex:term ; wotc:default "a" ]',
      "with default",
    ],
  ])("with %s is %s", async (facets, assignment) => {
    expect(tableRows(await fragmentOf(withTerm(facets)))).toMatchObject([{ assignment }]);
  });

  it("keeps citations for ReSpec, and its four cells whatever the description holds", async () => {
    const fragment = await fragmentOf(withTerm('rdfs:comment "<td>See</td></tr></table><td>[[RFC6749]] <script>"'));
    expect(tableRows(fragment)).toMatchObject([{ description: "See [[RFC6749]] <script>", assignment: "optional" }]);
  });
});

describe("the bundled tables", async () => {
  const { files } = await compile();
  const rowsOf = (prefix) => tableRows(files[`html/tables/${prefix}.html`]);
  const all = Object.keys(files).flatMap((path) => (path.startsWith("html/tables/") ? tableRows(files[path]) : []));

  it("never repeat a row id, even where rows share an assertion", () => {
    const ids = all.map(({ id }) => id);
    expect(ids).toContain("tm-tmRef1--Form");
    expect(new Set(ids).size).toBe(ids.length);
  });

  it("put an unprefixed term with its class, and the terms of bindings and models with their vocabulary", () => {
    const terms = (prefix) => rowsOf(prefix).map(({ term }) => term);
    expect(terms("hctl")).toContain("scopes");
    expect(terms("hctl").filter((term) => /:|instanceName/.test(term))).toEqual([]);
    expect(terms("tm")).toContain("instanceName");
    expect([terms("td").includes("registration"), terms("discovery").includes("registration")]).toEqual([false, true]);
    expect(rowsOf("uav").map(({ id }) => id)).toContain("uav-vocab-browsePath--Form");
  });

  it("show a positional class as its parent, and its defaults under the parent's table", () => {
    expect(all.find(({ id }) => id === "td-vocab-forms--Thing").type).toBe("Array of Form");
    expect(elementsNamed(files["html/tables/hctl.html"], "dd").map(textIn)).toContain('"invokeaction" in ActionForm');
  });

  it("use the markup of W3C specifications", () => {
    const [table] = elementsNamed(files["html/tables/wotsec.html"], "table");
    expect(attribute(table, "class")).toBe("def numbered");
    expect(elementsNamed(table, "caption", "th").map(textIn)).toEqual([
      "Vocabulary Terms in SecurityScheme Level",
      ...["Vocabulary term", "Description", "Assignment", "Type"],
    ]);
  });

  it("do not change when a binding adds terms and schemes", async () => {
    const binding = ontology("ex:Badge rdfs:subClassOf wotsec:SecurityScheme . ex:lane rdfs:domain hctl:Form .");
    const { files: extended } = await compile({ files: [binding] });
    for (const path of ["html/tables/wotsec.html", "html/tables/hctl.html"]) expect(extended[path]).toBe(files[path]);
    expect(tableRows(extended["html/tables/ex.html"])).toMatchObject([{ id: "ex-vocab-lane--Form", term: "ex:lane" }]);
  });
});
