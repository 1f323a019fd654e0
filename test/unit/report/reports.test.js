import { closeSync, existsSync, openSync } from "node:fs";
import { SaxesParser } from "@rubensworks/saxes";
import { Parser, Store } from "n3";
import { describe, expect, test } from "vitest";
import { fileUri, REPORT_FORMATS } from "#src/report/format.js";
import { folderWith, wotc } from "../../support/cli.js";
import { printed } from "../../support/reports.js";
import { jsonLines, thing, thingText } from "../../support/inputs/things.js";

const SH = "http://www.w3.org/ns/shacl#";

/** The source that the first caret points at. */
function underlined(text) {
  const [, source, gap, caret] = /\d+ \| (.*)\n +\| ( *)(\^+)\n/.exec(text);
  return source.slice(gap.length, gap.length + caret.length);
}

describe("text", () => {
  test("shows the place, the rule, the line with a caret, the next step and a count", async () => {
    const text = await printed("text", { "a.td.json": '{\n\t"title": "a",\n}', "b.json": thing() });
    expect(text.split("\n")).toEqual([
      "a.td.json:2:14: error: JSON allows no trailing comma. [json-syntax]",
      '  2 |  "title": "a",',
      "    |              ^",
      "  help: Remove this comma.",
      "",
      "Checked 2 documents: 1 valid, 1 invalid. 1 error, 0 warnings.",
      '"wotc fix" would mend 1 of these findings.',
      "",
    ]);
  });

  test("cuts a long line around the fault", async () => {
    const text = await printed("text", {
      a: thingText(`"description":"${"x".repeat(9000)}","id":12345,"x:y":"${"x".repeat(9000)}"`),
    });
    expect(underlined(text)).toBe("12345");
    expect(text.length).toBeLessThan(1000);
  });

  test("gives a wide character two cells", async () => {
    expect(await printed("text", { a: '{"温度": x}' })).toContain(`| ${" ".repeat(9)}^\n`);
  });

  test("groups repeats and counts them all", async () => {
    const text = await printed("text", { a: thing({ links: Array(30).fill({}) }) });
    expect(text.match(/: error: /g)).toHaveLength(1);
    expect(text).toMatch(/also at .* and 21 more\n[^]*30 errors/);
  });

  test("is coloured only on request or on a terminal, and never with NO_COLOR", () => {
    const output = (env) => wotc(["validate", "-"], { input: "{,}", env }).stdout;
    expect(output({ NO_COLOR: "", FORCE_COLOR: "1" })).toContain("\u001b[1;31merror");
    expect(output({ NO_COLOR: "" })).toContain(": error: ");
    expect(output({ NO_COLOR: "1", FORCE_COLOR: "1" })).toContain(": error: ");
  });
});

describe("with hostile text in names, values and the file's name", () => {
  const nasty = '\u001b[2J\u0000\u009b\u202e\u2028\uffff\r\n]]><a b=\'&"""\\>';
  const file = `dir/${nasty}.json`;
  const files = {
    [file]: thing({ security: nasty, properties: { [`${nasty}\ud800`]: { forms: [{}] } } }),
    "good.json": thing(),
    "warned.json": `\ufeff${JSON.stringify(thing())}`,
  };
  const reports = async () => jsonLines(await printed("json", files));

  test.each(REPORT_FORMATS)("%s holds nothing that a terminal would act on", async (format) => {
    expect(await printed(format, files)).not.toMatch(/(?!\n)[\p{Cc}\p{Cs}\u202e\u2028\uffff]/u);
  });

  test("JSON is a line per document that keeps the text", async () => {
    expect(await reports()).toMatchObject([
      { file, valid: false, findings: [{ pointer: "/security" }, { pointer: `/properties/${nasty}\ud800/forms/0` }] },
      { file: "good.json", kind: "td", valid: true, findings: [] },
      { valid: true, findings: [{ severity: "warning" }] },
    ]);
  });

  test("SARIF has each finding and describes each rule", async () => {
    const { version, runs } = JSON.parse(await printed("sarif", files));
    const [{ results, tool }] = runs;
    const findings = (await reports()).flatMap((report) => report.findings);
    expect(version).toBe("2.1.0");
    expect(results).toMatchObject(
      findings.map(({ rule, severity, line, column }) => ({
        ruleId: rule,
        level: severity,
        locations: [{ physicalLocation: { region: { startLine: line, startColumn: column } } }],
      })),
    );
    expect(decodeURIComponent(results[0].locations[0].physicalLocation.artifactLocation.uri)).toBe(
      file.replace("\\", "/"),
    );
    expect(tool.driver.rules.map(({ id }) => id)).toEqual([...new Set(findings.map(({ rule }) => rule))].sort());
    expect(JSON.parse(await printed("sarif", { a: thing() })).runs[0].results).toEqual([]);
  });

  test("JUnit is well-formed XML with a case per document", async () => {
    const [parser, elements] = [new SaxesParser(), []];
    parser.on("opentag", (element) => elements.push(element));
    parser.write(await printed("junit", files)).close();
    expect(elements.map(({ name }) => name).join(" ")).toBe(
      "testsuites testsuite testcase failure testsuite testcase testsuite testcase system-out",
    );
    expect(elements[2].attributes.name).toContain("]]><a b='&");
  });

  test("Turtle is a SHACL report per document", async () => {
    const store = new Store(new Parser({ format: "text/turtle" }).parse(await printed("turtle", files)));
    const values = (subject, predicate) => store.getObjects(subject, predicate, null).map(({ value }) => value);
    const byFile = (name) =>
      store.getQuads(null, "urn:wot-compiler:ns#file").find(({ object }) => object.value === name).subject;
    expect(Object.keys(files).flatMap((name) => values(byFile(name), `${SH}conforms`))).toEqual([
      "false",
      "true",
      "false",
    ]);
    const results = store.getObjects(null, `${SH}result`, null);
    expect(results).toHaveLength(3);
    for (const result of results)
      for (const name of ["focusNode", "resultSeverity", "sourceConstraintComponent"])
        expect(values(result, SH + name)).toHaveLength(1);
  });
});

