import fc from "fast-check";
import ts from "typescript";
import { expect, test } from "vitest";
import { types } from "#src/index.js";
import { compileProject, projectWith } from "../support/project.js";
import { SAME, sameCheck, valueChecks } from "../support/judging/thing-types.js";
import { patched } from "../support/inputs/things.js";
import { heater } from "./programs/heater.td.ts";

const forms = [{ href: "https://lamp.example/" }];
const name = fc.constantFrom("a", "b", "1", "two words");
const json = fc.constantFrom(null, false, -1, 2.5, "on", "{{OFF}}", [], [1, ["x"]], {}, { a: { 1: true } });
const some = (members) => fc.record(members, { requiredKeys: [], noNullPrototype: true });
const map = (value) => fc.dictionary(name, value, { maxKeys: 3, noNullPrototype: true });

function schemas(depth) {
  const simple = fc.record({ type: fc.constantFrom("string", "number", "integer", "boolean", "null") });
  const leaves = [
    simple,
    fc.constant({}),
    fc.record({ const: json }),
    fc.record({ enum: fc.uniqueArray(json, { minLength: 1, maxLength: 3 }) }),
  ];
  if (depth === 0) return fc.oneof(...leaves);
  const [inner, count] = [schemas(depth - 1), fc.nat(3)];
  const list = fc.array(inner, { minLength: 1, maxLength: 3 });
  const members = { properties: map(inner), required: fc.uniqueArray(name, { maxLength: 2 }) };
  const typed = (type, others) => some(others).map((schema) => ({ type, ...schema }));
  return fc.oneof(
    fc.oneof(...leaves),
    typed("object", members),
    typed("object", { ...members, oneOf: fc.array(some(members), { minLength: 1, maxLength: 2 }) }),
    typed("array", { items: fc.oneof(inner, list), minItems: count, maxItems: count }),
    some({ oneOf: list }),
  );
}

function things() {
  const flags = some({ readOnly: fc.boolean(), writeOnly: fc.boolean() });
  const uriVariables = map(schemas(0));
  const affordance = (...parts) =>
    fc.tuple(some({ uriVariables }), ...parts).map((all) => Object.assign({ forms }, ...all));
  return some({
    uriVariables,
    properties: map(affordance(schemas(2), flags)),
    actions: map(affordance(some({ input: schemas(2), output: schemas(2) }))),
    events: map(affordance(some({ data: schemas(2) }))),
  }).map((members) => JSON.parse(JSON.stringify({ ...patched({ properties: null }), ...members })));
}

test("declared and inferred types are the same, and take the values that Ajv accepts", async () => {
  const documents = [heater, ...fc.sample(things(), { seed: 1, numRuns: 120 })];
  const modules = {};
  let values = 0;
  for (const [place, document] of documents.entries()) {
    const { declarations, findings } = await types(document, { name: "Thing" });
    expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
    const checks = valueChecks("Thing", document);
    values += checks.reduce((sum, { count }) => sum + count, 0);
    modules[`${place}.ts`] = [SAME, declarations, sameCheck("Thing", document), ...checks.map(({ text }) => text)].join(
      "\n",
    );
  }
  // The comparison has to notice a difference, however small.
  const { declarations } = await types(heater, { name: "Thing" });
  const changes = [
    ["minutes?: number", "minutes: number"],
    ["minutes?: number", "minutes?: unknown"],
    ["readonly temperature", "temperature"],
    ["[number, number]", "[number, number?]"],
  ];
  for (const [place, change] of changes.entries())
    modules[`changed${place}.ts`] = [SAME, declarations.replace(...change), sameCheck("Thing", heater)].join("\n");

  const errors = compileProject(projectWith(modules), Object.keys(modules));
  expect(errors.filter((text) => !text.startsWith("changed"))).toEqual([]);
  expect(errors).toHaveLength(changes.length);
  expect(values).toBeGreaterThan(1000);
});

test("any name or description stays text", async () => {
  const texts = [
    "*/ export const escaped = 1; /*",
    '"; export const escaped = 1; //',
    "@deprecated\n*@deprecated {@link x}\n// @ts-ignore\n/// <reference path='x' />",
    "line\u2028break\r\u001b[2J\u202e \ud800 `${x}` \\",
    "**//*/",
    ..."__proto__ constructor new readonly get -1 1e3".split(" "),
    "",
  ];
  const properties = Object.fromEntries(
    texts.map((text) => [
      text,
      { title: text, description: `${text}.`, unit: text, default: text, enum: [text], forms },
    ]),
  );
  const { declarations } = await types(JSON.stringify({ ...patched(), title: texts.join(""), properties }), {
    name: "Thing",
  });
  const names = `[${texts.map((text) => JSON.stringify(text))}] satisfies (keyof Thing["properties"])[];`;
  expect(compileProject(projectWith({ "thing.ts": declarations + names }), ["thing.ts"])).toEqual([]);
  expect(declarations).not.toMatch(/[^\n\P{Cc}]|[\p{Cs}\u2028\u202e]/u);

  const { statements } = ts.createSourceFile("thing.ts", declarations, ts.ScriptTarget.Latest, true);
  const { members } = statements[0].members[0].type;
  expect(statements).toHaveLength(1);
  expect(members.map((member) => [member.name.text, member.type.literal.text])).toEqual(
    texts.map((text) => [text, text]),
  );
  expect([statements[0], ...members].flatMap((node) => ts.getJSDocTags(node))).toEqual([]);
});
