import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createValidator, WotcError } from "#src/index.js";
import { exampleDocuments, TD_CONTEXT } from "../../support/inputs/things.js";

const parent = {
  "@context": TD_CONTEXT,
  "@type": "tm:ThingModel",
  properties: { dim: { type: "integer" } },
  events: { hot: {} },
};
const validator = await createValidator({
  load: async (url) => (url === "parent.json" ? JSON.stringify(parent) : undefined),
});

/** The cursor is where the text has a "|". */
const at = (method, marked) => validator[method](marked.replace("|", ""), marked.indexOf("|"));
const labels = async (marked) => (await at("complete", marked)).map(({ label }) => label);
const form = (href, rest, root = "") => `{${root}"properties":{"p":{"forms":[{"href":"${href}",${rest}`;
const MODEL = `{"@context":"${TD_CONTEXT}","@type":"tm:ThingModel",`;

describe("complete", () => {
  test.each([
    ["a Modbus form", form("modbus+tcp://d/1/1", '"|'), ["op", "modv:entity"], ["href", "htv:methodName", "mqv:qos"]],
    [
      "a form whose base says MQTT",
      form("a", "|}]}}}", '"base":"mqtt://b/",'),
      ["mqv:qos"],
      ["modv:entity", "htv:methodName"],
    ],
    ["a form whose base comes later", form("a", '"m|}]}},"base":"coap://b/"}'), ["cov:method"], ["mqv:qos"]],
    [
      "the document's own prefix",
      form("modbus+tcp://d/1/1", "|", '"@context":[{"mb":"https://www.w3.org/2019/wot/modbus#"}],'),
      ["mb:entity"],
      ["modv:entity"],
    ],
    [
      "a schema of strings",
      '{"properties":{"p":{"|","type":"string"}}}',
      ["maxLength", "forms"],
      ["maximum", "items", "type", "uav:browseName"],
    ],
    ["a name after a missing comma", '{"title":"T"\n  "sec|\n}', ["security"], ["title"]],
    [
      "a flow's own members",
      '{"securityDefinitions":{"s":{"scheme":"oauth2","flow":"client",|',
      ["token"],
      ["authorization", "qop"],
    ],
    [
      "an operation",
      '{"actions":{"a":{"forms":[{"op":["queryaction","|"]}]}}}',
      ["invokeaction"],
      ["queryaction", "readproperty"],
    ],
    ["a value that is missing", '{"properties":{"p":{"readOnly": |\n"type":"string"}}}', ["true", "false"], ["title"]],
    ["a binding's value", form("modbus+tcp://d/1/1", '"modv:entity":"Ho|'), ["HoldingRegister"], []],
    ["a security name", '{"security":"|","securityDefinitions":{"a":{},"b":{}}}', ["a", "b"], []],
    [
      "a schema's name",
      form("a", '"additionalResponses":[{"schema":|', '"schemaDefinitions":{"error":{}},'),
      ["error"],
      [],
    ],
    ["a prefix", '{"@context":[{"saref":"https://w3id.org/saref#"}],"@type":["|"]}', ["saref:", "tm:ThingModel"], []],
    ["a declaration", `{"@context":["${TD_CONTEXT}",{|}]}`, ["modv", "uav"], ["td", "title"]],
    [
      "tm:ref",
      `${MODEL}"actions":{"x":{}},"properties":{"a/b":{},"c":{"tm:ref":"|"}}}`,
      ["#/properties/a~1b"],
      ["#/properties/c", "#/actions/x"],
    ],
    [
      "tm:ref to another model",
      `${MODEL}"properties":{"c":{"tm:ref":"parent.json#|"}}}`,
      ["parent.json#/properties/dim"],
      ["parent.json#/events/hot"],
    ],
    [
      "tm:optional",
      `${MODEL}"links":[{"rel":"tm:extends","href":"parent.json"}],"actions":{"x":{}},"tm:optional":["/events/hot",|`,
      ["/actions/x", "/properties/dim"],
      ["/events/hot"],
    ],
  ])("%s", async (_, text, offered, withheld) => {
    const all = await labels(text);
    expect([offered.filter((label) => !all.includes(label)), withheld.filter((label) => all.includes(label))]).toEqual([
      [],
      [],
    ]);
  });

  test.each([
    '{"properties":{"|"}}',
    '{"title":"a |"}',
    '{"properties":{"p":{"default":{|}}}}',
    '{"title":"T"|}',
    "[|]",
  ])("nothing in %s", async (text) => {
    expect(await labels(text)).toEqual([]);
  });

  test.each([
    ['{"ti|"}', "title", '{"title": "|"}'],
    ['{"ti|}', "title", '{"title": "|"}'],
    ["{ti|}", "title", '{"title": "|"}'],
    ['{"ti|tel": "T"}', "title", '{"title"|: "T"}'],
    ['{|"id":"a"}', "forms", '{"forms": [{|}],"id":"a"}'],
    ['{"|"id":"a"}', "title", '{"title": "|","id":"a"}'],
    [
      `${MODEL}"actions":{"x":{}},"tm:optional":|}`,
      "/actions/x",
      `${MODEL}"actions":{"x":{}},"tm:optional":["/actions/x"]|}`,
    ],
  ])("%s with %s", async (marked, label, expected) => {
    const { start, end, text, cursor } = (await at("complete", marked)).find((item) => item.label === label);
    const original = marked.replace("|", "");
    expect(`${original.slice(0, start)}${text.slice(0, cursor)}|${text.slice(cursor)}${original.slice(end)}`).toBe(
      expected,
    );
  });

  test("an empty text gets valid documents to start from, and a context is that of 1.1 first", async () => {
    const reports = await Promise.all((await at("complete", " |")).map(({ text }) => validator.validate(text)));
    expect(reports).toMatchObject([
      { kind: "td", findings: [] },
      { kind: "tm", findings: [] },
    ]);
    expect((await labels('{"@context":"|"}'))[0]).toBe(TD_CONTEXT);
  });
});

