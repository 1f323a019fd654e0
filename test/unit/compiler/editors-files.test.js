/** Small files of the kinds that editors have, from `test/fixtures/editors/`. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile, createValidator, diff, lint } from "#src/index.js";
import { ROOT } from "../../support/cli.js";
import { attribute, elementsNamed, elementWithId, tableRows, textIn } from "../../support/html.js";
import { injectInto } from "../../support/build.js";

const fixture = (...path) => join(ROOT, "test/fixtures/editors", ...path);
const ALONE = { bundled: false };
const injected = (folder, names, options = ALONE) =>
  injectInto(readFileSync(fixture(folder, "spec.html")), {
    files: names.map((name) => fixture(folder, name)),
    ...options,
  });
const compared = (folder, old, now, options) => diff(fixture(folder, old), fixture(folder, now), options);

describe("injecting", { tags: ["slow"] }, () => {
  test("puts a scope note after the table", async () => {
    const { html, findings } = await injected("scope-note", ["v.ttl"]);
    expect(findings).toEqual([]);
    expect(html).toMatch(/<\/table>\s*<p><span class="rfc2119-assertion" id="ex-box-closed">A box MUST be closed\./);
  });

  test("keeps class and id", async () => {
    const { html } = await injected("assertion-markup", ["v.ttl"]);
    expect(attribute(elementWithId(html, "ex-box-closed"), "class")).toBe("rfc2119-assertion");
    expect(html).toContain('<p class="note">Lids vary.</p>');
  });

  test("follows sh:order", async () => {
    const { html } = await injected("order", ["v.ttl", "shapes.ttl"], {});
    expect(tableRows(html).map(({ term }) => term)).toEqual(["ex:size", "ex:tight", "ex:first", "ex:second"]);
  });

  test("gives a list of values its table, after the table of forms", async () => {
    const { html, out } = await injected("value-table", ["v.ttl"], {});
    expect(elementsNamed(html, "tr").map((row) => elementsNamed(row, "th", "td").map(textIn))).toEqual([
      ["Value", "Description"],
      ["fast", "Sends at once."],
      ["slow", "Sends in batches."],
    ]);
    const all = readFileSync(join(out, "html/tables/ex.html"), "utf8");
    expect(elementsNamed(all, "h3").map(textIn)).toEqual(["Form", "Mode"]);
  });

  test("gives the rows of keywords their types", async () => {
    const { html } = await injected("keyword-rows", ["v.ttl", "ctx.jsonld"]);
    expect(tableRows(html).map(({ term, type }) => [term, type])).toEqual([
      ["@context", "anyURI or Array"],
      ["@type", "string or Array of string"],
      ["id", "anyURI"],
      ["size", "integer"],
    ]);
  });
});

describe("comparing", () => {
  test("warns of a wrong default in a shape, which lint calls an error", async () => {
    const { changes, findings } = await compared("bad-default", "old.ttl", "new.ttl", ALONE);
    expect([changes, findings]).toMatchObject([[], [{ rule: "ontology-default", severity: "warning" }]]);
    const [report] = await lint({ files: [fixture("bad-default/old.ttl")], ...ALONE });
    expect(report).toMatchObject({ valid: false, findings: [{ rule: "ontology-default", severity: "error" }] });
  });

  test.each([
    ["old", "new"],
    ["new", "old"],
  ])("sees no rename between a context with and one without @vocab (%s, %s)", async (old, now) => {
    expect(await compared("context-without-vocab", old, now, ALONE)).toEqual({ breaking: false, changes: [] });
  });

  test("shows a moved IRI", async () => {
    const { changes } = await compared("diff-misses", "old", "new");
    expect(changes).toMatchObject([
      { subject: "fast", message: expect.stringMatching(/ex#Fast>.*ex#fast>/), breaksPrograms: true },
    ]);
  });

  test("shows a lost prefix", async () => {
    const { changes } = await compared("diff-misses", "p1", "p2", ALONE);
    expect(changes).toMatchObject([{ kind: "removed", subject: "dc:", breaksDocuments: true }]);
  });

  test("shows a changed sentence at its line", async () => {
    const { changes } = await compared("diff-misses", "n1.ttl", "n2.ttl", ALONE);
    const lines = readFileSync(fixture("diff-misses/n2.ttl"), "utf8").split("\n");
    expect(changes).toMatchObject([
      {
        message: "The note changed. It says “A box MUST NOT be empty.”, and said “A box MAY be empty.”.",
        line: lines.findIndex((line) => line.includes("MUST NOT")) + 1,
      },
    ]);
  });
});

test("the schema for models demands the tag and nothing else, and has the terms of models", async () => {
  const files = ["v.ttl", "tm.ttl", "ctx.jsonld"].map((name) => fixture("model-schema", name));
  const { files: output, findings } = await compile({ files, ...ALONE });
  const root = (kind) => JSON.parse(output[`schema/${kind}.schema.json`]).definitions.Doc;
  expect(findings).toEqual([]);
  expect([root("td").required, root("tm").required]).toEqual([
    ["@context", "lock"],
    ["@context", "@type"],
  ]);
  expect(root("tm").properties["@type"].else.const).toBe("tm:ThingModel");
  expect(["td", "tm"].map((kind) => "tm:note" in root(kind).properties)).toEqual([false, true]);
});

test("there is no schema for models where nothing marks one", async () => {
  const [ontology, models, context] = ["v.ttl", "tm.ttl", "ctx.jsonld"].map((name) => fixture("model-schema", name));
  const unmarked = { file: "tm.ttl", content: readFileSync(models, "utf8").replaceAll("ThingModel", "Template") };
  const { files } = await compile({ files: [ontology, unmarked, context], ...ALONE });
  expect(Object.keys(files).filter((path) => /^schema\/t[dm]\./.test(path))).toEqual(["schema/td.schema.json"]);
});

test("JSON-LD is read as an ontology", async () => {
  const { files, findings } = await compile({ files: [fixture("jsonld-ontology/v.jsonld")], ...ALONE });
  expect(findings).toEqual([]);
  expect(elementWithId(files["html/ex.html"], "Box")).toBeDefined();
});

test("an author's IRI is no misspelling of a prefix", async () => {
  const [{ findings }] = await lint({ files: [fixture("author-iri/v.ttl")] });
  expect(findings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/<https:\/\/people\.example\/other#>.* is ignored\.$/),
  ]);
});

describe("validating", async () => {
  const vocab = [fixture("enum-as-classes/ex.ttl"), fixture("xsd-pattern/binding.ttl")];
  const validator = await createValidator({ vocab });
  const errorsIn = async (path) => {
    const { findings } = await validator.validate(readFileSync(fixture(path)));
    return findings.filter(({ severity }) => severity === "error").map(({ message }) => message);
  };

  test("takes a union of classes as a closed list", async () => {
    expect(await errorsIn("enum-as-classes/good.td.json")).toEqual([]);
    expect(await errorsIn("enum-as-classes/bad.td.json")).toEqual(
      ["Even, Odd", "slow, fast", "at most 9"].map((part) => expect.stringContaining(part)),
    );
  });

  test("takes $ in an xsd:pattern as a character", async () => {
    expect(await errorsIn("xsd-pattern/topic.json")).toEqual([]);
  });
});
