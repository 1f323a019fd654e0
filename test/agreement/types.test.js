import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/cli.js";
import { typedModule, typeErrors } from "../support/judges.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const types = read("dist/generated/types/index.d.ts");

const USES = `
import type * as Wot from "../unit/types.js";
const forms: [{ href: string }] = [{ href: "/" }];

export const schemes: Wot.SecurityScheme[] = [
  { scheme: "basic", in: "header" },
  { scheme: "apikey", in: "uri", name: "key" },
  { scheme: "ace:ACESecurityScheme", "ace:as": "coaps://as.example" },
  { scheme: "combo", oneOf: ["a", "b"] },
  { scheme: "oauth2", flow: "client", token: "/token" },
  // @ts-expect-error
  { scheme: "baisc" },
  // @ts-expect-error
  { scheme: "basic", in: "uri" },
  // @ts-expect-error
  { scheme: "basic", nmae: "user" },
  // @ts-expect-error
  { scheme: "combo", oneOf: ["a", "b"], allOf: ["a", "b"] },
  // @ts-expect-error
  { scheme: "combo", allOf: ["a"] },
  // @ts-expect-error
  { scheme: "oauth2", flow: "code", token: "/token" },
  // @ts-expect-error
  { scheme: "oauth2", flow: "client", token: "/token", authorization: "/login" },
  // @ts-expect-error
  { scheme: "uav:channelsec", "uav:securityMode": "Encrypt", "uav:securityPolicy": "None" },
];

export const properties: Wot.PropertyAffordance[] = [
  { type: "integer", minimum: 0, forms, "ex:note": 1 },
  { forms: [{ href: "/", op: ["readproperty", "observeproperty"] }] },
  // @ts-expect-error
  { forms: [{ href: "/", op: "banana" }] },
  // @ts-expect-error
  { forms: [{ href: "/", op: "invokeaction" }] },
  // @ts-expect-error
  { forms: [] },
  // @ts-expect-error
  { readonly: true, forms },
  // @ts-expect-error
  { type: "float", forms },
];

export function narrows(scheme: Wot.SecurityScheme, schema: Wot.DataSchema): unknown[] {
  const token: string = scheme.scheme === "oauth2" && scheme.flow === "code" ? scheme.token : "";
  const integer: Wot.IntegerSchema | undefined = schema.type === "integer" ? schema : undefined;
  // @ts-expect-error
  return [token, integer, scheme.scheme === "basic" && scheme.flow];
}

export const picked: Pick<Wot.ThingDescription, "title" | "id"> = { title: "Lamp" };
type Draft = Omit<Wot.ThingDescription, "security" | "securityDefinitions">;
export const draft: Draft = { "@context": "https://www.w3.org/2022/wot/td/v1.1", title: "Lamp" };
export const title: string = draft.title;
// @ts-expect-error
export const untitled: Draft = { "@context": "https://www.w3.org/2022/wot/td/v1.1" };

export const kept: Wot.Without<Wot.SecurityScheme, "proxy"> = { scheme: "basic", in: "query" };

const model = { "@context": "https://www.w3.org/2022/wot/td/v1.1", "@type": "tm:ThingModel" } as const;
export const models: Wot.ThingModel[] = [
  { ...model, properties: { level: { type: "integer", maximum: "{{MOST}}" } } },
  // @ts-expect-error
  { ...model, properties: { level: { type: "integer", maximum: "high" } } },
  // @ts-expect-error
  { ...model, version: { instance: "1" } },
];
`;

test("the types take what is right, narrow, and refuse what is wrong", () => {
  const example = (name, type) => typedModule(JSON.parse(read(`examples/${name}.json`)), type);
  const modules = {
    "uses.ts": USES,
    "lamp.ts": example("lamp.td"),
    "pump.ts": example("pump.td"),
    "model.ts": example("lamp.tm", "ThingModel"),
  };
  expect(Object.entries(typeErrors(types, modules)).filter(([, errors]) => errors.length > 0)).toEqual([]);
});

test("each member of a Thing has hover text", () => {
  const lines = /^export interface Thing .*\n([^]*?)^}/m.exec(types)[1].split("\n");
  const members = lines.flatMap((line, index) => (/^ {2}["\w]/.test(line) ? [[line, lines[index - 1]]] : []));
  expect(members.length).toBeGreaterThan(20);
  expect(members.filter(([, above]) => !above.endsWith("*/"))).toEqual([]);
});
