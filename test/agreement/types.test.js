import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { compile } from "#src/index.js";
import { folderWith, ROOT } from "../support/cli.js";
import { typedModule, typeErrors } from "../support/judging/judges.js";
import { ontology } from "../support/inputs/turtle.js";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const types = read("dist/generated/types/index.d.ts");

const USES = `
import type * as Wot from "./types.js";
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

test("the error for a typo names no binding, bundled or made up", async () => {
  const binding = ontology(`
    ex:port a owl:DatatypeProperty ; rdfs:domain hctl:Form ; rdfs:range xsd:integer .
    ex:mode a owl:DatatypeProperty ; rdfs:domain hctl:Form ; rdfs:range [ owl:oneOf ( "push" "poll" ) ] .
    hctl:Form wotc:condition [
      wotc:when [ owl:onProperty ex:mode ; owl:hasValue "push" ] ;
      wotc:requires ex:port ] .`);
  const { files, findings } = await compile({ files: [binding] });
  expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
  const forms = [{ href: "/" }];
  const typos = [
    ["PropertyAffordance", { type: "boolean", readonly: true, forms }],
    ["PropertyAffordance", { type: "bolean", forms }],
    ["PropertyAffordance", { type: "boolean" }],
    ["PropertyAffordance", { forms: [{ href: "/", contenttype: "text/plain" }] }],
    ["ActionAffordance", { forms: [{ href: "/", op: "invoke" }] }],
    ["ActionAffordance", { forms: [{}] }],
    ["Form", { hraf: "/" }],
    ["SecurityScheme", { scheme: "baisc" }],
    ["SecurityScheme", { schema: "basic" }],
    ["DataSchemaModel", { properties: { on: { type: "boolean", readonly: true } } }],
    ["PropertyAffordanceModel", { forms: [{ hraf: "/" }] }],
  ];
  const modules = typos.map(([type, value], place) => [`${place}.ts`, typedModule(value, type)]);
  const unmet = typedModule({ href: "/", "ex:mode": "push" }, "Form");
  const errors = typeErrors(files["types/index.d.ts"], { ...Object.fromEntries(modules), "unmet.ts": unmet });
  expect(modules.filter(([name]) => errors[name].length === 0)).toEqual([]);
  expect(modules.flatMap(([name]) => errors[name]).filter((text) => /"(?!tm:)\w+:\w|OPCUA/.test(text))).toEqual([]);
  expect(errors["unmet.ts"].join()).toContain("ex:port");
});

test("an outdated spelling is accepted, and not offered", () => {
  const text = `${types}\nexport const form: Form = { href: "/", "mqv:qos": 1, "mqv:controlPacket": "mqv:publish" };`;
  const file = join(folderWith({ "form.ts": text }), "form.ts");
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ strict: true, types: [], lib: ["lib.es2022.d.ts"] }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => [file],
    getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(ts.sys.readFile(name)),
    getScriptVersion: () => "1",
  });
  expect(service.getSemanticDiagnostics(file).map(({ messageText }) => messageText)).toEqual([]);
  const { entries } = service.getCompletionsAtPosition(file, text.lastIndexOf("mqv:publish"));
  expect(entries.map(({ name }) => name).sort()).toEqual(["publish", "subscribe", "unsubscribe"]);
});
