import { chmodSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { applyPatch } from "diff";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { applyFixes } from "#src/base/text/edits.js";
import { createValidator, fix } from "#src/index.js";
import { seeded } from "../../support/inputs/arbitrary.js";
import { coap, http, modbus, PREFIXES } from "../../support/inputs/check-cases.js";
import { folderWith, wotc } from "../../support/cli.js";
import { mendSoundly } from "../../support/judging/mending.js";
import { model } from "../../support/inputs/models.js";
import { ndjson, TD_CONTEXT, thing } from "../../support/inputs/things.js";

const TD_10 = "https://www.w3.org/2019/wot/td/v1";
const pretty = (value) => `${JSON.stringify(value, null, 2)}\n`;
const under = (context, document) => ({ ...document, "@context": context });
const affordances = { properties: { on: {}, "a/b": {} }, events: { hot: {} } };
const ex = { ex: "https://example.org/ns#" };
const cov = { cov: PREFIXES.cov };

describe("a safe fix", () => {
  test.each([
    ["a name in another case", http({}, { readonly: true }), http({}, { readOnly: true })],
    ["a binding's term in another case", http({ "htv:methodname": "GET" }), http({ "htv:methodName": "GET" })],
    [
      "a short name",
      http({}, { type: "number", min: 0, max: 9 }),
      http({}, { type: "number", minimum: 0, maximum: 9 }),
    ],
    ["a former name", http({ "http:methodName": "GET" }), http({ "htv:methodName": "GET" })],
    [
      "a former name, and then its prefix",
      under([TD_CONTEXT, ex], coap({ "cov:methodName": "GET" })),
      under([TD_CONTEXT, { ...ex, ...cov }], coap({ "cov:method": "GET" })),
    ],
    [
      "the order of the context",
      thing({ "@context": [ex, TD_CONTEXT, TD_10] }),
      thing({ "@context": [TD_10, TD_CONTEXT, ex] }),
    ],
    [
      "a context that is too old",
      thing({ "@context": [TD_10, ex], profile: "urn:a:b" }),
      thing({ "@context": [TD_10, TD_CONTEXT, ex], profile: "urn:a:b" }),
    ],
    [
      "tm:required",
      model({ "tm:required": ["#/properties/on"], ...affordances }),
      model({ "tm:optional": ["/properties/a~1b", "/events/hot"], ...affordances }),
    ],
    [
      "tm:required of all",
      model({ "tm:required": ["#/events/hot"], events: { hot: {} } }),
      model({ events: { hot: {} } }),
    ],
  ])("mends %s, and keeps the layout", async (_, faulty, sound) => {
    for (const print of [pretty, JSON.stringify, (value) => JSON.stringify(value, null, "\t").replaceAll("\n", "\r\n")])
      expect(await mendSoundly(print(faulty))).toMatchObject({
        text: print(sound),
        changed: true,
        valid: true,
        findings: [],
      });
  });

  test("makes an array of a single context, for two prefixes", async () => {
    const { text } = await mendSoundly(pretty(under(TD_CONTEXT, modbus({ "modv:entity": "Coil", "cov:hopLimit": 1 }))));
    expect(JSON.parse(text)["@context"]).toEqual([TD_CONTEXT, { modv: PREFIXES.modv, ...cov }]);
  });

  test("removes trailing commas, but none from a string and none that may stand for a value", async () => {
    const sound = pretty(thing({ title: "a, }", links: [] }));
    expect((await mendSoundly(sound.replace(/"nosec"|\[\]/g, "$&,"))).text).toBe(sound);
    expect((await mendSoundly(sound.replace("[]", "[,]"))).changed).toBe(false);
  });

  test.each([["utf8"], ["utf16le"]])("stores %s with a byte-order mark as plain UTF-8", async (encoding) => {
    const text = pretty(thing({ title: "Größe 😀" }));
    expect(await fix(Buffer.from(`\ufeff${text}`, encoding))).toMatchObject({ text, changed: true });
  });

  test("reaches each document of NDJSON, of an array and of a listing", async () => {
    const [faulty, sound] = ["readonly", "readOnly"].map((name) => ({
      ...http({}, { title: "ü😀", [name]: true }),
      id: "urn:a:b",
    }));
    const listing = (members) => pretty({ "@type": "ThingCollection", members });
    for (const [print, file] of [[ndjson, "all.ndjson"], [pretty, "all.json"], [JSON.stringify], [listing]])
      expect((await fix(print([faulty, thing(), faulty]), { file })).text).toBe(print([sound, thing(), sound]));
    expect((await fix(`[${JSON.stringify(faulty)},\n]`)).text).toBe(`[${JSON.stringify(sound)}\n]`);
  });
});

describe("a suggestion is data, and is never applied", async () => {
  const validator = await createValidator();
  test.each([
    ["a near miss", http({}, { tilte: "Level" }), http({}, { title: "Level" })],
    ["a value", http({ op: "readProperty" }), http({})],
    ["a quoted value", http({}, { observable: "true" }), http({}, { observable: true })],
    ["a bound on another type", http({}, { type: "string", min: 1 }), http({}, { type: "string", minimum: 1 })],
    ["a name whose value is in quotes", http({}, { readonly: "true" }), http({}, { readOnly: true })],
    ["a security name", thing({ security: "Open" }), thing()],
    ["security on a form", http({ Security: "open" }), http({ security: "open" })],
    [
      "a member of a scheme",
      ...["In", "in"].map((name) => thing({ securityDefinitions: { open: { scheme: "basic", [name]: "query" } } })),
    ],
    [
      "tm:required with a typo",
      model({ "tm:required": ["#/events/hott"], events: { hot: {} } }),
      model({ "tm:optional": ["/events/hot"], events: { hot: {} } }),
    ],
  ])("%s", async (_, faulty, suggested) => {
    const text = pretty(faulty);
    const fixes = (await validator.validate(text)).findings.flatMap((finding) => finding.fix ?? []);
    expect([fixes.map(({ safe }) => safe), applyFixes(text, fixes).text]).toEqual([[false], pretty(suggested)]);
    expect((await mendSoundly(text)).changed).toBe(false);
  });
});

test("a file that would get a new error is left alone, with all its other faults", async () => {
  const text = pretty(http({}, { readonly: true, type: "string", Pattern: "[a-" }));
  expect(await mendSoundly(text)).toMatchObject({
    changed: false,
    refusal: expect.stringContaining("regular expression"),
  });
  expect(await fix(`\ufeff${text}`)).toMatchObject({ changed: false });
});

test("a rule that is off mends nothing", async () => {
  expect((await fix(pretty(http({}, { readonly: true })), { rules: { "term-misspelt": "off" } })).changed).toBe(false);
});

test("in any layout, the typos go and every other byte stays", async () => {
  const TYPOS = {
    readOnly: "readonly",
    title: "TITLE",
    contentType: "mediaType",
    minimum: "min",
    "htv:methodName": "http:methodName",
    unit: "units",
  };
  const tokens = JSON.stringify(
    http(
      { contentType: "text/plain", "htv:methodName": "GET" },
      { title: 'a "title": b,}', type: "number", minimum: 10, unit: "K", readOnly: true },
    ),
  ).match(/"(?:[^"\\]|\\.)*"|\w+|./g);
  const each = (arbitrary) => fc.array(arbitrary, { minLength: tokens.length, maxLength: tokens.length });
  const property = fc.asyncProperty(
    each(fc.constantFrom("", "", " ", "\n  ", "\r\n\t", "\r")),
    each(fc.boolean()),
    fc.constantFrom("10", "1e1", "10.00"),
    async (gaps, typos, ten) => {
      const print = (spell) => tokens.map((token, at) => gaps[at] + (token === "10" ? ten : spell(token, at))).join("");
      // The Thing's own title is mandatory, and stays.
      const slipped = (token, at) =>
        typos[at] && at > tokens.indexOf('"p"')
          ? TYPOS[token.slice(1, -1)]
            ? JSON.stringify(TYPOS[token.slice(1, -1)])
            : token === "}"
              ? ",}"
              : token
          : token;
      expect((await mendSoundly(print(slipped), { file: "a.json" })).text).toBe(print((token) => token));
    },
  );
  await fc.assert(property, seeded(60));
});

