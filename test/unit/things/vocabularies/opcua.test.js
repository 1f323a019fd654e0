import { describe, expect, test } from "vitest";
import { withContext } from "#src/things/rules/examples.js";
import { withVariable } from "#src/things/vocabularies/opcua/examples.js";
import { findingsOf } from "../../../support/findings.js";
import { patched } from "../../../support/inputs/things.js";

const UAV = "http://opcfoundation.org/UA/WoT-Binding/";
const rulesOf = async (...patches) => (await findingsOf(patched(...patches))).map((each) => each.replace(/ \/.*/, ""));

function grammar(name, patchOf, verdicts) {
  const rows = Object.entries(verdicts).flatMap(([verdict, texts]) => texts.map((text) => [text, verdict]));
  test.each(rows)(`${name} %j: %s`, async (text, verdict) => {
    expect(await rulesOf(patchOf(text))).toEqual(verdict === "fine" ? [] : [verdict]);
  });
}

grammar("NodeId", (text) => withVariable({ "uav:mapToNodeId": text }), {
  fine: ["i=85", "s=Flow", "ns=2;s=a;b=c", "nsu=urn:a%3Bb;s=Tank 1", "ns=2;b=AQID", "ns=2;s=温度"],
  "error uav-node-id": ["85", "ns=2", "ns=a;i=1", "i=-1", "i=5;ns=2", "ns=2; i=5", "nsu=urn:a;b;i=1", "g=1234", "b=A"],
  "warning uav-namespace-index": ["ns=7;i=1"],
});

grammar("QualifiedName", (text) => withVariable({ "uav:browseName": text }), {
  fine: ["EURange", "2:Speed", "0:Name", "2:a:b", "nsu=urn:m;a;b"],
  "warning uav-qualified-name": ["", "2:", "a\tb", "nsu=http://opcfoundation.org/UA/;EURange"],
  "warning uav-namespace-index": ["7:Speed"],
});

grammar("browse path", (text) => withVariable({}, { "uav:browsePath": text }), {
  fine: ["/Objects/2:Line/2:Speed", "/2:Tank.2:Level", "/2:V1&.2", "<#!HasComponent>2:Line", "/2:Line/"],
  "error uav-browse-path": ["Objects/2:Line", "/pump:Speed", "/2:A//2:B", "/2:R&D", "<!#HasChild>X"],
  "warning uav-namespace-index": ["/Objects/7:Line"],
});

grammar("href", (href) => withVariable({}, { href }), {
  fine: [
    "opc.tcp://plc:4840/UA/Line/?id=i=2258",
    "opc.tcp://plc:4840/?id=nsu=http://ex.example/m%23;s=R%26D",
    "opc.tcp://plc:4840/?id=ns=2;s=Tank 温度",
    "opc.tcp://plc:4840/?id=ns=2;b=a+b/",
    "https://plc.example/ns=2;i=7",
  ],
  "error uav-href": ["opc.tcp://plc:4840/ns=2;i=7", "opc.tcp://plc:4840/?id=s=R&D", "opc.tcp://plc:4840/?id=s=a#b"],
  "error uav-node-id": ["opc.tcp://plc:4840/?id=7", "opc.tcp://plc:4840/?id=i=4294967296"],
  "warning uav-href-pattern": ["opc.tcp://plc:4840?id=i=7", "opc.tcp://plc/?id=i=7"],
});

test("a form is an OPC UA form by its resolved href", async () => {
  const relative = withVariable({}, { href: "level" });
  expect(await rulesOf(relative, { base: "https://plc.example/" })).toEqual([]);
  expect(await rulesOf(relative, { base: "opc.tcp://plc.example:4840" })).toEqual(["error uav-href"]);
});

describe("a wrong NodeId is found", () => {
  const withPrefix = (declared, prefix) =>
    patched({ [`${prefix}:componentOf`]: ["85"] }, declared ? withContext(declared) : {});

  test("under another prefix for the namespace", async () => {
    expect(await findingsOf(withPrefix({ ua: UAV }, "ua"))).toEqual(["error uav-node-id /ua:componentOf/0"]);
  });

  test("with uav undeclared", async () => {
    expect(await findingsOf(withPrefix(undefined, "uav"))).toEqual([
      "warning prefix-undeclared /uav:componentOf",
      "error uav-node-id /uav:componentOf/0",
    ]);
  });

  test("with uav bound to another namespace, as a warning", async () => {
    expect(await findingsOf(withPrefix({ uav: "https://other.example/" }, "uav"))).toEqual([
      "warning prefix-rebound /@context/1/uav",
      "warning uav-node-id /uav:componentOf/0",
    ]);
  });
});

test("terms of the 1.1 draft get one notice", async () => {
  expect(await rulesOf(withVariable({ "uav:valueRank": 1, "uav:scaleFactor": 2 }))).toEqual(["info term-draft"]);
});
