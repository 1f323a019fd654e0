import { compact, createValidator, instantiate } from "wot-compiler";
import type * as Wot from "wot-compiler/types";
import { heater } from "./heater.td.js";
import json from "./lamp.json" with { type: "json" };

declare const td: Wot.ThingDescription;
declare const property: Wot.PropertyAffordance;
declare const modes: string[];
declare const constantModes: readonly string[];

export const imported = json as Wot.ThingDescription;
export const edited: Wot.ThingDescription = { ...td, $schema: "./td.schema.json" };
property.forms = property.forms.map((form) => ({ ...form, contentType: "application/json" }));
property.forms = modes.map((href) => ({ href, op: "readproperty" }));
export const copy: Wot.PropertyAffordance = { ...property, forms: property.forms.filter(({ op }) => op) };
td.security = Object.keys(td.securityDefinitions);
export const combo: Wot.SecurityScheme = { scheme: "combo", oneOf: modes };
// @ts-expect-error
property.forms = modes.map((href) => ({ href, op: "invokeaction" }));

const fixed = { type: "string", enum: ["a", "b"] } as const;
const nested = { type: "array", items: { enum: [1, null] } } as const;
const none = { enum: [] } as const;
export const schemas: Wot.DataSchema[] = [fixed, nested, { enum: modes }, { enum: constantModes }];
// @ts-expect-error
export const empty: Wot.DataSchema = none;

export const values: Wot.JsonValue[] = [...(schemas[0]?.enum ?? [])];
export const checked = { type: "object", required: ["on"] } as const satisfies Wot.DataSchema;
export const frozen: Wot.Frozen<Wot.ThingDescription> = heater;
export const thawed: Wot.Frozen<Wot.ThingDescription> = td;
const formless = { ...heater, properties: { on: { forms: [] } } } as const;
// @ts-expect-error
export const refused: Wot.Frozen<Wot.ThingDescription> = formless;

declare const tm: Wot.ThingModel;
export const on = typeof tm.properties === "object" ? tm.properties.on : undefined;
export const model = tm as Wot.Structured<Wot.ThingModel>;
export const unit: string | null | undefined = model.properties?.on?.unit;
export const still: Wot.ThingModel = model;
export const written: Wot.Structured<Wot.ThingModel> = {
  "@context": "https://www.w3.org/2022/wot/td/v1.1",
  "@type": "tm:ThingModel",
  properties: { level: { type: "integer", maximum: "{{MOST}}" } },
};

declare const body: unknown;
const validator = await createValidator();
await validator.validate(body);
const parsed = await validator.parse(body);
// @ts-expect-error
parsed.document.title;
if (parsed.valid && parsed.kind === "td") parsed.document satisfies Wot.ThingDescription;
if (parsed.valid && parsed.kind === "tm") parsed.document satisfies Wot.ThingModel;
// @ts-expect-error
if (parsed.valid) parsed.document satisfies Wot.ThingDescription;

const made = await instantiate("{}", { base: "https://lamp.example/" });
if (made.valid) made.td satisfies Wot.ThingDescription;
if (made.valid) made.td.properties?.on?.forms[0].href satisfies string | undefined;
// @ts-expect-error
made.td.title;
const unfinished = await instantiate("{}", { partial: true });
// @ts-expect-error
if (unfinished.valid) unfinished.td satisfies Wot.ThingDescription;
const compacted = await compact("");
if (compacted.valid) compacted.documents satisfies (Wot.ThingDescription | Wot.ThingModel)[];
export const cast = [made.td as Wot.ThingDescription, compacted.documents[0] as Wot.ThingDescription];