test.each([
  [form("modbus+tcp://d/1/1", '"modv:time|out":1'), /at least 0/],
  [form("modbus+tcp://d/1|/1", ""), /A target (must|should) be .*unit/i],
  [form("o|n", "", '"base":"https://lamp.example/",'), /the target is https:\/\/lamp.example\/on/],
  [
    form("https://a/", '"htv:method|Name":"GET"'),
    /default here is "GET" for readproperty, and "PUT" for writeproperty/,
  ],
  ['{"properties":{"p":{"readOnly":true,"forms":[{"o|p":', /default here is \["readproperty"\]/],
  [
    '{"securityDefinitions":{"s":{"scheme":"apikey","|in":"header"}}}',
    /one of header, query[^]*default here is "query"/,
  ],
])("hover on %s", async (text, expected) => {
  expect((await at("hover", text)).text).toMatch(expected);
});

test("hover gives the token's place, and nothing for the author's own names", async () => {
  expect(await at("hover", '{ |"title": 1 }')).toMatchObject({ start: 2, end: 9 });
  for (const text of ['{"properties":{"ti|tle":{}}}', '{"title"|: 1}', '{"ot|her":1}'])
    expect(await at("hover", text)).toBeUndefined();
  await expect(validator.hover("{}", 3)).rejects.toThrow(WotcError);
});

test("any text that is cut or garbled gets plain data, whose place is around the cursor", async () => {
  const texts = exampleDocuments().map((each) => JSON.stringify(each));
  const edit = fc.tuple(
    fc.constantFrom(...texts),
    fc.nat(),
    fc.nat(40),
    fc.constantFrom("", '"', "{", "[", "]", "}", ":", ",", "\\", "//", "\n"),
    fc.boolean(),
  );
  let answers = 0;
  const holds = async ([whole, place, length, typed, isCut]) => {
    const before = whole.slice(0, place % whole.length) + typed;
    const text = before + (isCut ? "" : whole.slice(before.length + length));
    const results = [
      ...(await validator.complete(text, before.length)),
      (await validator.hover(text, before.length)) ?? [],
    ].flat();
    answers += Number(results.length > 0);
    expect(JSON.parse(JSON.stringify(results))).toStrictEqual(results);
    if (text.trim())
      expect(results.filter(({ start, end }) => start > before.length || end < before.length)).toEqual([]);
  };
  await fc.assert(fc.asyncProperty(edit, holds), { seed: 28, numRuns: 600 });
  expect(answers).toBeGreaterThan(150);
});
