import { describe, expect, test } from "vitest";
import { createValidator, security } from "#src/index.js";
import { withProperty, withScheme } from "#src/things/rules/examples.js";
import { withVariable } from "#src/things/vocabularies/opcua/examples.js";
import { folderWith, wotc } from "../../../support/cli.js";
import { findingsOf } from "../../../support/findings.js";
import { patched } from "../../../support/inputs/things.js";

const DEFINITIONS = {
  securityDefinitions: {
    user: { scheme: "basic" },
    key: { scheme: "apikey", name: "key" },
    either: { scheme: "combo", oneOf: ["user", "key"] },
    both: { scheme: "combo", allOf: ["user", "key"] },
    login: { scheme: "oauth2", flow: "client", token: "https://login.example/", scopes: ["read", "admin"] },
  },
};
const USER = { definition: "user", scheme: "basic", in: "header" };
const KEY = { definition: "key", scheme: "apikey", name: "key", in: "query" };
const rowsOf = async (...patches) => (await security(patched(DEFINITIONS, ...patches))).rows;

describe("the security table", () => {
  test("has a row per operation, defaults included, with the href resolved", async () => {
    const rows = await rowsOf({ base: "https://lamp.example/api/", security: "user" }, withProperty({}, { href: "l" }));
    const row = { pointer: "/properties/level/forms/0", affordance: "level", href: "https://lamp.example/api/l" };
    const rest = { contentType: "application/json", security: USER, scopes: [] };
    const methods = Object.entries({ readproperty: "GET", writeproperty: "PUT" });
    expect(rows).toEqual(methods.map(([op, method]) => ({ ...row, op, method, ...rest })));
  });

  test("lets a form's security replace the Thing's, and spells out combos", async () => {
    const [row, ...rest] = await rowsOf(
      { security: "login" },
      withProperty({ readOnly: true }, { security: "either" }),
    );
    expect([row.security, rest]).toEqual([{ definition: "either", scheme: "combo", oneOf: [USER, KEY] }, []]);
  });

  test("reads an array of names as all of them", async () => {
    const [row] = await rowsOf({ security: ["user", "key"] }, withProperty({}));
    expect(row.security).toEqual({ scheme: "combo", allOf: [USER, KEY] });
  });

  test("gives the service and NodeId of an OPC UA form", async () => {
    const rows = await rowsOf(withVariable({}, { href: "opc.tcp://plc.example:4840/?id=ns=2;s=R%26D" }));
    expect(rows.map(({ service, nodeId }) => `${service} ${nodeId}`)).toEqual([
      "Read ns=2;s=R&D",
      "Monitor ns=2;s=R&D",
    ]);
  });

  test("ends on a combo that holds itself", async () => {
    const loop = { securityDefinitions: { both: { allOf: ["both", "key"] } }, security: "both" };
    const { valid, rows } = await security(patched(DEFINITIONS, loop, withProperty({})));
    expect([valid, rows.length]).toEqual([false, 2]);
  });

  test.each(["text", "json"])("shows no password as %s", (format) => {
    const patches = [
      withScheme({ scheme: "basic", password: "hunter2" }),
      withProperty({}, { href: "https://root:hunter2@lamp.example/" }),
    ];
    const cwd = folderWith({ "lamp.json": patched(...patches) });
    const { status, stdout, stderr } = wotc(["security", "lamp.json", "--format", format], { cwd });
    expect([status, stdout]).toEqual([1, expect.stringContaining("writeproperty")]);
    expect(stdout + stderr).not.toContain("hunter2");
  });
});

describe("a Thing-level operation", () => {
  const reading = (whole, part) => ({
    forms: [{ href: "/all", op: "readallproperties", ...whole }],
    ...withProperty({}, part),
  });

  test.each([
    [true, { security: "open" }, { security: "user" }],
    [true, { security: "either" }, { security: "user" }],
    [true, { security: "user" }, { security: "both" }],
    [true, { security: "login", scopes: "read" }, { security: "login", scopes: "admin" }],
    [false, { security: "user" }, { security: "open" }],
    [false, { security: "user" }, { security: "either" }],
    [false, { security: "both" }, { security: "user" }],
    [false, { security: "open" }, { security: "user", op: "writeproperty" }],
  ])("exposes a property: %s, under %j against %j", async (exposes, whole, part) => {
    const { findings } = await (await createValidator()).validate(patched(DEFINITIONS, reading(whole, part)));
    const warning = { rule: "security-thing-operation-exposes", message: expect.stringContaining("level") };
    expect(findings).toMatchObject(exposes ? [warning] : []);
  });
});

describe("proposals", { tags: ["slow"] }, () => {
  const noDefinitions = { securityDefinitions: null };
  const needing = {
    "inline-security": patched(noDefinitions, { security: { scheme: "basic" } }, withProperty({})),
    "predefined-nosec": patched(noDefinitions, { security: "nosec" }, withProperty({})),
    "optional-security": patched(noDefinitions, { security: null }, withProperty({})),
  };
  const all = { with: Object.keys(needing) };

  test.each(Object.entries(needing))("%s is named in the error, and then allows the document", async (name, td) => {
    const { valid, findings } = await (await createValidator()).validate(td);
    expect([valid, findings[0].message]).toEqual([false, expect.stringContaining(`--with ${name}`)]);
    for (const engine of ["compiled", "reference"]) {
      for (const options of [{ with: [name] }, all])
        expect((await findingsOf(td, { ...options, engine })).filter((each) => each.startsWith("error"))).toEqual([]);
    }
  });

  test("optional-security warns of the absence", async () => {
    expect(await findingsOf(needing["optional-security"], { with: ["optional-security"] })).toContain(
      "warning td-vocab-security--Thing",
    );
  });

  test("an inline scheme is checked, and a name beside it still needs its definition", async () => {
    const options = { with: ["inline-security"] };
    expect(await findingsOf(patched({ security: { scheme: "basic", in: "uri" } }), options)).toEqual([
      "error td-vocab-in--BasicSecurityScheme /security/in",
    ]);
    expect(await findingsOf(patched(noDefinitions, { security: [{ scheme: "psk" }, "user"] }), options)).toEqual([
      expect.stringMatching(/^error /),
    ]);
  });

  test("show in the security table", async () => {
    const found = await Promise.all(Object.values(needing).map(async (td) => (await security(td, all)).rows[0]));
    expect(found.map((row) => row.security)).toEqual([
      { scheme: "basic", in: "header" },
      { definition: "nosec", scheme: "nosec" },
      null,
    ]);
  });
});
