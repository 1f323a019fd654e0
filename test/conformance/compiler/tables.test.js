import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { compile } from "#src/index.js";
import { brokenLinks, elementsNamed, tableRows, textIn } from "../../support/html.js";
import { readTable, shared } from "../../support/shared.js";

const { files } = await compile();
const core = ["td", "jsonschema", "wotsec", "hctl"].map((prefix) => files[`html/tables/${prefix}.html`]).join("");
const rows = tableRows(core);

describe("the tables of the core vocabularies", () => {
  const terms = readTable("w3c", "terms.tsv");

  it("have the Recommendation's 119 rows and no others", () => {
    expect(terms).toHaveLength(119);
    expect(rows.map(({ id }) => id).sort()).toEqual(terms.map(({ id }) => id).sort());
  });

  it.each(terms)("match $id in term, assignment and type", ({ id, term, assignment, type }) => {
    expect(rows.find((row) => row.id === id)).toMatchObject({ term, assignment, type });
  });

  it("keep the Recommendation's order within each class", () => {
    const byClass = (list) => list.map(({ id }) => id).sort((a, b) => a.split("--")[1].localeCompare(b.split("--")[1]));
    expect(byClass(rows)).toEqual(byClass(terms));
  });
});

describe("the defaults under the tables", () => {
  /** Every default shown, as the class of its section, its term and its text. */
  const shown = elementsNamed(core + files["html/tables/htv.html"], "section").flatMap((section) => {
    const name = textIn(elementsNamed(section, "h3")[0]);
    let term;
    return elementsNamed(section, "dt", "dd").flatMap((item) => {
      if (item.tagName === "dd") return `${name} ${term} = ${textIn(item)}`;
      term = textIn(elementsNamed(item, "code")[0]);
      return [];
    });
  });

  /** The defaults that the Recommendation gives in words, or under a subclass of the class that has the row. */
  const REWORDED = {
    "td-default-readOnly": ["DataSchema readOnly = false in PropertyAffordance"],
    "td-default-writeOnly": ["DataSchema writeOnly = false in PropertyAffordance"],
    "td-default-AdditionalResponseContentType": [
      "AdditionalExpectedResponse contentType = the enclosing object's contentType",
    ],
    "td-default-op-properties": [
      `Form op = ["readproperty"] in PropertyForm when the enclosing object's readOnly is true`,
      `Form op = ["writeproperty"] in PropertyForm when the enclosing object's writeOnly is true`,
      `Form op = ["readproperty", "writeproperty"] in PropertyForm`,
    ],
    "td-default-op-actions": [`Form op = "invokeaction" in ActionForm`],
    "td-default-op-events": [`Form op = ["subscribeevent", "unsubscribeevent"] in EventForm`],
  };

  function expectedOf(row) {
    if (REWORDED[row.id]) return REWORDED[row.id];
    if (!row.id.startsWith("td-default-http-method")) {
      return [`${row.class} ${row.term} = ${row.default === "false" ? "false" : `"${row.default}"`}`];
    }
    // These rows have other columns: the term, the default, and the operations.
    const operations = row.default.replace("Form with operation type ", "").replace(/, (\w+)$/, " or $1");
    return [`Form ${row.class} = "${row.term}" when op is ${operations}`];
  }

  it("are the Recommendation's 21 and no others", () => {
    const defaults = readTable("w3c", "defaults.tsv");
    expect(defaults).toHaveLength(21);
    expect(shown.sort()).toEqual(defaults.flatMap(expectedOf).sort());
  });
});

describe("the published ontologies", () => {
  const NAMES = ["td", "hctl", "jsonschema", "wotsec", "tm"];

  it.each([...NAMES.map((name) => [[name]]), [NAMES]])(
    "%j give tables and pages without the bundled ones",
    async (names) => {
      const paths = names.map((name) => shared("w3c", "published", `${name}.ttl`));
      const { valid, files: site } = await compile({ bundled: false, files: paths });
      expect(valid).toBe(true);
      const expected = names.flatMap((name) => [`html/${name}.html`, `html/tables/${name}.html`]);
      expect(Object.keys(site)).toEqual(expect.arrayContaining(expected));
      expect(brokenLinks(site)).toEqual([]);
    },
  );
});

it.each([
  ["editors-draft", false],
  ["bindings/coap", true],
  ["bindings/modbus", true],
])("the files of %s give a site in which every link leads somewhere", async (folder, bundled) => {
  const names = readdirSync(shared("w3c", folder)).filter((name) => /\.(ttl|jsonld)$/.test(name));
  const { valid, files: site } = await compile({ bundled, files: names.map((name) => shared("w3c", folder, name)) });
  expect(valid).toBe(true);
  expect(brokenLinks(site)).toEqual([]);
});