test.each([
  ["things/a b.json", "things/a%20b.json"],
  ["/srv/a#1.json", "file:///srv/a%231.json"],
  ["https://a.example/a b|%zz%20?q=ü", "https://a.example/a%20b%7C%25zz%20?q=%C3%BC"],
  ["C:\\things\\a.json", "file:///C:/things/a.json"],
])("the path %s is the URI %s", (path, uri) => expect(fileUri(path)).toBe(uri));

test("JUnit has an error for input that could not be checked", async () => {
  const text = await printed("junit", { a: thing() }, { failures: ["Can't read <b>."] });
  expect(text).toMatch(/errors="1">[^]*<error message="Can&#39;t read &#60;b&#62;."\/>[^]*<\/testsuites>/);
});

describe("a secret", () => {
  const SECRET = "Zq7Zq7Zq7Zq7";
  const scheme = (members) => thingText(`"securityDefinitions":{"open":{"scheme":"basic",${members}}}`);
  const form = (members) => thingText(`"properties":{"a":{"forms":[{${members}}]}}`);

  test.each([
    ["in a scheme", scheme(`"password":"${SECRET}"`)],
    ["on the line after its name", scheme(`"password":\n\n    "${SECRET}"`)],
    ["under an escaped name", scheme(`"pass\\u0077ord":"${SECRET}"`)],
    ["with quotes in it", scheme(`"password":"a\\",'${SECRET}"`)],
    ["with an apostrophe in it", scheme(`"password":\n"a',${SECRET}"`)],
    ["in an array", scheme(`"password":["a","${SECRET}"],"in":1`)],
    ["that is long, before another fault", scheme(`"privateKey":"${SECRET.repeat(1000)}","in":1`)],
    ["in single quotes", scheme(`'password': '${SECRET}'`)],
    ["in curly quotes", scheme(`“password”: “${SECRET}”`)],
    ["under a prefixed name, on the next line", scheme(`"ex:password":\n"${SECRET}"`)],
    ["under a bare name", scheme(`password:"${SECRET}"`)],
    ["without quotes", scheme(`password: ${SECRET}`)],
    ["in a string that is not closed", scheme(`"password":"${SECRET}\n`)],
    ["in a URI", form(`"href":"https://me:${SECRET}@a.example/"`)],
    ["in a URI that is wrong too", form(`"href":"https://me:${SECRET}@a.example/{a b"`)],
    ["in a URI that a message cuts", thingText(`"id":" https://me:${SECRET.repeat(20)}@a.example/"`)],
    ["in a query", form(`"href":"https://a.example/?api_key=${SECRET}"`)],
    [
      "in a header",
      form(
        `"href":"https://a.example/","htv:headers":[{"htv:fieldName":"Authorization","htv:fieldValue":"Bearer ${SECRET}"}]`,
      ),
    ],
  ])("%s is in no report", async (_, text) => {
    for (const format of REPORT_FORMATS) expect(await printed(format, { a: text })).not.toContain("Zq7");
    expect(await printed("text", { a: text })).toMatch(/\| .*\*{4}/);
  });

  test("is not seen in a token's URL or a property's name", async () => {
    const line = '{"token": "https://a.example/", "key": {"title": "The key: a name"}, oops}';
    expect(await printed("text", { a: line })).toContain(line);
  });
});

test.runIf(existsSync("/dev/full")).each(["validate", "expand", "security"])(
  "%s says that the disk is full",
  (command) => {
    const [cwd, full] = [folderWith({ "a.json": thing() }), openSync("/dev/full", "w")];
    const { status, stderr } = wotc([command, "a.json"], { cwd, stdio: ["ignore", full, "pipe"] });
    closeSync(full);
    expect([status, stderr]).toEqual([2, "wotc: Can't write the output: the disk is full.\n"]);
  },
);
