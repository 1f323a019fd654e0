import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { describe, expect, test } from "vitest";
import { DEFAULT_LIMITS } from "#src/base/findings/limits.js";
import { Lines } from "#src/base/text/lines.js";
import { parseExactly, printExactly, withDoubles } from "#src/base/json/large-integers.js";
import { joinPointer } from "#src/base/json/pointer.js";
import { visitJson } from "#src/base/json/visit.js";
import { readDocument } from "#src/base/json/read-document.js";
import { createValidator } from "#src/index.js";
import { thing, thingText } from "../../support/inputs/things.js";

const validator = await createValidator();
const findingsOf = async (source) => (await validator.validate(source)).findings;

describe("a file as it is saved", () => {
  const text = JSON.stringify(thing({ title: "Größe 温度 💡", properties: { 温度: { forms: [{}] } } }), null, 2);
  const utf16 = (content) => Buffer.from(content, "utf16le");

  test.each([
    ["UTF-8", Buffer.from(text), []],
    ["CRLF", text.replaceAll("\n", "\r\n"), []],
    ["CR", text.replaceAll("\n", "\r"), []],
    ["a byte-order mark", Buffer.from(`\ufeff${text}`), ["td-json-open_no-byte-order"]],
    ["a byte-order mark in a string", `\ufeff${text}`, ["td-json-open_no-byte-order"]],
    ["UTF-16LE", utf16(`\ufeff${text}`), ["td-json-open_utf-8"]],
    ["UTF-16BE", utf16(`\ufeff${text}`).swap16(), ["td-json-open_utf-8"]],
    ["UTF-16 without a mark", utf16(text), ["td-json-open_utf-8"]],
    ["an ArrayBuffer", new TextEncoder().encode(text).buffer, []],
    ["bytes of another realm", runInNewContext("Uint8Array").from(Buffer.from(text)), []],
  ])("%s gives the findings of the clean text", async (_, source, warnings) => {
    const clean = await findingsOf(text);
    expect(clean).toMatchObject([{ severity: "error", pointer: "/properties/温度/forms/0" }]);
    expect(await findingsOf(source)).toMatchObject([
      ...warnings.map((rule) => ({ severity: "warning", rule })),
      ...clean,
    ]);
  });

  test.each([
    ["a legacy code page", Buffer.from('{\n "title": "Größe"}', "latin1"), /0xF6.*code page/, 2, 14],
    ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]), /UTF-32/, 1, 1],
    ["gzip", gzipSync(text), /gzip/, 1, 1],
    ["broken UTF-16", utf16('\ufeff{"a":"\ud800"}'), /breaks off/, 1, 7],
    ["nothing", " \n", /empty/, 1, 1],
    ["a comment", '{\n  // note\n  "a": 1}', /comments/, 2, 3],
    ["a trailing comma", '{"a": [1,\n]}', /trailing comma/, 1, 9],
    ["curly quotes", "{“a”: 1}", /curly/, 1, 2],
    ["a curly closing quote", '{"a": "b”\n}', /curly/, 1, 9],
    ["single quotes", "{'a': 1}", /single quotes/, 1, 2],
    ["a no-break space", '{"a":\u00a01}', /no-break/, 1, 6],
    ["a full-width comma", '{"a":"b"，"c":2}', /full-width/, 1, 9],
    ["a missing comma", '{"a": 1\n "b": 2}', /comma is missing/, 2, 2],
    ["a Windows path", '{"a": "C:\\\\x\\data"}', /backslash/, 1, 13],
    ["a raw tab", '{"a": "b\tc"}', /control character/, 1, 9],
    ["a bare placeholder", '{"a": {{MAX}}}', /placeholder/, 1, 7],
    ["a Python value", '{"a": True}', /no such value/, 1, 7],
    ["a code fence", "```json\n{}\n```", /Markdown/, 1, 1],
    ["a web page", "<!DOCTYPE html>", /HTML/, 1, 1],
    ["an end-of-file character", "{}\n\u001a", /control character/, 2, 1],
    ["two documents", "{}\n{}", /another one/, 2, 1],
    ["a cut", '{"a": [1', /ends before/, 1, 9],
    ["a cut in a string", '{"a": "b', /ends before/, 1, 9],
    ["a number past a double", thingText('\n"x":1e999'), /too large/, 2, 5],
  ])("%s is one error that names cause and place", async (_, source, cause, line, column) => {
    expect(await findingsOf(source)).toMatchObject([
      { severity: "error", message: expect.stringMatching(cause), line, column },
    ]);
  });

  test.each([
    ["https://www.w3.org/2022/wot/td/v1.1/", /v1\.1/],
    ["https://www.w3.org/ns/wot-next/td", /2\.0/],
  ])("the context %s is explained", async (context, cause) => {
    const errors = (await findingsOf(thing({ "@context": context }))).filter(({ severity }) => severity === "error");
    expect(errors).toMatchObject([{ pointer: "/@context" }]);
    expect(errors[0].message + errors[0].hint).toMatch(cause);
  });
});

