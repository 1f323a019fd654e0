import { HttpServer } from "@node-wot/binding-http";
import { Servient } from "@node-wot/core";
import { expect, onTestFinished, test } from "vitest";
import { wotcAsync } from "../support/server.js";
import { jsonLines } from "../support/inputs/things.js";

test("the commands read a Thing that node-wot serves", async () => {
  const [servient, server] = [new Servient(), new HttpServer({ address: "127.0.0.1", port: 0 })];
  servient.addServer(server);
  const wot = await servient.start();
  onTestFinished(() => servient.shutdown());
  await (await wot.produce({ title: "lamp", properties: { level: { type: "integer", readOnly: true } } })).expose();
  const host = `127.0.0.1:${server.getPort()}`;
  const run = (command, ...flags) => wotcAsync([command, `http://${host}/lamp`, "--fetch", host, ...flags]);

  expect(jsonLines((await run("validate", "--format", "json")).stdout)).toMatchObject([
    { file: `http://${host}/lamp`, valid: true },
  ]);
  expect((await run("expand")).stdout).toContain('<https://www.w3.org/2019/wot/td#name> "level"');
  expect((await run("security")).stdout).toMatch(/level +readproperty .*nosec/);
  expect((await run("types", "--name", "Lamp")).stdout).toContain("level");
});
