/** Renders the editors' documents from their unchanged sources, and compares them with what their own script makes. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Ajv from "ajv";
import { parse } from "parse5";
import { format } from "prettier";
import { afterAll, describe, expect, test } from "vitest";
import { build } from "#src/index.js";
import { attribute, elementsNamed, elementsOf, elementWithId, textIn } from "../../support/html.js";
import { readCorpus, shared } from "../../support/shared.js";
import { ontology } from "../../support/inputs/turtle.js";

const scratch = mkdtempSync(join(tmpdir(), "wotc-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const read = (...path) => readFileSync(shared("w3c", ...path), "utf8");
const cellsOf = (row) => row.childNodes.filter(({ tagName }) => tagName).map(textIn);

/** Their template, with a region in place of each `%s`, built from the sources. */
async function render(folder, name, markers, options) {
  const left = [...markers];
  const template = read(folder, "documents", `${name}.template.html`);
  const home = mkdtempSync(join(scratch, "spec-"));
  const [path, out] = [join(home, `${name}.html`), join(home, "out")];
  writeFileSync(
    path,
    template.replace(
      /^( *)%s$/gm,
      (_, indent) => `${indent}<!-- wotc:begin ${left.shift()} -->\n${indent}<!-- wotc:end -->`,
    ),
  );
  const run = (more) => build({ ...options, out, inject: [path], ...more });
  const { valid, findings } = await run();
  expect([valid, left, findings.filter(({ rule }) => rule.startsWith("inject"))]).toEqual([true, [], []]);
  const output = (file) => readFileSync(join(out, file), "utf8");
  return {
    ours: parse(readFileSync(path, "utf8")),
    theirs: parse(read(folder, "documents", `${name}.html`)),
    path,
    run,
    output,
  };
}

/** Each assertion in the order of the document, with its text or its row's cells. */
function assertionsIn(document) {
  return elementsOf(document, (element) => /rfc2119-.*assertion/.test(attribute(element, "class") ?? "")).map(
    (element) => ({
      id: attribute(element, "id"),
      text: element.tagName === "tr" ? cellsOf(element) : [textIn(element)],
    }),
  );
}

const DRAFT = [
  "td.ttl",
  "jsonschema.ttl",
  "wotsec.ttl",
  "hctl.ttl",
  "tm.ttl",
  "td-validation.ttl",
  "td-context-1.1.jsonld",
].map((name) => shared("w3c/editors-draft", name));
const CORE_MARKERS = ["td", "jsonschema", "wotsec", "hctl"];