describe("names", () => {
  test.each(["__proto__", "constructor", "toString", "hasOwnProperty"])("%s is a name like any other", async (name) => {
    const document = (key) =>
      thingText(
        `"schemaDefinitions":{"${key}":{"type":1}},"properties":{"${key}":{"forms":[{"href":"https://a.example/{${key}}","security":"${key}"}]}}`,
      );
    const places = async (key) =>
      (await findingsOf(document(key))).map(({ rule, pointer }) => `${rule} ${pointer.replace(key, "NAME")}`);
    expect(await places(name)).toEqual(await places("ordinary"));
    expect(await places(name)).toHaveLength(3);
  });

  test("a repeated name warns at the repeat, and the last value is checked", async () => {
    const text = thingText('"links":[{"href":"a"},{"href":"a\\":",\n"hr\\u0065f":1}]');
    expect(await findingsOf(text)).toMatchObject([
      { rule: "json-duplicate-key", pointer: "/links/1/href", line: 2, column: 1 },
      { severity: "error", pointer: "/links/1/href", line: 2, column: 13 },
    ]);
  });

  test("every value is located where a parser with positions finds it, in any order of asking", () => {
    const property = fc.property(
      fc.oneof(
        fc.jsonValue({ stringUnit: "binary" }),
        fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 1 }), { minKeys: 20, maxKeys: 40 }),
      ),
      fc.constantFrom(0, 2, "\t"),
      fc.nat(),
      (value, indent, stride) => {
        const text = JSON.stringify([value], null, indent);
        const [{ document, findings }, tree, lines] = [
          readDocument(text, { file: "" }, DEFAULT_LIMITS),
          parseTree(text),
          new Lines(text),
        ];
        expect(findings).toEqual([]);
        const places = [];
        visitJson(document.value, (_, steps) => void places.push([...steps]));
        while (places.length > 0) {
          const [steps] = places.splice(stride % places.length, 1);
          const { offset, length } = findNodeAtLocation(tree, [...steps]);
          const { line: endLine, column: endColumn } = lines.positionAt(offset + length);
          expect(document.locate(joinPointer("", ...steps))).toEqual({
            ...lines.positionAt(offset),
            endLine,
            endColumn,
          });
        }
      },
    );
    fc.assert(property, { seed: 3, numRuns: 300 });
  });
});

describe("a value that comes parsed", () => {
  test("is read as JSON.stringify writes it", async () => {
    expect(await findingsOf(thing({ created: new Date(0), description: undefined }))).toEqual([]);
  });

  test.each([
    [1n, "BigInt"],
    [NaN, "NaN"],
    [() => 1, "Function"],
    [Symbol("a"), "Symbol"],
    [new Map([["a", 1]]), "Map"],
    [Promise.resolve({}), "Promise"],
    [undefined, "undefined"],
  ])("is refused where it holds what JSON would lose: %#", async (value, name) => {
    expect(await findingsOf(thing({ links: [value] }))).toMatchObject([
      { rule: "json-syntax", pointer: "/links/0", message: expect.stringContaining(name) },
    ]);
  });

  test("is refused if it holds itself or can't be read", async () => {
    const cyclic = thing();
    cyclic.properties = { self: cyclic };
    expect(await findingsOf(cyclic)).toMatchObject([
      { pointer: "/properties/self", message: expect.stringContaining("cycle") },
    ]);
    const unreadable = Object.defineProperty(thing(), "id", { enumerable: true, get: () => JSON.parse("") });
    expect(await findingsOf(unreadable)).toMatchObject([{ rule: "json-syntax", pointer: "/id" }]);
  });

  test.each([[undefined], [null], [7], [true], [[]]])("%j is one error", async (value) => {
    expect(await findingsOf(value)).toMatchObject([{ severity: "error", pointer: "" }]);
  });
});

test("integers of any length keep their digits through stand-ins, and text stays text", () => {
  const digits = fc.bigInt({ min: -(2n ** 90n), max: 2n ** 90n }).map(String);
  const property = fc.property(fc.array(digits), (numbers) => {
    const text = `{"numbers":[${numbers}],"text":${JSON.stringify(`"${numbers}\\`)},"others":[0.5,1e+30]}`;
    const value = parseExactly(text);
    expect([printExactly(value), withDoubles(value)]).toEqual([text, JSON.parse(text)]);
  });
  fc.assert(property, { seed: 4, numRuns: 100 });
});
