import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createValidator, diff, WotcError } from "#src/index.js";
import { folderWith, wotc } from "../../../support/cli.js";

const CONTEXT = "https://www.w3.org/2022/wot/td/v1.1";
const at = (href, more) => ({ forms: [{ href, ...more }] });
const td = (members) => ({
  "@context": CONTEXT,
  title: "Valve",
  base: "https://valve.example/",
  securityDefinitions: { open: { scheme: "nosec" } },
  security: "open",
  ...members,
});
const tm = (members) => ({ "@context": CONTEXT, "@type": "tm:ThingModel", title: "Valve", ...members });
const property = (members) => td({ properties: { p: { ...at("p"), ...members } } });
const verdicts = async (old, now, options) =>
  (await diff(old, now, options)).changes.map(({ verdict, pointer }) => `${verdict} ${pointer}`);

const PLACES = {
  "/actions/a/input": ["sent", (input) => td({ actions: { a: { ...at("a"), input } } })],
  "/actions/a/output": ["received", (output) => td({ actions: { a: { ...at("a"), output } } })],
  "/events/e/data": ["received", (data) => td({ events: { e: { ...at("e"), data } } })],
  "/events/e/subscription": ["sent", (subscription) => td({ events: { e: { ...at("e"), subscription } } })],
  "/properties/p/uriVariables/v": ["sent", (v) => property({ ...at("p{?v}"), uriVariables: { v } })],
};

describe("direction decides", () => {
  const [narrow, wide] = [10, 100].map((maximum) => ({ type: "integer", maximum }));
  test.each([
    ...Object.entries(PLACES).map(([pointer, [direction, make]]) => [pointer, direction, make]),
    ["/properties/p", "received", (schema) => property({ ...schema, readOnly: true })],
    ["/properties/p", "sent", (schema) => property({ ...schema, writeOnly: true })],
    ["/properties/p", "both", property],
  ])("%s, which is %s", async (pointer, direction, make) => {
    const [widened, narrowed] = [await verdicts(make(narrow), make(wide)), await verdicts(make(wide), make(narrow))];
    expect(widened).toEqual([`${direction === "sent" ? "safe" : "breaks"} ${pointer}/maximum`]);
    expect(narrowed).toEqual([`${direction === "received" ? "safe" : "breaks"} ${pointer}/maximum`]);
  });
});

const measured = (prefix, namespace) => ({
  ...property({ "@type": `${prefix}:Volume`, unit: `${prefix}:litre` }),
  "@context": [CONTEXT, { [prefix]: namespace }],
});
const oauth = (scopes) => ({ scheme: "oauth2", flow: "client", token: "https://login.example/", scopes });
const guarded = (scheme, form) => ({ ...property(at("p", form)), securityDefinitions: { open: scheme } });

test.each([
  ["a lost affordance", property(), td(), ["breaks /properties/p"]],
  ["a new affordance", td(), property(), ["safe /properties/p"]],
  ["a lost operation", property(), property({ readOnly: true }), ["breaks /properties/p"]],
  [
    "another protocol",
    property(),
    property(at("coap://valve.example/p")),
    ["breaks /properties/p/forms/0", "safe /properties/p/forms/0"],
  ],
  ["another unit", property({ unit: "l/min" }), property({ unit: "l/s" }), ["breaks /properties/p/unit"]],
  [
    "another media type",
    property(),
    property(at("p", { contentType: "application/cbor" })),
    ["breaks /properties/p/forms/0/contentType"],
  ],
  [
    "a unit's prefix that is bound anew",
    measured("om", "https://units.example/"),
    measured("om", "https://other.example/"),
    ["breaks /properties/p/unit", "safe /properties/p/@type"],
  ],
  ["a moved target", property(), property(at("q")), ["may-break /properties/p/forms/0/href"]],
  ["another base", property(), { ...property(), base: "https://other.example/" }, ["may-break /base"]],
  ["more security", property(), guarded({ scheme: "basic" }), ["breaks /security"]],
  ["less security", guarded({ scheme: "basic" }), property(), ["safe /security"]],
  [
    "a new scope",
    guarded(oauth(["a", "b"]), { scopes: "a" }),
    guarded(oauth(["a", "b"]), { scopes: ["a", "b"] }),
    ["breaks /properties/p/forms/0/scopes"],
  ],
  [
    "two patterns",
    property({ type: "string", pattern: "^a+$" }),
    property({ type: "string", pattern: "^aa*$" }),
    ["undecided /properties/p/pattern"],
  ],
  [
    "a schema that says nothing",
    PLACES["/events/e/data"][1]({ type: "number" }),
    PLACES["/events/e/data"][1]({}),
    ["breaks /events/e/data/type"],
  ],
  [
    "an affordance that becomes optional",
    tm({ actions: { a: {} } }),
    tm({ actions: { a: {} }, "tm:optional": ["/actions/a"] }),
    ["breaks /actions/a"],
  ],
  [
    "a model that drops its forms",
    tm({ events: { e: at("https://v.example/e") } }),
    tm({ events: { e: {} } }),
    ["may-break /events/e/forms"],
  ],
  [
    "the base of a model without forms",
    tm({ base: "https://a.example/", actions: { a: {} } }),
    tm({ base: "https://b.example/", actions: { a: {} } }),
    ["may-break /base"],
  ],
  [
    "a term under another prefix",
    property(at("modbus+tcp://d/1/1", { "modbus:entity": "Coil" })),
    property(at("modbus+tcp://d/1/1", { "modv:entity": "Coil" })),
    ["may-break /properties/p/forms/0/modv:entity"],
  ],
])("%s", async (_, old, now, expected) => {
  expect(await verdicts(old, now)).toEqual(expected);
});

