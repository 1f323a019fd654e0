import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { types } from "#src/index.js";
import { folderWith } from "../../../support/cli.js";
import { TD_CONTEXT, thing } from "../../../support/inputs/things.js";

const model = (members) => ({ "@context": TD_CONTEXT, "@type": "tm:ThingModel", title: "Lamp", ...members });
/** The declarations on one line, without their comments. */
const bare = ({ declarations }) => declarations.replace(/\/\*\*[^]*?\*\//g, "").replace(/\s+/g, " ");
const pair = [{ type: "string" }, { enum: [1, 2] }];

test.each([
  [{ type: "integer" }, "number"],
  [{}, "unknown"],
  [{ properties: { a: { type: "string" } } }, "unknown"],
  [{ type: "string", enum: ["a", "b"] }, '"a" | "b"'],
  [{ const: [1, { a: null }] }, "[1, { a: null; }]"],
  [{ oneOf: [{ type: "number" }, { type: "null" }] }, "number | null"],
  [{ type: "array", items: { enum: [1, 2] }, minItems: 2 }, "(1 | 2)[]"],
  [{ type: "array", items: pair }, "[string?, (1 | 2)?, ...unknown[]]"],
  [{ type: "array", items: pair, minItems: 2, maxItems: 2 }, "[string, 1 | 2]"],
  [{ type: "array", items: pair, maxItems: 1 }, "[string?]"],
  [{ type: "object", properties: { a: {} }, required: ["b"] }, "{ a?: unknown; b: unknown; [name: string]: unknown; }"],
  [{ type: "{{TYPE}}" }, "unknown"],
  [{ type: "integer", enum: [0, "{{MOST}}"] }, "number"],
  [{ type: "string", const: "lamp-{{SERIAL}}" }, "string"],
  [{ type: "object", properties: "{{ALL}}", required: ["{{ONE}}"] }, "{ [name: string]: unknown }"],
  ["{{PROPERTY}}", "unknown"],
])("%j is %s", async (schema, type) => {
  expect(bare(await types(model({ properties: { level: schema } })))).toContain(`properties: { level: ${type}; };`);
});

test("access, URI variables and what is absent all show", async () => {
  const text = bare(
    await types(
      model({
        uriVariables: { trace: { type: "boolean" } },
        properties: { on: { type: "boolean", readOnly: true }, pin: { type: "string", writeOnly: true } },
        actions: { reset: { uriVariables: { after: { type: "integer" } } } },
        events: { opened: {} },
      }),
    ),
  );
  expect(text).toContain("properties: { readonly on: boolean; pin: string; };");
  expect(text).toContain(
    "actions: { reset: { input: undefined; output: undefined; }; }; events: { opened: undefined; };",
  );
  expect(text).toContain('readOnly: "on"; writeOnly: "pin";');
  expect(text).toContain("thing: { trace?: boolean; }; properties: {}; actions: { reset: { after?: number; }; };");
});

test("titles, units and bounds are hover text, also those of items", async () => {
  const items = { type: "number", unit: "°C", exclusiveMaximum: 90 };
  const { declarations } = await types(model({ properties: { log: { title: "History", type: "array", items } } }));
  expect(declarations).toMatch(/\* History\n +\*\n +\* Item: Unit: °C · Less than: 90\n +\*\/\n +log: number\[\];/);
});

describe("a Thing Model", () => {
  const links = [
    { rel: "tm:extends", href: "base.tm.json" },
    { rel: "tm:submodel", href: "base.tm.json", instanceName: "led" },
  ];
  const lamp = model({ links, properties: { copy: { "tm:ref": "base.tm.json#/properties/on" } } });

  test("is resolved, with its submodels named as instantiate names them", async () => {
    const base = model({ properties: { on: { type: "boolean" } }, "tm:optional": ["/properties/on"] });
    const file = join(folderWith({ "base.tm.json": base }), "lamp.tm.json");
    expect(bare(await types(lamp, { file }))).toContain("{ on?: boolean; copy: boolean; led_on?: boolean; }");
  });

  test("keeps a large integer a number", async () => {
    const text = JSON.stringify(model({ properties: { count: { enum: [0, "MOST"] } } }));
    expect(bare(await types(text.replace('"MOST"', "18446744073709551615")))).toContain("0 | 18446744073709552000;");
  });

  test("gets no types while a part is not available", async () => {
    const file = join(folderWith(), "lamp.tm.json");
    const { valid, declarations, findings } = await types(lamp, { file });
    expect([valid, declarations]).toEqual([false, undefined]);
    expect(findings[0]).toMatchObject({ severity: "error", file, message: expect.stringContaining("base.tm.json") });
  });
});

describe("the name", () => {
  test("is made of the title, and is free", async () => {
    const titles = ["desk lamp {{SERIAL}}", "Desk-Lamp", "3D printer", "温度計", "?", "string", "Küche"];
    const { declarations } = await types(titles.map((title) => model({ title })));
    const names = [...declarations.matchAll(/^export interface (\S+)/gm)].map(([, name]) => name);
    expect(names).toEqual(["DeskLamp", "DeskLamp2", "Thing3DPrinter", "温度計", "Thing", "String", "Küche"]);
  });

  test.each(["my lamp", "class", "string", "", "A {} B"])("can't be %j", async (name) => {
    await expect(types(thing(), { name })).rejects.toThrow("can't be the name of a type");
  });

  test("can't be given for several documents", async () => {
    await expect(types([thing(), thing()], { name: "Lamp" })).rejects.toThrow("One name can't serve 2 documents");
  });
});
