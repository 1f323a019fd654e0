/** Each reader of JSON text that we wrote ourselves, against `JSON.parse` on random texts. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "#src/base/findings/limits.js";
import { checkText } from "#src/base/json/census.js";
import { parseExactly, withDoubles } from "#src/base/json/large-integers.js";
import { joinPointer, valueAt } from "#src/base/json/pointer.js";
import { readDocument } from "#src/base/json/read-document.js";
import { tokensOf } from "#src/base/json/tokens.js";
import { visitJson } from "#src/base/json/visit.js";
import { applyFixes } from "#src/base/text/edits.js";
import { Lines } from "#src/base/text/lines.js";
import { layoutOf } from "#src/io/documents/file-layout.js";
import { listingSplitter } from "#src/io/documents/split-listing.js";
import { arraySplitter } from "#src/io/documents/split.js";
import { seeded } from "../../support/inputs/arbitrary.js";

const space = fc.constantFrom("", "", " ", "\n  ", "\r\n\t");
const units = ['\\"', "\\\\", "\\u0061", "\\n", "a", ":", ",", "[", "]", "{", "}", "1", " ", "é", "😀", "/", "~"];
const string = fc.array(fc.constantFrom(...units), { maxLength: 3 }).map((parts) => `"${parts.join("")}"`);
const number = fc.constantFrom("0", "-1", "1.0", "2e3", "1.5E-2", "18446744073709551615");
const scalar = fc.oneof(string, number, fc.constantFrom("true", "false", "null"));

/** A text, the same with a comma after each last entry, and how many of its members repeat a name. */
const { value: written, object } = fc.letrec((tie) => {
  const enclosed = (open, close, entries, gap, repeats = 0) => ({
    text: `${open}${gap}${entries.map(({ text }) => text).join(`${gap},`)}${gap}${close}`,
    trailing: `${open}${gap}${entries.map(({ trailing }) => `${trailing}${gap},`).join("")}${gap}${close}`,
    repeats: entries.reduce((sum, entry) => sum + entry.repeats, repeats),
  });
  const member = fc.tuple(string, space, tie("value")).map(([name, gap, { text, trailing, repeats }]) => ({
    name: JSON.parse(name),
    text: `${name}${gap}:${gap}${text}`,
    trailing: `${name}${gap}:${gap}${trailing}`,
    repeats,
  }));
  return {
    value: fc.oneof(
      { maxDepth: 4 },
      scalar.map((text) => ({ text, trailing: text, repeats: 0 })),
      fc.tuple(fc.array(tie("value"), { maxLength: 4 }), space).map(([items, gap]) => enclosed("[", "]", items, gap)),
      tie("object"),
    ),
    object: fc
      .tuple(fc.array(member, { maxLength: 4 }), space)
      .map(([all, gap]) => enclosed("{", "}", all, gap, all.length - new Set(all.map(({ name }) => name)).size)),
  };
});

const holds = (...parts) => fc.assert(fc.property(...parts), seeded(500));
const read = (text) => readDocument(text, { file: "" }, DEFAULT_LIMITS);
const depthOf = (value) =>
  typeof value === "object" && value !== null ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0;

function split(splitter, text, size) {
  const [bytes, pieces] = [Buffer.from(text), []];
  for (let at = 0; at < bytes.length; at += size) pieces.push(...splitter.push(bytes.subarray(at, at + size)));
  return [...pieces, ...splitter.end()].map((piece) => ({ ...piece, text: Buffer.from(piece.content).toString() }));
}

test("the tokens are the text's strings, numbers and structure", () => {
  holds(written, ({ text }) => {
    let rest = text;
    for (const { kind, start, end } of [...tokensOf(text)].reverse()) {
      if (kind.length > 1) expect(typeof JSON.parse(text.slice(start, end))).toBe(kind);
      else expect(text.slice(start, end)).toBe(kind);
      rest = rest.slice(0, start) + rest.slice(end);
    }
    expect(rest).toMatch(/^(\s|:|true|false|null)*$/);
  });
});

test("each repeated name is found, and each value is located where the text has it", () => {
  holds(written, ({ text, repeats }) => {
    const [{ document, findings }, lines] = [read(text), new Lines(text)];
    expect(findings.map(({ rule }) => rule)).toEqual(Array(repeats).fill("json-duplicate-key"));
    visitJson(JSON.parse(text), (_, steps) => {
      const { endLine, endColumn, ...start } = document.locate(joinPointer("", ...steps));
      const found = text.slice(lines.offsetAt(start), lines.offsetAt({ line: endLine, column: endColumn }));
      expect(JSON.parse(found)).toEqual(valueAt(JSON.parse(text), steps.map(String)));
      return true;
    });
  });
});

test("parsing with exact integers differs in nothing else", () => {
  holds(written, ({ text }) => void expect(withDoubles(parseExactly(text))).toEqual(JSON.parse(text)));
});

test("without its trailing commas, a text has the value that was meant", () => {
  holds(written, ({ text, trailing }) => {
    const fixes = read(trailing).findings.flatMap(({ fix }) => fix ?? []);
    expect(JSON.parse(applyFixes(trailing, fixes).text)).toEqual(JSON.parse(text));
  });
});

test("a long text is refused for its depth just when its value is too deep", () => {
  const padding = `,"${",".repeat(2 ** 20)}"]`;
  const agrees = ({ text, repeats }, depth) => {
    fc.pre(repeats === 0);
    const check = expect(() => checkText(`[${text}${padding}`, { ...DEFAULT_LIMITS, depth }));
    if (depthOf([JSON.parse(text)]) > depth) check.toThrow("too deeply");
    else check.not.toThrow();
  };
  fc.assert(fc.property(written, fc.integer({ min: 1, max: 4 }), agrees), seeded(60));
});

test("an array and a listing are cut into their items, at their places, in chunks of any size", () => {
  holds(
    fc.array(written, { maxLength: 4 }),
    object,
    space,
    fc.integer({ min: 1, max: 40 }),
    (items, other, gap, size) => {
      const array = `[${gap}${items.map(({ text }) => text).join(`,${gap}`)}]`;
      const listing = `{"other":${other.text},${gap}"members":${gap}${array},"total":1}`;
      const pieces = split(listingSplitter(1e6), listing, size);
      expect(JSON.parse(pieces.pop().text)).toEqual({ ...JSON.parse(listing), members: [] });
      for (const [whole, found] of [
        [array, split(arraySplitter(1e6), array, size)],
        [listing, pieces],
      ]) {
        expect(found.map(({ text }) => JSON.parse(text))).toEqual(JSON.parse(array));
        for (const { text, start } of found)
          expect(whole.startsWith(text, new Lines(whole).offsetAt(start))).toBe(true);
      }
    },
  );
});

test("in a pipe, objects on lines of their own are told from one object on many lines", () => {
  holds(object, object, (...objects) => {
    const values = objects.map(({ text }) => JSON.parse(text));
    const layout = (text) => layoutOf("", Buffer.from(text), true, true);
    expect(layout(values.map((value) => JSON.stringify(value)).join("\n"))).toBe("lines");
    expect(layout(JSON.stringify({ values }, null, 1))).toBe("single");
  });
});
