/** `fix` changes a file only where its meaning stays, and only if the file is its to change. */
import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { applyPatch } from "diff";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { unifiedDiff } from "#src/cli/unified-diff.js";
import { createValidator, fix } from "#src/index.js";
import { folderWith, wotc } from "../../support/cli.js";
import { seeded } from "../../support/inputs/arbitrary.js";
import { http } from "../../support/inputs/check-cases.js";
import { ndjson, TD_CONTEXT, thing } from "../../support/inputs/things.js";

const SETTINGS = { name: "my-panel", label: "Start", summary: "Opens the panel", baseUrl: "https://panel.example/" };
const [faulty, sound] = ["readonly", "readOnly"].map((name) => http({}, { [name]: true }));
const under = (entry, document) => ({ ...document, "@context": [TD_CONTEXT, entry] });
const action = (members) => thing({ actions: { go: { ...members, forms: [{ href: "https://a.example/go" }] } } });
const validator = await createValidator();

describe("JSON of another kind", () => {
  const text = JSON.stringify(SETTINGS);

  test.each([text, `\ufeff${text}`, text.replace("}", ",}"), `[${text},]`, ndjson([SETTINGS, SETTINGS])])(
    "is left alone: %#",
    async (given) =>
      expect(await fix(given)).toMatchObject({ changed: false, refusal: expect.stringContaining("no sign") }),
  );

  test("has no safe fix in a report, unless its file is named as a TD", async () => {
    const safeIn = async (file) => (await validator.validate(text, { file })).findings.some(({ fix }) => fix?.safe);
    expect([await safeIn("settings.json"), await safeIn("panel.td.json")]).toEqual([false, true]);
  });

  test.each([[ndjson, "all.td.ndjson"], [JSON.stringify]])("stays among descriptions: %#", async (print, file) => {
    expect((await fix(print([SETTINGS, faulty, SETTINGS]), { file })).text).toBe(print([SETTINGS, sound, SETTINGS]));
  });

  test("is passed over when the command names it", () => {
    const cwd = folderWith({ "settings.json": text, "t.json": faulty });
    expect(wotc(["fix", "settings.json", "t.json"], { cwd })).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/settings.json is left alone[^]*in 1 of 1 file/),
    });
    expect(wotc(["fix", "settings.json"], { cwd }).status).toBe(1);
    expect(readFileSync(join(cwd, "settings.json"), "utf8")).toBe(text);
  });
});

const label = http({}, { label: "L-17" });

test.each([
  ["a term of a context that was not loaded", under("https://vendor.example/context", label)],
  ["a term under the document's own @vocab", under({ "@vocab": "https://vendor.example/ns#" }, label)],
  ["a term that the document maps to nothing", under({ label: null }, label)],
  ["a term of a scoped context", under({ Dial: { "@id": "urn:x:Dial", "@context": { label: "urn:x:l" } } }, label)],
  ["a term of an embedded context", http({}, { "@context": { label: "urn:x:l" }, label: "L-17" })],
  ["a vendor's own prefix", under({ http: "https://vendor.example/ns#" }, http({ "http:methodName": "GET" }))],
  ["a context that would override another", thing({ "@context": [{ title: "urn:x:title" }, TD_CONTEXT] })],
  ["a context that may override another", thing({ "@context": ["https://vendor.example/context", TD_CONTEXT] })],
  ["step", http({}, { type: "integer", minimum: 1, step: 2 })],
  ["constant", http({}, { type: "boolean", constant: true })],
  ["labels", http({}, { labels: { env: "test" } })],
  ["basePath", thing({ basePath: "/v1" })],
  ["parameters by name", action({ parameters: { level: { type: "number" } } })],
  ["a parameter that is named type", action({ parameters: { type: { type: "string" } } })],
  [
    "OpenAPI's requestBody",
    action({ requestBody: { content: { "application/json": { schema: { type: "number" } } } } }),
  ],
  ["a requestBody with no type", action({ requestBody: { description: "The level" } })],
  ["an input that its default does not fit", action({ inputData: { type: "number", default: "low" } })],
  ["a bound that the default passes", http({}, { type: "number", max: 5, default: 9 })],
  ["a bound and a default that contradict", http({}, { type: "number", max: 5, defaultValue: 9 })],
  ["a bound inside a default", http({}, { type: "array", items: { type: "number", max: 5 }, default: [9] })],
  ["a name whose value does not fit", http({}, { readonly: "yes" })],
])("%s is reported, and not mended", async (_, document) => {
  const { changed, findings } = await fix(JSON.stringify(document));
  const named = findings.filter(({ rule }) => /^term-|former-spelling|^td-context-ns/.test(rule));
  expect([changed, new Set(named.map(({ fix }) => fix?.safe ?? false))]).toEqual([false, new Set([false])]);
});

test("a data schema under another name is mended, with the names in it", async () => {
  const { text } = await fix(JSON.stringify(action({ parameters: { type: "number", max: 5, default: 3 } })));
  expect(text).toBe(JSON.stringify(action({ input: { type: "number", maximum: 5, default: 3 } })));
});

