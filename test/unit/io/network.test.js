/** @module-tag slow */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { folderWith, WOTC } from "../../support/cli.js";
import { TD_CONTEXT, thing } from "../../support/inputs/things.js";

/** Notes and refuses every way to the network, on every thread. */
const GUARD = `
  const refuse = (name) => () => {
    require("node:fs").appendFileSync("attempts", name + "\\n");
    throw new Error("refused");
  };
  const [net, dns, dgram] = ["net", "dns", "dgram"].map((name) => require("node:" + name));
  net.Socket.prototype.connect = refuse("connect");
  net.Server.prototype.listen = refuse("listen");
  dgram.Socket.prototype.bind = refuse("bind");
  for (const api of [dns, dns.promises])
    for (const name of Object.keys(api)) if (/^(lookup|resolve|reverse)/.test(name)) api[name] = refuse(name);
  globalThis.fetch = refuse("fetch");`;

let connections = 0;
const server = createServer((_, response) => response.end('{"@context":{"ex":"urn:ex:"}}'));
await once(server.on("connection", () => connections++).listen(0, "127.0.0.1"), "listening");
afterAll(() => void server.close());
const host = `127.0.0.1:${server.address().port}`;
const url = (name) => `http://${host}/${name}`;

const context = [TD_CONTEXT, url("context.jsonld"), { "@import": url("imported.jsonld") }];
const FILES = {
  "guard.cjs": GUARD,
  attempts: "",
  "a.td.json": thing({
    "@context": context,
    links: [{ rel: "type", href: url("type.tm.json"), type: "application/tm+json" }],
    properties: { on: { forms: [{ href: url("on") }] } },
  }),
  "a.tm.json": thing({
    "@context": context,
    "@type": "tm:ThingModel",
    links: ["tm:extends", "tm:submodel"].map((rel) => ({ rel, href: url("other.tm.json") })),
    properties: { on: { "tm:ref": url("other.tm.json#/properties/on") } },
  }),
  "a.nq": `<${url("a")}> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <https://www.w3.org/2019/wot/td#Thing> .\n`,
  "a.ttl": `@prefix owl: <http://www.w3.org/2002/07/owl#> .\n@prefix ex: <${url("ns#")}> .\nex: a owl:Ontology ; owl:imports <${url("more.ttl")}> .\nex:Pump a owl:Class .\n`,
  "context.jsonld": { "@context": [url("context.jsonld"), { ex: url("ns#") }] },
};

async function run(command, node = ["--require", "./guard.cjs"]) {
  const cwd = folderWith(FILES);
  const child = spawn(process.execPath, [...node, WOTC, ...command.split(" ")], {
    cwd,
    stdio: ["ignore", "ignore", "pipe"],
  });
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  const [status] = await once(child, "close");
  return { status, stderr, attempts: readFileSync(join(cwd, "attempts"), "utf8") };
}

test.each([
  "validate a.td.json a.tm.json a.nq",
  "validate a.td.json a.tm.json --engine reference",
  "expand a.td.json",
  "expand a.td.json --engine reference --format jsonld",
  "compact a.nq",
  "security a.tm.json",
  "instantiate a.tm.json",
  "lint a.ttl context.jsonld",
  "diff a.ttl a.ttl",
  "build a.ttl --no-bundled --out out",
])("wotc %s opens no socket", async (command) => {
  const before = connections;
  const { status, stderr, attempts } = await run(command);
  expect([0, 1], stderr).toContain(status);
  expect([attempts, connections]).toEqual(["", before]);
});

test("with --fetch, both the guard and the server see it", async () => {
  const [command, before] = [`validate a.td.json --fetch ${host}`, connections];
  expect((await run(command)).attempts).toContain("fetch");
  await run(command, []);
  expect(connections).toBeGreaterThan(before);
});
