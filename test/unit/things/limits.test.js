import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { setMember } from "#src/base/json/json.js";
import { DEFAULT_LIMITS } from "#src/base/findings/limits.js";
import { visitJson } from "#src/base/json/visit.js";
import { createValidator, security } from "#src/index.js";
import { guardedMatch } from "#src/things/schemas/guarded-match.js";
import { folderWith, ROOT, wotc } from "../../support/cli.js";
import { exampleDocuments, jsonLines, ndjson, TD_CONTEXT, thing, thingText } from "../../support/inputs/things.js";

const validator = await createValidator();
const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
const refusal = (name) => ({ rule: "limit-exceeded", message: expect.stringContaining(`--limit ${name}=N`) });

/** Two combos on each level, each of both below it. */
function doublingCombos(levels) {
  const securityDefinitions = { a0: { scheme: "basic" }, b0: { scheme: "digest" } };
  for (let level = 1; level <= levels; level++)
    for (const side of "ab")
      securityDefinitions[side + level] = { scheme: "combo", oneOf: [`a${level - 1}`, `b${level - 1}`] };
  return thing({
    securityDefinitions,
    security: `a${levels}`,
    properties: { on: { forms: [{ href: "https://a.example/" }] } },
  });
}

describe("each limit", () => {
  const prefixes = Object.fromEntries(Array.from({ length: 30 }, (_, index) => [`p${index}`, `urn:p${index}:`]));

  test.each([
    ["size", 100, thing()],
    ["depth", 4, thingText(`"x":${nested(4)}`)],
    ["values", 4, thing()],
    ["contextEntries", 20, thing({ "@context": [TD_CONTEXT, prefixes] })],
    ["references", 3, doublingCombos(5)],
    ["findings", 2, thing({ links: [{}, {}, {}] })],
  ])("%s says how to raise it", async (name, value, document) => {
    const refusals = async (limit) =>
      (await (await createValidator({ limits: { [name]: limit } })).validate(document)).findings.filter(
        ({ rule }) => rule === "limit-exceeded",
      );
    expect(await refusals(value)).toMatchObject([refusal(name)]);
    expect(await refusals(10 * value)).toEqual([]);
  });

  test("is in the manual with its default", () => {
    const page = readFileSync(join(ROOT, "docs/limits.md"), "utf8");
    for (const [name, value] of Object.entries(DEFAULT_LIMITS))
      expect(page).toContain(`| \`${name}\` | ${value.toLocaleString("en")}`);
  });
});

describe("hostile input", { tags: ["slow"] }, () => {
  test("is refused line by line in a heap of 512 MB, and the next line is checked", () => {
    const cases = [
      [`{"x":"${"a".repeat(40e6)}"}`, "size"],
      [thingText(`"x":${nested(100_000)}`), "depth"],
      [thingText(`"x":${nested(8e6)}`), "depth"],
      [`{"x":${"[".repeat(100_000)}`, "depth"],
      [thingText(`"x":${nested(100_000)},"x":1`), "depth"],
      [thingText(`"forms":[${"{},".repeat(5e6)}{}]`), "values"],
      [thingText(`"properties":{"${"a".repeat(4e6)}":{"forms":[${"{},".repeat(2000)}{}]}}`), "size"],
    ];
    const input = ndjson([...cases.map(([text]) => text), thing()]);
    const { status, stdout, stderr } = wotc(["validate", "-", "--format", "json"], {
      input,
      node: ["--max-old-space-size=512"],
    });
    expect([status, stderr]).toEqual([1, ""]);
    expect(jsonLines(stdout)).toMatchObject([
      ...cases.map(([, name]) => ({ findings: [refusal(name)] })),
      { valid: true },
    ]);
  });

  test("that overflows the stack under a raised limit is a finding", async () => {
    const raised = await createValidator({ limits: { depth: 1e6 } });
    expect((await raised.validate(thingText(`"x":${nested(100_000)}`))).findings).toMatchObject([
      { rule: "limit-exceeded" },
    ]);
  });

  test("with a flood of faults keeps the errors", async () => {
    const { findings } = await validator.validate(thingText(`${'"title":"a",'.repeat(5000)}"id":1`));
    expect(findings).toHaveLength(DEFAULT_LIMITS.findings + 1);
    expect(findings.slice(-2)).toMatchObject([{ severity: "error", pointer: "/id" }, refusal("findings")]);
  });

  test("with combos that double is valid, and too large to spell out", async () => {
    expect((await validator.validate(doublingCombos(50))).findings).toEqual([]);
    expect(await security(doublingCombos(50))).toMatchObject({ findings: [refusal("resolvedSize")], rows: [] });
  });

  test("with shared objects that double is refused", async () => {
    let shared = {};
    for (let level = 0; level < 60; level++) shared = [shared, shared];
    expect((await validator.validate(thing({ shared }))).findings).toMatchObject([{ rule: "limit-exceeded" }]);
  });

  test("of a million characters that nearly match is settled by each generated pattern", () => {
    const patterns = new Set();
    for (const name of ["td", "tm"])
      JSON.parse(readFileSync(join(ROOT, `dist/generated/schema/${name}.schema.json`), "utf8"), (key, value) => {
        if (key === "pattern" && typeof value === "string") patterns.add(value);
        return value;
      });
    expect(patterns.size).toBeGreaterThan(5);
    // A pattern that backtracks would take hours at this length.
    for (const start of ["", "en", "1x1", "/", "ns=1;s=", "a:", "{{", "2020-01-01T00:00:00."])
      for (const unit of ["a", "1", "-aaaaa", "-a-aa", " 1x1", "/a", "&/", "{{a"]) {
        const text = `${start}${unit.repeat(1e6 / unit.length)}\n\u0001`;
        for (const pattern of patterns) expect(() => new RegExp(pattern).test(text)).not.toThrow();
      }
  });

  test.each([
    "^(a+)+$",
    "^(a|a)*$",
    "^(?:a{1,9}){9,}$",
    "^a*a*a*a*a*a*a*a*a*a*b",
    `^${"a?".repeat(40)}a{40}b`,
    "^(a*)\\1*b",
  ])("with the pattern %s does not get it run", async (pattern) => {
    const text = `${"a".repeat(60)}!`;
    expect(guardedMatch(pattern, text)).toBeUndefined();
    const schemaDefinitions = { a: { type: "string", pattern, default: text } };
    expect((await validator.validate(thing({ schemaDefinitions }))).findings).toEqual([]);
  });

  test("leaves a harmless pattern to be run", () => {
    expect(["ab-12", "ab-"].map((text) => guardedMatch("^[a-z]+-\\d{2}$", text))).toEqual([true, false]);
  });

  test("shows the stack of an error that nothing expects only on request, and says how to ask", () => {
    const cwd = folderWith({ "fault.cjs": 'process.once("beforeExit", () => { throw new TypeError("surprise"); });' });
    const run = (WOTC_DEBUG) =>
      wotc(["validate", "-"], {
        cwd,
        input: ndjson([thing()]),
        node: ["--require", "./fault.cjs"],
        env: { WOTC_DEBUG },
      });
    expect(run("")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^wotc: Internal error: surprise.*WOTC_DEBUG=1.*\n$/),
    });
    expect(run("1")).toMatchObject({ status: 2, stderr: expect.stringMatching(/\n +at .*fault\.cjs:1/) });
  });
});

