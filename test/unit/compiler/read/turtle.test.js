import { describe, expect, test } from "vitest";
import { parseSource } from "#src/compiler/read/parse-source.js";

const HEAD = "@prefix : <https://binding.example/ns#> .\n";
const read = (content) => parseSource({ file: "a.ttl", content }, 0);
const brief = ({ line, column, severity, rule }) => `${line}:${column} ${severity} ${rule}`;

describe("syntax errors", () => {
  test.each([
    ["a missing dot", ":a :b :c\n:d :e :f .", "3:1", /missing before this/],
    ["an undeclared prefix", ":a  owl:b :c .", "2:5", /Declare it with @prefix/],
    ["a string left open", ':a :b "text .\n:d :e :f .', "2:7", /not closed/],
    ["a space in an IRI", ":a :b <https://x.example/a b> .", "2:7", /IRI is not closed/],
    ["curly quotes", ":a :b “text” .", "2:7", /curly quote/],
    ["a no-break space", ":a :b \u00a0:c .", "2:7", /no-break space/],
    ["a fault after a long string", ':a :b """one\ntwo""" ; ? .', "3:10", /Unexpected/],
    ["a fault after a needless escape", ':a :b "\\#\\#" , ? .', "2:16", /Unexpected/],
    ["a file that breaks off", ":a :b [ :c :d", "2:14", /ends in the middle/],
    ["an IRI that a browser ate", "@prefix dc: .", "2:13", /browser/],
  ])("%s has its place and cause", (_, turtle, place, cause) => {
    const errors = read(HEAD + turtle).findings.filter(({ severity }) => severity === "error");
    expect(errors.map(brief)).toEqual([`${place} error turtle-syntax`]);
    expect(errors[0].message).toMatch(cause);
  });

  test.each(["\n", "\r\n", "\r"])("lines that end in %j are counted alike", (end) => {
    const text = `${HEAD}# note\n:a :b """x\ny""" .\n:a  nope:b :c .`.replaceAll("\n", end);
    expect(read(text).findings.map(brief)).toEqual(["5:5 error turtle-syntax"]);
  });

  test.each(['<?xml version="1.0"?>\n<rdf:RDF/>', "<!DOCTYPE html>\n<html></html>", "<html>\n<body>Not found</body>"])(
    "markup is named as such: %j",
    (text) => expect(read(text).findings[0].message).toMatch(/XML or HTML/),
  );
});

describe("escapes", () => {
  test("a needless one is read as its character, with a warning at its column", () => {
    const { statements, findings } = read(`${HEAD}:a :b "x\\#y\\.z" , :c .`);
    expect(findings.map(brief)).toEqual(["2:9 warning turtle-escape", "2:12 warning turtle-escape"]);
    expect(statements.map(({ object, at }) => [object.value, at.column])).toEqual([
      ["x#y.z", 7],
      ["https://binding.example/ns#c", 19],
    ]);
  });

  test("one before a letter is an error", () => {
    expect(read(`${HEAD}:a :b "\\d+" .`).findings.map(brief)).toEqual(["2:8 error turtle-escape"]);
  });

  test("backslashes in comments and local names are left alone", () => {
    const { statements, findings } = read(`${HEAD}# it's \\d\n:a\\#b :c "\\\\d" .`);
    expect(findings).toEqual([]);
    expect(statements[0]).toMatchObject({ subject: "https://binding.example/ns#a#b", object: { value: "\\d" } });
  });
});

describe("encodings", () => {
  const text = `${HEAD}:a :b "Größe" .`;
  test.each([
    ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${text}`), []],
    ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le"), ["1:1 warning turtle-encoding"]],
    ["UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16(), ["1:1 warning turtle-encoding"]],
  ])("%s is read", (_, bytes, expected) => {
    const { statements, findings } = read(bytes);
    expect(findings.map(brief)).toEqual(expected);
    expect(statements[0]).toMatchObject({ object: { value: "Größe" }, at: { line: 2, column: 7 } });
  });

  test("a legacy code page is refused at its first byte", () => {
    expect(read(Buffer.from(text, "latin1")).findings.map(brief)).toEqual(["2:10 error turtle-encoding"]);
  });

  test("a long string has the same text whatever ends its lines", () => {
    expect(read(`${HEAD}:a :b """x\r\ny""" .`).statements[0].object.value).toBe("x\ny");
  });
});

test("each part of a statement knows its place", () => {
  const { statements, prefixes } = read(`${HEAD}:a :b ( "x" "y" 3 ) ;\n  :c "z"@en .`);
  const literals = statements.filter(({ object }) => object.kind === "literal");
  expect(literals.map(({ at }) => `${at.line}:${at.column}`)).toEqual(["2:9", "2:13", "2:17", "3:6"]);
  expect(literals.at(-1)).toMatchObject({ subjectAt: { line: 2, column: 1 }, predicateAt: { line: 3, column: 3 } });
  expect(prefixes[0].at).toMatchObject({ line: 1, column: 11 });
});

test("a file with only a comment is an empty source", () => {
  expect(read("# only a comment")).toMatchObject({ statements: [], findings: [] });
});

test("a file past the size limit is refused", () => {
  expect(read(" ".repeat(2 ** 24 + 1)).findings.map(brief)).toEqual(["1:1 error limit-exceeded"]);
});

describe("contexts", () => {
  const readJson = (value) => read(JSON.stringify(value, null, 2));

  test("are told from Turtle by their content, and expanded scope by scope", () => {
    const inner = { "@vocab": "urn:inner#", size: { "@type": "ex:Size" } };
    const { context, prefixes } = readJson({
      "@context": [
        { ex: "urn:ex#" },
        { key: "ex:key", parts: { "@id": "ex:part", "@index": "key", "@context": inner } },
      ],
    });
    expect(prefixes).toMatchObject([{ name: "ex", namespace: "urn:ex#" }]);
    expect(context.terms).toMatchObject([
      { name: "key", target: "urn:ex#key", pointer: "/@context/1/key", at: { line: 7, column: 7 } },
      { name: "parts", target: "urn:ex#part", index: "urn:ex#key" },
      { name: "size", target: "urn:inner#size", type: "urn:ex#Size" },
    ]);
  });

  test("warn of what they can't follow", () => {
    const terms = { a: "b", b: "a", up: { "@reverse": "urn:ex#down" } };
    const { context, findings } = readJson({ "@context": ["https://binding.example/context", terms] });
    expect(context.terms).toEqual([]);
    expect(findings.map(({ severity, pointer }) => `${severity} ${pointer}`)).toEqual(
      ["0", "1/a", "1/b", "1/up"].map((step) => `warning /@context/${step}`),
    );
  });

  test.each([
    ["broken JSON", '{ "@context": {\n  "a": } }', "2:8"],
    ["other JSON", '{ "type": "object" }', "1:1"],
    ["a document", '{ "@context": "https://www.w3.org/2022/wot/td/v1.1", "title": "Lamp" }', "1:1"],
    ["a number for an IRI", '{ "@context": { "a": 1 } }', "1:17"],
  ])("%s is an error", (_, text, place) => {
    expect(read(text).findings.map(brief)).toEqual([`${place} error context-syntax`]);
  });

  test("nested without end are refused", () => {
    expect(read(`${'{"@context":'.repeat(100_000)}{}${"}".repeat(100_000)}`).findings).toMatchObject([
      { rule: "limit-exceeded" },
    ]);
  });
});
