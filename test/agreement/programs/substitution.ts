/** Typed Things in place of one another, of node-wot's own, and in generic functions. */
import type * as WoT from "wot-typescript-definitions";
import { produce, type ConsumedThing, type PartialThingDescription, type ThingOf } from "wot-compiler/node-wot";
import type { ThingDescription } from "wot-compiler/types";
import json from "./lamp.json" with { type: "json" };
import type { Lamp } from "./lamp.js";

type Switch = ThingOf<{ properties: { on: { type: "boolean" } }; actions: { toggle: { title: "Toggle" } } }>;
type Dimmer = ThingOf<{
  properties: { on: { type: "boolean" }; level: { type: "integer" } };
  actions: { toggle: { title: "Toggle" }; fade: { input: { type: "number" }; output: { type: "string" } } };
}>;
type Rich = ThingOf<{
  uriVariables: { unit: { type: "string" } };
  properties: {
    on: { type: "boolean" };
    heat: { type: "number"; readOnly: true; uriVariables: { raw: { type: "boolean" } } };
    free: { title: "Free" };
    colour: { type: "object"; properties: { red: { type: "number" } }; required: ["red"] };
  };
  actions: { toggle: { title: "Toggle" }; set: { input: { type: "array"; items: { type: "string" } } } };
  events: { ping: { title: "Ping" }; hot: { data: { type: "number" } } };
}>;
declare const [plain, dimmer, rich, lamp]: [
  ConsumedThing<Switch>,
  ConsumedThing<Dimmer>,
  ConsumedThing<Rich>,
  ConsumedThing<Lamp>,
];

export const switch1: ConsumedThing<Switch> = dimmer;
export const switch2: ConsumedThing<Switch> = rich;
// @ts-expect-error: it has no level
export const poorer: ConsumedThing<Dimmer> = plain;
// @ts-expect-error: its "on" is read-only
export const locked: ConsumedThing<ThingOf<{ properties: { on: { type: "boolean" } } }>> = lamp;
// @ts-expect-error: its "on" is no number
export const other: ConsumedThing<ThingOf<{ properties: { on: { type: "number" } } }>> = dimmer;

export const theirs1: WoT.ConsumedThing = dimmer;
export const theirs2: WoT.ConsumedThing = rich;
export const theirs3: WoT.ConsumedThing = lamp;

export async function turnOff<T extends Switch>(thing: ConsumedThing<T>): Promise<boolean> {
  await thing.writeProperty("on", false);
  await thing.invokeAction("toggle");
  // @ts-expect-error: it is a boolean
  await thing.writeProperty("on", 5);
  return (await thing.readProperty("on")).value();
}
await turnOff(dimmer);

/** A test's double is written with methods. */
export const double: Pick<
  ConsumedThing<Switch>,
  "writeProperty" | "writeMultipleProperties" | "getThingDescription"
> = {
  writeProperty: async (name, value) => void [name, value],
  async writeMultipleProperties(values) {
    void values.size;
  },
  getThingDescription: () => json as ThingDescription,
};
export interface Named<T extends Switch> extends ConsumedThing<T> {
  name: string;
}

declare const wot: { produce(init: never): Promise<object> };
// @ts-expect-error: a title is text
await produce(wot, { title: 5 });
// @ts-expect-error: there is no such type
await produce(wot, { title: "A", properties: { n: { type: "interger" } } });
// @ts-expect-error: it is a boolean
await produce(wot, { title: "A", properties: { n: { readOnly: "yes" } } });
// @ts-expect-error: it is no description
await produce(wot, new Date());

declare const [record, init, whole, anything]: [
  Record<string, unknown>,
  WoT.ExposedThingInit,
  ThingDescription,
  object,
];
const partial: PartialThingDescription = { title: "A", properties: { n: { type: "integer" } } };
await produce(wot, json);
await produce(wot, record);
await produce(wot, init);
await produce(wot, whole);
await produce(wot, anything);
await produce(wot, partial);
await produce(wot, { title: "A", vendor: 1, properties: { n: { nullable: true, "x:y": 2 } } });
await produce<Lamp>(wot, json);
await produce<Lamp>(wot, record);
await produce<Lamp>(wot, init);
await produce<Lamp>(wot, whole);
await produce<Lamp>(wot, anything);
await produce<Lamp>(wot, { title: "A", vendor: 1 });
export const start = <D extends object>(description: D) => produce(wot, description);
export const startAs = <T extends Switch>(description: object) => produce<T>(wot, description);

const fan = await produce(wot, {
  title: "Fan",
  uriVariables: { step: { type: "integer" } },
  properties: { mode: { type: "string", enum: ["x", "y"] }, free: {} },
  actions: { go: { output: { type: "string", enum: ["ok", "no"] } } },
});
fan.setActionHandler("go", async () => "ok");
fan.setPropertyReadHandler("mode", async () => "x");
// @ts-expect-error: there is no such mode
fan.setPropertyReadHandler("mode", async () => "z");
