import { Servient } from "@node-wot/core";
import { consume, produce, type ConsumedThing, type ExposedThing, type ThingOf } from "wot-compiler/node-wot";
import type { ThingDescription, ThingModel } from "wot-compiler/types";
import type { Heater } from "./heater.js";
import { heater } from "./heater.td.js";
import json from "./lamp.json" with { type: "json" };
import type { Lamp } from "./lamp-model.js";

declare const td: ThingDescription;
declare const tm: ThingModel;
declare const stream: ReadableStream;
const wot = await new Servient().start();

// node-wot's own functions.
await wot.consume(td);
export const back: ThingDescription = (await wot.produce(td)).getThingDescription();
export const consumed: ThingDescription = (await wot.consume(td)).getThingDescription();
// @ts-expect-error
await wot.consume(tm);

// Every kind of description goes in.
await consume<Heater>(wot, td);
await consume<Heater>(wot, heater);
await consume<Heater>(wot, json);
await consume<Heater>(wot, await wot.requestThingDescription("/"));
await consume<Heater>(wot, { "@context": "", title: "Heater", security: "none", id: "urn:example:1" });
await (await consume(wot, td)).writeProperty("any name", { any: "value" });
await (await consume(wot, td)).invokeAction("any name");
await (await consume(wot, JSON.parse(""))).invokeAction("any name", 1, { uriVariables: { any: 1 } });
await (await consume(wot, await wot.requestThingDescription("/"))).readProperty("any name");
await (await consume(wot, json)).readProperty("brightness");
// @ts-expect-error
await (await consume(wot, json)).readProperty("brightnes");
// @ts-expect-error
await consume(wot, tm);

export const inferred: ConsumedThing<ThingOf<typeof heater>> = await consume(wot, heater);
const inline = await produce(wot, { title: "Counter", properties: { count: { type: "integer", readOnly: true } } });
inline.setPropertyReadHandler("count", async () => 1);
// @ts-expect-error
inline.setPropertyWriteHandler("count", async () => {});

interface Order {
  to: number;
}

export async function consumer(thing: ConsumedThing<Heater>, order: Order, pair: readonly [1, 2]) {
  const degrees: number = await (await thing.readProperty("temperature")).value();
  await thing.readProperty("temperature", { uriVariables: { unit: "F", trace: true }, formIndex: 0 });
  await thing.writeProperty("pin", "1234");
  await thing.writeProperty("range", [5, 30]);
  await thing.writeProperty("range", pair);
  await thing.writeProperty("mode", stream);
  await thing.writeMultipleProperties(new Map([["mode", "eco"]]));
  await thing.invokeAction("heat", order);
  await thing.invokeAction("reset", undefined, { uriVariables: { trace: true } });
  await thing.observeProperty("temperature", async (output) => (await output.value()).toFixed());
  const all: number | undefined = await (await thing.readAllProperties()).get("temperature")?.value();
  const bytes: ReadableStream | undefined = (await thing.readProperty("mode")).data;
  // @ts-expect-error
  await thing.readProperty("temprature");
  // @ts-expect-error
  await thing.readProperty("pin");
  // @ts-expect-error
  await thing.readProperty("temperature", { uriVariables: { unit: "K" } });
  // @ts-expect-error
  await thing.readProperty("mode", { uriVariables: { unit: "C" } });
  // @ts-expect-error
  await thing.writeProperty("temperature", 20);
  // @ts-expect-error
  await thing.writeProperty("mode", "turbo");
  // @ts-expect-error
  await thing.writeProperty("range", [5]);
  // @ts-expect-error
  await thing.writeMultipleProperties(new Map([["temperature", "eco"]]));
  // @ts-expect-error
  await thing.invokeAction("heat");
  // @ts-expect-error
  await thing.invokeAction("heat", { minutes: 5 });
  // @ts-expect-error
  await thing.invokeAction("heat", { to: 20, minuts: 5 });
  // @ts-expect-error
  await thing.invokeAction("reset", 1);
  // @ts-expect-error
  await thing.subscribeEvent("overheated", async (output) => (await output.value()).length);
  return [degrees, all, bytes];
}

export function producer(thing: ExposedThing<Heater>) {
  thing.setPropertyReadHandler("mode", async () => "eco");
  thing.setPropertyReadHandler("range", async () => [5, 30]);
  thing.setPropertyReadHandler("range", () => Promise.resolve([5, 30]));
  thing.setActionHandler("heat", async () => ({ state: "idle" }));
  thing.setPropertyReadHandler("temperature", () => new Promise((resolve) => resolve(20)));
  thing.setActionHandler("reset", async () => {});
  thing.setActionHandler("reset", () => new Promise((resolve) => resolve(undefined)));
  thing.setActionHandler("reset", async () => undefined);
  thing.emitEvent("opened");
  thing.emitPropertyChange("temperature");
  // @ts-expect-error
  thing.setPropertyReadHandler("temperature", async () => "warm");
  // @ts-expect-error
  thing.setPropertyReadHandler("pin", async () => "1234");
  // @ts-expect-error
  thing.setPropertyWriteHandler("temperature", async () => {});
  // @ts-expect-error
  thing.setActionHandler("heat", async () => {});
  // @ts-expect-error
  thing.setActionHandler("heat", async () => ({ state: "cooling" }));
  // @ts-expect-error
  thing.emitEvent("overheated");
  // @ts-expect-error
  thing.emitEvent("overheated", "very");
}

// What a model lets an instance leave out has its full type where it is used.
const lamp = await consume<Lamp>(wot, td);
await lamp.subscribeEvent("overheated", async (output) => (await output.value()).toFixed());
export const lacking: Lamp["events"] = {};