describe("the command", { tags: ["slow"] }, () => {
  const [faulty, sound] = ["readonly", "readOnly"].map((name) => pretty(http({}, { [name]: true })));

  test("mends a folder in place, and keeps modes, links and other files", () => {
    const cwd = folderWith({
      "things/a.json": faulty,
      "real.json": faulty,
      "things/other.json": '{ "a": 1, }',
      "things/fine.json": sound,
    });
    chmodSync(join(cwd, "things/a.json"), 0o640);
    symlinkSync("../real.json", join(cwd, "things/link.json"));
    const untouched = statSync(join(cwd, "things/fine.json")).ino;
    expect(wotc(["validate", "things"], { cwd }).stdout).toContain('"wotc fix" would mend 2 of these findings.');
    const { status, stdout, stderr } = wotc(["fix", "things"], { cwd });
    expect([status, stdout]).toEqual([0, ""]);
    expect(stderr).toMatch(/a.json:\d+: Rename to "readOnly"[^]*Mended 2 findings in 2 of 3 files/);
    expect(
      ["things/a.json", "real.json", "things/other.json"].map((name) => readFileSync(join(cwd, name), "utf8")),
    ).toEqual([sound, sound, '{ "a": 1, }']);
    expect([
      statSync(join(cwd, "things/a.json")).mode & 0o777,
      statSync(join(cwd, "things/fine.json")).ino,
      readdirSync(join(cwd, "things")).length,
    ]).toEqual([0o640, untouched, 4]);
  });

  test("prints a diff under --dry-run, and writes nothing", () => {
    const cwd = folderWith({ "a.json": faulty });
    expect(applyPatch(faulty, wotc(["fix", "a.json", "--dry-run"], { cwd }).stdout)).toBe(sound);
    expect(readFileSync(join(cwd, "a.json"), "utf8")).toBe(faulty);
  });

  test("passes standard input on, also where an error is left", () => {
    expect(wotc(["fix", "-"], { input: faulty })).toMatchObject({ status: 0, stdout: sound });
    expect(wotc(["fix", "-"], { input: "{ broken" })).toMatchObject({ status: 1, stdout: "{ broken" });
    expect(wotc(["fix", "gone.json"])).toMatchObject({ status: 2, stderr: expect.stringContaining("no such file") });
  });
});
