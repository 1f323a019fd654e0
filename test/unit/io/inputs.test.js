import { expect, test } from "vitest";
import { folderWith, wotc } from "../../support/cli.js";
import { jsonLines, ndjson, thing } from "../../support/inputs/things.js";

const pretty = (value) => JSON.stringify(value, null, 2);

test("the examples of a specification are checked at their lines, and its fragments are counted", () => {
  const marked = pretty(thing({ title: "R&amp;D &lt;1>", security: "gone" })).replace(
    '"title"',
    '<span\nclass="note">"title"</span>',
  );
  const html = [
    '<!doctype html><pre>{"@context": "https://www.w3.org/2022/wot/td/v1.1", "title": "No example"}</pre>',
    `<aside class="example" title="Marked up"><pre><code>\n${marked}\n</code></pre></aside>`,
    `<pre class="example">${pretty(thing()).replace(/\n\}$/, ",\n}")}</pre>`,
    `<pre class="example">${pretty(thing({ title: "... // ..." }))}</pre>`,
    `<pre class="example">${pretty(thing()).replace('"title"', '// ...\n"title"')}</pre>`,
    '<pre class="example">"forms": [{ "href": "/a" }]</pre><pre class="example">GET /a HTTP/1.1</pre>',
  ].join("\n");
  const cwd = folderWith({ "spec.html": html });
  const reports = jsonLines(wotc(["validate", "spec.html", "--format", "json"], { cwd }).stdout);
  const at = ({ rule, line, column }) => `${rule} ${html.split("\n")[line - 1].slice(column - 1)}`;
  expect(reports.map(({ findings }) => findings.map(at))).toEqual([
    ['td-vocab-security--Thing "gone"'],
    ["json-syntax ,"],
    [],
  ]);
  expect(wotc(["validate", "spec.html"], { cwd }).stdout).toContain("Passed over 2 examples that are fragments.");
});

test("half a character in UTF-16 is a finding on its document alone", () => {
  const text = ndjson([thing({ title: "😀" }), thing({ title: "HALF" }), thing()]).replace("HALF", "\ud83d");
  const cwd = folderWith({ "all.ndjson": Buffer.from(`\ufeff${text}`, "utf16le") });
  const reports = jsonLines(wotc(["validate", "all.ndjson", "--format", "json"], { cwd }).stdout);
  expect(reports.map(({ valid }) => valid)).toEqual([true, false, true]);
  expect(reports[1].findings).toMatchObject([{ line: 2, message: expect.stringContaining("surrogate") }]);
});

test("an empty array in a folder is counted", () => {
  const cwd = folderWith({ "a.td.json": thing(), "none.tm.json": [] });
  expect(wotc(["validate", "."], { cwd }).stdout).toContain("Skipped 1 other JSON file");
});