describe("the Thing Description", async () => {
  const spec = await render("editors-draft", "index", CORE_MARKERS, { bundled: false, files: DRAFT });
  const [ours, theirs] = [spec.ours, spec.theirs].map(assertionsIn);
  const classOf = ({ id }) => /^td-vocab-.*--(\w+)$/.exec(id)?.[1];

  /** Their script does not keep to their sh:order here: it puts terms with a list of values last, in no stated order. */
  const LISTS_LAST = [
    "DataSchema",
    "SecurityScheme",
    "BasicSecurityScheme",
    "DigestSecurityScheme",
    "APIKeySecurityScheme",
    "BearerSecurityScheme",
    "Form",
  ];
  /** This shape has no sh:order, and their script does not keep the order of the file. */
  const REORDERED = [...LISTS_LAST, "AdditionalExpectedResponse"];

  const [DESCRIPTION, ASSIGNMENT, TYPE] = [1, 2, 3];
  /** The wording of these rows is in their script, and in none of the sources. */
  const KEYWORD_ROWS = theirs.filter(({ id }) => /^td-vocab-(at-context|at-type|id)--/.test(id));
  const OTHER_CELLS = [
    // The shape has two string datatypes in an sh:or, which their script does not read.
    ["td-vocab-title--Thing", TYPE],
    // The values are IRIs in RDF only. JSON has strings, as their table says for op and scheme.
    ["td-vocab-type--DataSchema", TYPE],
    // The shape has no sh:defaultValue: their script adds this by itself.
    ["td-vocab-op--Form", ASSIGNMENT],
  ];
  const differingCells = (assertions) =>
    theirs.flatMap(({ id, text }) => {
      const own = assertions.find((each) => each.id === id).text;
      return text.flatMap((cell, place) => (cell === own[place] ? [] : `${id} ${place}`));
    });
  const named = (cells) => cells.map((cell) => cell.join(" ")).sort();

  // Four more stand in comments, and are no part of the document.
  test("has their 319 assertions", () => {
    expect(theirs).toHaveLength(319);
    expect(ours.map(({ id }) => id).sort()).toEqual(theirs.map(({ id }) => id).sort());
  });

  test("has them in their order, but for the rows within the named tables", () => {
    const outline = (assertions) =>
      assertions.map((each) => (REORDERED.includes(classOf(each)) ? classOf(each) : each.id));
    expect(outline(ours)).toEqual(outline(theirs));
    const moved = theirs.filter(({ id }, place) => ours[place].id !== id).map(classOf);
    expect([...new Set(moved)]).toEqual(REORDERED);
  });

  test("has their text, but for the named cells", () => {
    expect(differingCells(ours).sort()).toEqual(
      named([...KEYWORD_ROWS.map(({ id }) => [id, DESCRIPTION]), ...OTHER_CELLS]),
    );
  });

  test("has their order and wording throughout, given an overlay with what only their script knows", async () => {
    const namespaces = { DataSchema: "jsonschema", Form: "hctl", AdditionalExpectedResponse: "hctl" };
    const orders = REORDERED.map((name) => {
      const terms = theirs.filter((each) => classOf(each) === name).map(({ text }) => JSON.stringify(text[0]));
      return `${namespaces[name] ?? "wotsec"}:${name} wotc:order ( ${terms.join(" ")} ) .`;
    });
    const wordings = KEYWORD_ROWS.filter((row) => classOf(row) === "Thing").map(({ text: [term, description] }) => {
      const name = term.replace("@", "");
      return `td:${name}Keyword a rdf:Property ; rdfs:label "@${name}" ; rdfs:comment ${JSON.stringify(description)} .`;
    });
    const files = [...DRAFT, ontology(wordings.join("\n"), "keywords.ttl"), ontology(orders.join("\n"), "order.ttl")];
    const overlaid = assertionsIn(
      (await render("editors-draft", "index", CORE_MARKERS, { bundled: false, files })).ours,
    );
    expect(overlaid.map(({ id }) => id)).toEqual(theirs.map(({ id }) => id));
    // Their script words this one row of "@type" a second time, and leaves out the full stop.
    expect(differingCells(overlaid).sort()).toEqual(
      named([...OTHER_CELLS, ["td-vocab-at-type--DataSchema", DESCRIPTION]]),
    );
  });

  test("has their headings, ids and prose, and besides only the lists of defaults", () => {
    const isOurs = (node) => node.tagName === "dl" && attribute(node, "class") === "defaults";
    const isRow = (node) => node.tagName === "tr" && attribute(node, "class") === "rfc2119-table-assertion";
    const prose = (node) =>
      isOurs(node) || isRow(node) ? "" : (node.value ?? (node.childNodes ?? []).map(prose).join(""));
    const sections = (document) =>
      ["core", "data-schema", "security", "hypermedia"].flatMap((name) =>
        elementWithId(document, `sec-${name}-vocabulary-definition`).childNodes.filter(
          ({ tagName }) => tagName === "section",
        ),
      );
    const letters = (document) => sections(document).map((section) => prose(section).replace(/\s/g, ""));
    const ids = (document) =>
      elementsOf(document)
        .flatMap((element) => attribute(element, "id") ?? [])
        .sort();
    expect(letters(spec.theirs)).toHaveLength(29);
    expect(letters(spec.ours)).toEqual(letters(spec.theirs));
    expect(ids(spec.ours)).toEqual(ids(spec.theirs));
  });

  test("gives their list of assertions, with the sub-assertions that they keep in a file of their own", async () => {
    const { findings } = await spec.run({ assertions: [shared("w3c/testing/extra-asserts.html")] });
    expect(findings.filter(({ rule }) => rule.startsWith("inject"))).toEqual([]);
    const rowsOf = (csv) => [...csv.matchAll(/^"(.*?)","(.*?)","(.*)"\r?$/gm)].map(([, ...cells]) => cells);
    const [own, listed] = [spec.output("assertions/index.csv"), read("editors-draft/documents/assertions.csv")].map(
      rowsOf,
    );
    expect(own.length - 1 - theirs.length).toBe(149);
    expect(own.map((cells) => cells.slice(0, 2))).toEqual(listed.map((cells) => cells.slice(0, 2)));
    // Theirs has no space between the cells of a row, and no apostrophe before what a spreadsheet would run.
    const letters = ([, , text]) => text.replace(/^'|\s/g, "");
    const differing = own.filter((cells, place) => letters(cells) !== letters(listed[place])).map(([id]) => id);
    expect(differing).toEqual([...KEYWORD_ROWS.map(({ id }) => id), ...OTHER_CELLS.map(([id]) => id)].sort());
  });

  test("gives a schema for models that judges the corpus's models as theirs does", () => {
    const [own, given] = [
      spec.output("schema/tm.schema.json"),
      read("editors-draft/documents/tm-json-schema-validation.json"),
    ].map((text) => new Ajv({ strict: false, validateFormats: false }).compile(JSON.parse(text)));
    const models = readCorpus().flatMap(({ file, text }) => {
      const value = text.includes('"tm:ThingModel"') ? JSON.parse(text) : undefined;
      return value ? { file, value: { ...value, "@context": "https://www.w3.org/ns/wot-next/td" } } : [];
    });
    const accepted = models.filter(({ value }) => given(value));
    expect(accepted.length).toBeGreaterThan(50);
    expect(
      accepted
        .filter(({ value }) => !own(value))
        .map(({ file, value }) => (own(value), `${file} ${own.errors[0].instancePath} ${own.errors[0].message}`)),
    ).toEqual([]);
    expect(own({ ...accepted[0].value, "@type": "Thing" })).toBe(false);
  });

  test("passes the check after Prettier has formatted it", async () => {
    await spec.run();
    const before = readFileSync(spec.path, "utf8");
    const formatted = await format(before, { parser: "html", printWidth: 120, endOfLine: "crlf" });
    expect(formatted.length).not.toBe(before.length);
    writeFileSync(spec.path, formatted);
    expect((await spec.run({ check: true })).changes).toEqual([]);
  });

  test("gives a figure with every class of theirs", () => {
    const titles = elementsOf(
      read("editors-draft/documents/wotsec.svg"),
      (element) => attribute(element, "class") === "node",
    );
    const names = titles.map((node) => textIn(elementsNamed(node, "title")[0]));
    expect(names.length).toBeGreaterThan(9);
    // MultiLanguage has a box of its own in theirs, and in ours is the type of a term.
    const words = elementsNamed(spec.output("figures/wotsec.svg"), "text").flatMap((text) => textIn(text).split(/\W+/));
    expect(words).toEqual(expect.arrayContaining(names));
  });
});

test("the security ontology's page has all of their sections, with their text", async () => {
  const { ours, theirs } = await render("editors-draft", "wotsec", ["wotsec/ontology"], {
    bundled: false,
    files: DRAFT,
  });
  const terms = (document) =>
    elementsNamed(document, "section").filter(({ childNodes }) => childNodes.some(({ tagName }) => tagName === "h4"));
  const ids = (document) => terms(document).map((section) => attribute(section, "id"));
  const words = (section) =>
    textIn(section)
      .replace(/\s/g, "")
      .split(/Sub-classof|Super-classof|Domainincludes|Inthedomainof/)[0];
  expect(ids(theirs).length).toBeGreaterThan(20);
  expect(ids(ours)).toEqual(expect.arrayContaining(ids(theirs)));
  const differing = ids(theirs).filter((id) => words(elementWithId(ours, id)) !== words(elementWithId(theirs, id)));
  expect(differing).toEqual([]);
});

describe("the bindings", () => {
  const filesOf = (name) =>
    ["ontology.ttl", "mapping.ttl", "context.jsonld"].map((file) => shared("w3c/bindings", name, file));
  /** The cells of each table's rows. Their script leaves empty rows behind. */
  const tablesIn = (document) =>
    elementsNamed(document, "tbody").map((body) =>
      elementsNamed(body, "tr")
        .map(cellsOf)
        .filter((cells) => cells.length > 0),
    );
  const sorted = (rows) => rows.toSorted((a, b) => (a[0] < b[0] ? -1 : 1));
  const outsideTables = (document) => {
    const text = (node) => (node.tagName === "tbody" ? "" : (node.value ?? (node.childNodes ?? []).map(text).join("")));
    return text(document).replace(/\s/g, "");
  };

  test("CoAP has their rows", async () => {
    const markers = ["cov:Form/rows", "cov:ExpectedResponse/rows", "cov:BlockWiseTransferParameters/rows"];
    const { ours, theirs } = await render("bindings/coap", "index", markers, { files: filesOf("coap") });
    // The shape of the block sizes has no sh:order, and their script turns the two round.
    const inOrder = (rows) => (rows[0]?.[0].startsWith("cov:block") ? sorted(rows) : rows);
    const tight = (tables) =>
      tables.map((rows) => inOrder(rows).map((cells) => cells.map((cell) => cell.replace(/\( /g, "("))));
    expect(tight(tablesIn(ours))).toEqual(tight(tablesIn(theirs)));
    expect(outsideTables(ours)).toBe(outsideTables(theirs));
  });

  test("Modbus has their rows, values and list, and the defaults that their script loses", async () => {
    const inUrl = "address unitID quantity";
    const markers = [
      `modv:Form/rows only ${inUrl}`,
      `modv:Form/rows except ${inUrl}`,
      "modv:Entity/rows",
      "modv:Function/rows",
      "modv:PayloadDataType/items",
      "modv/defaults/rows",
    ];
    const { ours, theirs } = await render("bindings/modbus", "index", markers, { files: filesOf("modbus") });
    const [own, given] = [ours, theirs].map(tablesIn);
    const empty = given.findIndex((rows) => rows.length === 0);
    expect(own[empty].map(([operation]) => operation)).toEqual([
      ...["readproperty", "writeproperty", "invokeaction"],
      ...["readallproperties", "writeallproperties", "readmultipleproperties", "writemultipleproperties"],
    ]);
    const asTheirs = (cells) => {
      // The TD's tables say "mandatory". With its defaults, the function is no longer just optional.
      const worded = cells.map((cell) => ({ mandatory: "required", "with default": "optional" })[cell] ?? cell);
      // They name the class of a list, where ours spell out its values.
      const list = { "modv:entity": "Entity", "modv:function": "Function", "modv:type": "PayloadDataType" }[cells[0]];
      return list && cells[3]?.startsWith("string (one of") ? worded.with(3, list) : worded;
    };
    // No source orders the terms. Their script sorts the functions by name, and ours keep the ontology's list.
    expect(own.with(empty, []).map((rows) => sorted(rows.map(asTheirs)))).toEqual(given.map(sorted));
    expect(outsideTables(ours)).toBe(outsideTables(theirs));
  });
});
