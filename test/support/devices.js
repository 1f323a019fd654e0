/** A Modbus device and an MQTT broker on loopback, and node-wot as their client. Each lasts until the test ends. */
import { once } from "node:events";
import { createRequire } from "node:module";
import { createServer } from "node:net";
import { setTimeout } from "node:timers/promises";
import { onTestFinished } from "vitest";

const require = createRequire(import.meta.url);

// As it shuts down, node-wot unsubscribes and closes the connection at once, and leaves the rejection unhandled.
const { prototype: pool } = require("@node-wot/binding-mqtt/dist/mqtt-message-pool.js").default;
pool.end = function () {
  return this.client?.endAsync(true);
};

async function listen(onConnection) {
  const sockets = new Set();
  const server = createServer((socket) => {
    sockets.add(socket.on("error", () => undefined));
    onConnection(socket);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return `127.0.0.1:${server.address().port}`;
}

/** The most values in one request, by function code, from the Modbus Application Protocol V1.1b3. */
const MOST = { 1: 2000, 2: 2000, 3: 125, 4: 125, 5: 1, 6: 1, 15: 1968, 16: 123 };

/** All its bits are set, and its two tables of registers are one. It refuses what the protocol does not allow. */
export async function modbusDevice() {
  const registers = Buffer.alloc(2 * 65_536);
  const answer = (request) => {
    const [code, address] = [request[0], request.readUInt16BE(1)];
    const count = MOST[code] === 1 ? 1 : request.readUInt16BE(3);
    if (!(count >= 1 && count <= MOST[code])) return [code | 0x80, 3];
    if (address + count > 65_536) return [code | 0x80, 2];
    if (code <= 2) return [code, Math.ceil(count / 8), ...Buffer.alloc(Math.ceil(count / 8), 1)];
    if (code <= 4) return [code, 2 * count, ...registers.subarray(2 * address, 2 * (address + count))];
    if (code === 6 || code === 16) request.copy(registers, 2 * address, code === 6 ? 3 : 6);
    return request.subarray(0, 5);
  };
  const host = await listen((socket) =>
    socket.on("data", (frame) => {
      const body = answer(frame.subarray(7));
      socket.write(Buffer.from([...frame.subarray(0, 4), 0, body.length + 1, frame[6], ...body]));
    }),
  );
  return { host, registers };
}

/** `published` has the topics that clients have published to. */
export async function mqttBroker() {
  const broker = require("aedes")();
  const published = [];
  broker.on("publish", ({ topic }, client) => client && published.push(topic));
  onTestFinished(() => new Promise((resolve) => broker.close(resolve)));
  return { host: await listen(broker.handle), broker, published };
}

/** The Thing as node-wot consumes it, with the version of its core that the binding was made for. */
export async function consumeWith(binding, factory, td) {
  const { Servient } = createRequire(require.resolve(`@node-wot/${binding}`))("@node-wot/core");
  const servient = new Servient();
  const clients = new (require(`@node-wot/${binding}`)[factory])();
  servient.addClientFactory(clients);
  onTestFinished(() => Promise.race([servient.shutdown(), setTimeout(1000)]));
  return (await servient.start()).consume(structuredClone(td));
}