describe("validate never throws", { tags: ["slow"] }, () => {
  const examples = exampleDocuments();
  const words = new Set([
    "__proto__",
    "constructor",
    "",
    "@id",
    "@value",
    "@graph",
    "@vocab",
    "@base",
    "tm:ref",
    "tm:optional",
    "#",
    "{{A}}",
    "combo",
    "oneOf",
    "allOf",
    "enum",
    "const",
    "items",
    "uriVariables",
    "links",
    "rel",
    "tm:extends",
  ]);
  for (const example of examples)
    visitJson(
      example,
      (value, steps) => void words.add(String(steps.at(-1))).add(typeof value === "string" ? value : ""),
    );
  const word = fc.constantFrom(...words);
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 3 },
      word,
      fc.jsonValue({ maxDepth: 1, stringUnit: "binary" }),
      fc.array(tie("json"), { maxLength: 3 }),
      fc.dictionary(word, tie("json"), { maxKeys: 4 }),
    ),
  }));
  const runs = { seed: 7, numRuns: Number(process.env.RUNS ?? 1500) };

  async function expectReport(source) {
    const { valid, findings } = await validator.validate(source);
    expect(valid).toBe(findings.every(({ severity }) => severity !== "error"));
    // Nothing this small passes a limit, so a refusal would be an overflow in disguise.
    expect(
      findings.filter(({ rule, line, column }) => rule === "limit-exceeded" || !(line >= 1 && column >= 1)),
    ).toEqual([]);
  }

  test("on arbitrary JSON, text and bytes", () =>
    fc.assert(
      fc.asyncProperty(
        fc.oneof(
          json.map((value) => JSON.stringify(value)),
          fc.string(),
          fc.uint8Array(),
        ),
        expectReport,
      ),
      runs,
    ));

  test("on arbitrary JSON grafted into the examples", () => {
    const grafts = fc.array(fc.tuple(fc.nat(), fc.option(word), json), { minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(fc.constantFrom(...examples), grafts, (example, changes) => {
      const document = structuredClone(example);
      for (const [index, name, value] of changes) {
        const places = [];
        visitJson(document, (_, steps, holder) => void places.push([holder, steps.at(-1)]));
        const [holder, step] = places[index % places.length];
        setMember(holder, Array.isArray(holder) ? step : (name ?? step), structuredClone(value));
      }
      return expectReport(JSON.stringify(document));
    });
    return fc.assert(property, runs);
  });

  test("on an example with a typo", () => {
    const property = fc.asyncProperty(
      fc.constantFrom(...examples),
      fc.nat(),
      fc.nat(3),
      fc.constantFrom("", ...'"\\{}[],: \n'),
      (example, place, length, typed) => {
        const text = JSON.stringify(example, null, 1);
        return expectReport(text.slice(0, place % text.length) + typed + text.slice((place % text.length) + length));
      },
    );
    return fc.assert(property, runs);
  });
});
