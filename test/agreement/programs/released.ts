/** What compiled with the types of version 1.0.0, and what did not. */
import { Servient } from "@node-wot/core";
import { compact, instantiate, type Compaction, type Instantiation } from "wot-compiler";
import type * as Wot from "wot-compiler/types";

declare const td: Wot.ThingDescription;
declare const property: Wot.PropertyAffordance;
declare const form: Wot.PropertyForm;
declare const schema: Wot.DataSchema;

property.forms.push(form);
td.links?.push({ href: "/" });
schema.required?.push("on");
schema.enum?.push("on");
export const first: string = property.forms[0].href;
export const [{ href }] = property.forms;
export const forms: Wot.Form[] = property.forms;
export const some: Wot.NonEmpty<Wot.Form> = property.forms;
export const names: string[] = Array.isArray(td.security) ? td.security : [td.security];
export const flat: string[] = [td.security].flat();
export const longest = property.forms.reduce((most, each) => Math.max(most, each.href.length), 0);
export const found: Wot.Form | undefined = property.forms.filter((each) => each.op).find((each) => each.href);
export const listed: string[] | undefined = schema.enum?.map((value) => String(value));
export const texts = schema.enum as string[];
export const isEmpty = property.forms.length === 0;

export interface Mine extends Wot.Form {
  mine: true;
}
declare module "wot-compiler/types" {
  interface VersionInfo {
    build?: number;
  }
}
export const version: Wot.ThingDescription["version"] = { instance: "1", build: 7 };

const context = "https://www.w3.org/2022/wot/td/v1.1";
export const open: Wot.ThingModel = { "@context": context, "@type": "tm:ThingModel", properties: "{{ALL}}" };
export const terms: Wot.Context = [context, { ex: { "@id": "urn:ex" } }];

// @ts-expect-error
property.forms = [];
// @ts-expect-error
td.security = [];
// @ts-expect-error
schema.enum = [];
// @ts-expect-error
schema.enum = [() => 1];
// @ts-expect-error
schema.enum = "on";
// @ts-expect-error
export const lone: Wot.SecurityScheme = { scheme: "combo", oneOf: ["a"] };
// @ts-expect-error
export const mapped: Wot.PropertyAffordance = { forms: [form], "uav:mapByFieldPath": "a" };

const made: Instantiation = await instantiate("{}", { partial: true });
export const member: unknown = made.td?.anything;
export interface Timed extends Instantiation {
  milliseconds: number;
}
export interface Named extends Compaction {
  name: string;
}
export const stub: Instantiation = { valid: made.findings.length === 0, findings: [] };
const compacted: Compaction = await compact("");
export const members: unknown[] = compacted.documents.map((document) => document.anything);

// node-wot's own types are as they were.
const wot = await new Servient().start();
declare const theirs: WoT.ThingDescription;
declare const consumed: WoT.ConsumedThing;
export const argument: Parameters<typeof wot.consume>[0] = theirs;
export const result: Awaited<ReturnType<typeof wot.consume>> = consumed;
export const again: WoT.ThingDescription = (await wot.produce({ title: "Lamp" })).getThingDescription();
export const mock: Pick<typeof wot, "consume"> = { consume: async (_: WoT.ThingDescription) => consumed };
// @ts-expect-error
await wot.consume({ title: 1 });
// @ts-expect-error
await wot.produce({ title: 1 });
