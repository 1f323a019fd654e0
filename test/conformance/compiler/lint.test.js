import { basename } from "node:path";
import { expect, test } from "vitest";
import { lint } from "#src/index.js";
import { shared } from "../../support/shared.js";

/** The findings of one rule in one of the files, as line and message. */
async function found(paths, name, rule) {
  const reports = await lint({ files: paths.map((path) => shared("w3c", path)) });
  const { findings } = reports.find(({ file }) => basename(file) === name);
  return findings
    .filter((finding) => finding.rule === rule)
    .map(({ line, severity, message }) => `${line} ${severity} ${message}`);
}

test("the Modbus context maps nine functions to IRIs that the ontology lacks", async () => {
  const findings = await found(["bindings/modbus"], "context.jsonld", "ontology-undefined-term");
  expect(findings).toEqual(
    Array.from({ length: 9 }, (_, place) => expect.stringMatching(`^${53 + place} error .*Did you mean`)),
  );
});

test.each([
  ["coap", 14],
  ["modbus", 2],
])("the shapes of %s bind td: to the wrong namespace", async (name, line) => {
  expect(await found([`bindings/${name}`], "mapping.ttl", "ontology-prefix")).toEqual([
    expect.stringMatching(`^${line} error .*"td:"`),
  ]);
});

test("CoAP has two shapes with no term in the context", async () => {
  expect(await found(["bindings/coap"], "mapping.ttl", "ontology-drift")).toEqual([
    expect.stringMatching(/^50 .*cov:confirmable/),
    expect.stringMatching(/^56 .*cov:minPollingInterval/),
  ]);
});

test.each([
  [["published"]],
  [["editors-draft"]],
  [["published/wotsec.ttl", "published/td-context-1.1.jsonld"]],
  [["published/td-context-1.1.jsonld"]],
])("the TD context names three schemes that are not defined: %j", async (paths) => {
  const findings = await found(paths, "td-context-1.1.jsonld", "ontology-undefined-term");
  const schemes = findings
    .filter((finding) => finding.includes("SecurityScheme,"))
    .map((finding) => /"(\w+)"/.exec(finding)[1]);
  expect(schemes).toEqual(["cert", "public", "pop"]);
});

test("the published wotsec.ttl has one fault, an escape", async () => {
  const [report] = await lint({ files: [shared("w3c/published/wotsec.ttl")] });
  expect(report).toMatchObject({
    valid: false,
    findings: [{ rule: "turtle-escape", severity: "error", line: 165, column: 3068 }],
  });
});
