import { join } from "node:path";
import { expect, it } from "vitest";
import { compile, WotcError } from "#src/index.js";
import { folderWith } from "../../support/cli.js";
import { ontology } from "../../support/inputs/turtle.js";

const BOX = ontology(
  'ex:Box a owl:Class . ex:size rdfs:domain ex:Box ; rdfs:comment "In <code>cm</code>." ; wotc:jsonName "a<b" .',
);
const compileWith = (templates) => compile({ bundled: false, files: [BOX], templates });

it("replaces single templates and keeps the others", async () => {
  const table = "{{#each rows}}{{term}}: {{description}}{{/each}}";
  const folder = folderWith({ "table.hbs": table, "site.css": "b {}", ".table.hbs.swp": "", "table.hbs~": "" });
  const [{ files }, { files: usual }] = [await compileWith(folder), await compileWith(undefined)];
  expect(files).toEqual({
    ...usual,
    "html/tables/ex.html": "ex:a&lt;b: In <code>cm</code>.",
    "html/assets/site.css": "b {}",
  });
});

it("allows inline partials", async () => {
  const { files } = await compileWith(folderWith({ "table.hbs": '{{#*inline "own"}}{{name}}{{/inline}}{{> own}}' }));
  expect(files["html/tables/ex.html"]).toBe("Box");
});

it.each([
  ["table.hbs", "a\n  {{nmae}}", 2, 5, 'no field "nmae"'],
  ["entry.hbs", "\n\n{{nmae}}", 3, 3, 'no field "nmae"'],
  ["table.hbs", "a\n {{shout name}}", 2, 2, 'no helper "shout"'],
  ["table.hbs", "{{#if name}}\n{{/each}}", 1, 4, "{{#if}} is closed by {{/each}}"],
  ["table.hbs", "{{#if name}}\nopen", 2, 5, "ends before a block is closed"],
  ["table.hbs", "a\n{{name} b", 2, 7, "not valid Handlebars"],
  ["table.hbs", "{{#unless name}}\n {{> fatcs}}{{/unless}}", 2, 2, 'no template "fatcs". Did you mean "facts"?'],
  ["table.hbs", "{{> table}}", 1, 1, "includes itself"],
])("places the fault in %s: %j", async (name, text, line, column, message) => {
  const folder = folderWith({ [name]: text });
  expect(await compileWith(folder)).toMatchObject({
    valid: false,
    files: {},
    findings: [{ rule: "template", file: join(folder, name), line, column, message: expect.stringContaining(message) }],
  });
});

it("refuses a file that replaces no template, and a missing folder", async () => {
  const folder = folderWith({ "tabel.hbs": "" });
  await expect(compileWith(folder)).rejects.toThrow(/tabel\.hbs overrides no template\. Did you mean "table\.hbs"\?/);
  await expect(compileWith(join(folder, "none"))).rejects.toThrow(WotcError);
});