test.each([
  [
    "key order",
    property({ type: "integer", maximum: 3 }),
    Object.fromEntries(Object.entries(property({ maximum: 3, type: "integer" })).reverse()),
  ],
  ["a renamed prefix", measured("om", "https://units.example/"), measured("om2", "https://units.example/")],
  [
    "a renamed definition",
    property(),
    { ...property(), securityDefinitions: { none: { scheme: "nosec" } }, security: ["none"] },
  ],
  [
    "a default spelt out",
    property(),
    property({
      readOnly: false,
      ...at("p", { contentType: "application/json", op: ["writeproperty", "readproperty"] }),
    }),
  ],
  [
    "a form for each operation",
    property(),
    property({
      forms: [
        { href: "p", op: "readproperty", "htv:methodName": "GET" },
        { href: "p", op: "writeproperty" },
      ],
    }),
  ],
  ["absolute targets", property(), { ...property(at("https://valve.example:443/p")), base: undefined }],
  ["the order of enum", property({ enum: [1, 2] }), property({ enum: [2, 1] })],
  [
    "tm:ref",
    tm({ properties: { a: { type: "string" }, b: { type: "string" } } }),
    tm({ properties: { a: { type: "string" }, b: { "tm:ref": "#/properties/a" } } }),
  ],
])("%s is no change", async (_, old, now) => {
  expect(await diff(old, now)).toMatchObject({ breaking: false, changes: [], step: "none" });
});

describe("the command", () => {
  const versioned = (instance, members) => ({ ...property(members), id: "urn:example:valve", version: { instance } });
  const run = (files, ...args) => wotc(["diff", ...args], { cwd: folderWith(files) });

  test("gives both places, and says that the version took a smaller step", () => {
    const files = { "old/a.json": versioned("1.0.0", { unit: "l" }), "new/b.json": versioned("1.1.0", { unit: "ml" }) };
    const { status, stdout } = run(files, "old", "new");
    expect(status).toBe(1);
    expect(stdout).toContain("old: old/a.json:18 /properties/p/unit\n  new: new/b.json:18 /properties/p/unit");
    expect(stdout.trimEnd().split("\n").at(-1)).toMatch(
      /major version, but "version" took a smaller step, from 1.0.0 to 1.1.0/,
    );
    expect(run(files, "old", "new", "--format", "markdown").stdout).toContain("| **breaks** |");
    expect(JSON.parse(run(files, "old", "new", "--format", "json").stdout).step).toBe("major");
  });

  test("pairs by path where there is no id, and compares the rest if one file is broken", () => {
    const files = { "old/a.td.json": td(), "new/a.td.json": property(), "old/b.td.json": td(), "new/b.td.json": "{" };
    const { status, stdout, stderr } = run({ ...files, "new/settings.json": { a: 1 } }, "old", "new");
    expect([status, stdout, stderr]).toEqual([
      2,
      expect.stringContaining('safe: property "p"'),
      expect.stringContaining("new/b.td.json"),
    ]);
  });

  test("counts lines in a file that holds several", () => {
    const lines = (members) =>
      `${JSON.stringify(td({ id: "urn:a" }))}\n${JSON.stringify(versioned("1.0.0", members))}\n`;
    expect(
      run({ "a.ndjson": lines({ unit: "l" }), "b.ndjson": lines({ unit: "ml" }) }, "a.ndjson", "b.ndjson").stdout,
    ).toMatch(/^b\.ndjson:2:\d+: breaks/);
  });

  test("reads one version from standard input", () => {
    const { status } = wotc(["diff", "-", "b.json"], {
      cwd: folderWith({ "b.json": td() }),
      input: JSON.stringify(property()),
    });
    expect(status).toBe(1);
  });

  test.each([
    ["a Thing and an ontology", { a: JSON.stringify(td()), "b.ttl": "" }, "a", "b.ttl"],
    ["two folders with neither", { "a/x.txt": "", "b/x.txt": "" }, "a", "b"],
    [
      "a model whose parent is missing",
      { a: tm(), b: tm({ links: [{ rel: "tm:extends", href: "gone.json" }] }) },
      "a",
      "b",
    ],
  ])("refuses %s", (_, files, old, now) => {
    expect(run(files, old, now)).toMatchObject({ status: 2, stdout: "" });
  });
});

test("a change in a parent is shown in the parent's file", async () => {
  const child = tm({ links: [{ rel: "tm:extends", href: "parent.json" }] });
  const parent = (maximum) => tm({ properties: { p: { type: "integer", maximum } } });
  const folder = folderWith({
    "1/c.json": child,
    "1/parent.json": parent(9),
    "2/c.json": child,
    "2/parent.json": parent(5),
  });
  const { changes } = await diff(join(folder, "1/c.json"), join(folder, "2/c.json"));
  expect(changes).toMatchObject([
    { verdict: "breaks", new: { file: expect.stringMatching(/2.parent\.json$/), line: 8 } },
  ]);
  await expect(diff(join(folder, "1/c.json"), '{ "title": ')).rejects.toThrow(WotcError);
});

test("a TD is told when it lowers a maximum that its model lets a consumer send", async () => {
  const model = JSON.stringify(tm({ properties: { p: { type: "integer", maximum: 100 } } }));
  const validator = await createValidator({ load: async () => model });
  const rulesOf = async (members) => {
    const instance = {
      ...property({ type: "integer", ...members }),
      links: [{ rel: "type", href: "https://models.example/valve" }],
    };
    return (await validator.validate(instance)).findings
      .filter(({ severity }) => severity === "warning")
      .map(({ pointer }) => pointer);
  };
  expect([await rulesOf({ maximum: 10 }), await rulesOf({ maximum: 100 })]).toEqual([["/properties/p/maximum"], []]);
});
