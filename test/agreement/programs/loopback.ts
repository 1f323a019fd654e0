/** A producer and a consumer, with the real node-wot. It prints what the consumer saw. */
import { createServer, type AddressInfo } from "node:net";
import http from "@node-wot/binding-http";
import { Servient } from "@node-wot/core";
import { createValidator } from "wot-compiler";
import { consume, produce } from "wot-compiler/node-wot";
import type { ThingDescription } from "wot-compiler/types";
import type { Heater } from "./heater.js";
import { heater } from "./heater.td.js";

const probe = createServer();
await new Promise<void>((resolve) => probe.listen(0, "127.0.0.1", resolve));
const { port } = probe.address() as AddressInfo;
await new Promise((resolve) => probe.close(resolve));

const server = new Servient();
server.addServer(new http.HttpServer({ address: "127.0.0.1", port, baseUri: `http://127.0.0.1:${port}` }));
const withoutForms = (_: string, value: unknown) => (_ === "forms" ? undefined : value);
const init: typeof heater = JSON.parse(JSON.stringify(heater, withoutForms));
const device = await produce(await server.start(), init);
let mode: "eco" | "boost" = "eco";
const traces: boolean[] = [];
device
  .setPropertyReadHandler("temperature", async (options) => (options?.uriVariables?.unit === "F" ? 68 : 20))
  .setPropertyReadHandler("mode", async () => mode)
  .setPropertyReadHandler("range", async (options) => {
    if (options?.uriVariables?.trace !== undefined) traces.push(options.uriVariables.trace);
    return [5, 30];
  })
  .setPropertyWriteHandler("mode", async (value) => void (mode = await value.value()))
  .setActionHandler("heat", async (input) => ({ state: (await input.value()).to > 20 ? "heating" : "idle" }))
  .setActionHandler("reset", async () => {
    mode = "eco";
  })
  .setEventSubscribeHandler("overheated", async () => void setTimeout(() => device.emitEvent("overheated", 95), 50));
await device.expose();

const published: ThingDescription = device.getThingDescription();
const parsed = await (await createValidator()).parse(published);
if (!parsed.valid || parsed.kind !== "td") throw new Error(JSON.stringify(parsed.findings));
const forms = Object.values(parsed.document.properties ?? {}).flatMap((property) => property.forms);
if (forms.some(({ href }) => !href.startsWith(`http://127.0.0.1:${port}/`))) throw new Error("Not on loopback");

const client = new Servient();
client.addClientFactory(new http.HttpClientFactory());
const wot = await client.start();
const thing = await consume<Heater>(wot, parsed.document);

const fahrenheit: number = await (await thing.readProperty("temperature", { uriVariables: { unit: "F" } })).value();
for (const trace of [false, true]) await thing.readProperty("range", { uriVariables: { trace } });
await thing.writeProperty("mode", "boost");
const some = await thing.readMultipleProperties(["mode", "range"]);
const written: "eco" | "boost" | undefined = await some.get("mode")?.value();
const range: [number, number] | undefined = await some.get("range")?.value();
const { state } = await (await thing.invokeAction("heat", { to: 22 })).value();
await thing.invokeAction("reset");
const plain = await (await (await wot.consume(parsed.document)).readProperty("mode")).value();
const event = await new Promise<number>((resolve) =>
  thing.subscribeEvent("overheated", (data) => resolve(data.value())),
);

console.log(JSON.stringify({ fahrenheit, written, range, state, plain, event, traces }));
process.exit();