test("by Ajv, no default, const or enum stops fitting its schema", async () => {
  const ajv = addFormats(new Ajv({ strict: false, logger: false }));
  const small = fc.integer({ min: 0, max: 6 });
  const scalar = fc.oneof(small, fc.constantFrom("", "ab", "abcdef", true));
  const value = fc.oneof(scalar, scalar, fc.array(scalar, { maxLength: 2 }), fc.record({ a: scalar }));
  const values = fc.uniqueArray(scalar, { minLength: 1, maxLength: 3 });
  const member = (names, arbitrary) => fc.tuple(fc.constantFrom(...names.split(" ")), arbitrary);
  const { schema } = fc.letrec((tie) => ({
    flat: fc.oneof(
      member("min max minExclusive exclusiveMax Minimum maximum minLen maxLen minitems", small),
      member("step multipleof", fc.integer({ min: 1, max: 3 })),
      member("default default defaultValue Default const Const constant", value),
      member("enum allowedValues Enum", values),
      member("regex Pattern", fc.constantFrom("^a", "^(ab)+$")),
      member("Format Required", fc.constantFrom("date", ["b"])),
    ),
    deep: fc.oneof(
      member("items item", tie("schema")),
      member("properties Properties", fc.record({ a: tie("schema") })),
      member("oneOf oneof", fc.tuple(tie("schema"), tie("schema"))),
    ),
    schema: fc
      .tuple(
        member("type type dataType", fc.constantFrom("integer", "string", "array", "object")),
        fc.array(fc.oneof({ maxDepth: 2 }, tie("flat"), tie("flat"), tie("deep")), { maxLength: 4 }),
      )
      .map(([type, others]) => Object.fromEntries([type, ...others])),
  }));
  const misfits = (each) => {
    const own = [each.default, each.const, ...(each.enum ?? [])].filter((one) => one !== undefined);
    const below = [each.items ?? [], each.oneOf ?? [], Object.values(each.properties ?? {})].flat();
    const count = own.filter((one) => !ajv.validate(each, one)).length;
    return below.reduce((sum, sub) => sum + misfits(sub), count);
  };
  let mended = 0;
  const property = fc.asyncProperty(schema, async (given) => {
    const { text, changed } = await fix(JSON.stringify(http({}, given)));
    mended += changed;
    expect(misfits(JSON.parse(text).properties.p)).toBeLessThanOrEqual(misfits(given));
  });
  await fc.assert(property, seeded(600));
  expect(mended).toBeGreaterThan(100);
});

test("a byte-order mark goes from any line of NDJSON", async () => {
  const marked = [faulty, sound, faulty].map((document) => `\ufeff${JSON.stringify(document)}\n`).join("");
  for (const file of ["all.ndjson", undefined])
    expect(await fix(marked, { file })).toMatchObject({ text: ndjson([sound, sound, sound]), findings: [] });
});

test("a read-only file stays, and the others are mended", () => {
  const cwd = folderWith({ "a.json": faulty, "b.json": faulty });
  chmodSync(join(cwd, "a.json"), 0o444);
  expect(wotc(["fix", "."], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("a.json: it is read-only"),
  });
  expect(["a.json", "b.json"].map((name) => JSON.parse(readFileSync(join(cwd, name))))).toEqual([faulty, sound]);
});

test("a file that changes while it is mended keeps the change", () => {
  // The line arrives at the last moment, when the mended text is being stored.
  const meddler = `const fs = require("fs"), { writeFileSync } = fs;
    fs.writeFileSync = (...args) => { writeFileSync(...args); fs.writeFileSync = writeFileSync; fs.appendFileSync("a.ndjson", "{}\\n"); };`;
  const cwd = folderWith({ "a.ndjson": ndjson([faulty]), "meddler.cjs": meddler });
  expect(wotc(["fix", "a.ndjson"], { cwd, node: ["--require", "./meddler.cjs"] })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("changed since it was read"),
  });
  expect([readFileSync(join(cwd, "a.ndjson"), "utf8"), readdirSync(cwd).length]).toEqual([ndjson([faulty, {}]), 2]);
});

describe("the diff of --dry-run", () => {
  test("leads from any text to any other", () => {
    const lines = fc.array(fc.constantFrom("a\n", "b\n", "c\r\n", "\n", "d"), {
      minLength: 1,
      maxLength: 400,
      size: "max",
    });
    const property = fc.property(lines, lines, (...texts) => {
      const [before, after] = texts.map((each) => each.join(""));
      const diff = unifiedDiff("a", before, after);
      expect(diff === "" ? before : applyPatch(before, diff, { autoConvertLineEndings: false })).toBe(after);
    });
    fc.assert(property, seeded(200));
  });

  test("shows each changed line of a long file, and no other", () => {
    const text = (mark) => [...Array(20_000).keys()].map((at) => `${at}${at % 3 ? "" : mark}\n`).join("");
    const diff = unifiedDiff("a", text("-"), `first\n${text("+")}`);
    expect([diff.match(/^-\d/gm).length, diff.match(/^\+\w/gm).length]).toEqual([6667, 6668]);
  });
});
