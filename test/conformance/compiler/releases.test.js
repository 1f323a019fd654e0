import { describe, expect, test } from "vitest";
import { diff, lint } from "#src/index.js";
import { shared } from "../../support/shared.js";

const ALONE = { bundled: false };
const [FIRST, SECOND, DRAFT] = ["releases/1.0", "releases/1.1", "editors-draft"].map((folder) => shared("w3c", folder));
const messagesOn = ({ changes }, subject) =>
  changes
    .filter((change) => change.subject === subject)
    .map(({ message }) => message)
    .join("\n");

describe("from 1.0 to 1.1", async () => {
  const result = await diff(FIRST, SECOND, ALONE);

  test("no term is renamed or removed", () => {
    expect(result.changes.filter(({ message }) => /^Was named|term is gone/.test(message))).toEqual([]);
  });

  test.each([
    ["title", "Its IRI is <https://www.w3.org/2019/wot/td#title>, and was <http://purl.org/dc/terms/title>."],
    ["titles", "#titleInLanguage>, and mapped it to <http://purl.org/dc/terms/title>."],
    ["securityDefinitions", "Was only a name in the context"],
    ["scheme", 'now allows "combo" and "auto", and no longer has "cert", "pop" and "public"'],
    ["schema:", "has lost the prefix"],
  ])("%s: %s", (subject, message) => {
    expect(messagesOn(result, subject)).toContain(message);
  });

  test("the wrong default is a warning", () => {
    expect(result.findings).toContainEqual(
      expect.objectContaining({ rule: "ontology-default", severity: "warning", line: 1345 }),
    );
  });
});

test("from 1.1 to the draft, four changes can break something, and a new requirement has its line", async () => {
  const { changes } = await diff(SECOND, DRAFT, ALONE);
  expect(changes.filter(({ breaksPrograms }) => breaksPrograms).map(({ subject }) => subject)).toEqual([
    "htv:",
    "contentType",
    "contentType",
    "td:hasConfigurationInstance",
  ]);
  expect(changes.find(({ message }) => message.includes("wot-next/td in order to"))).toMatchObject({
    subject: "Thing",
    line: 204,
  });
});

test.each([
  [SECOND, ALONE, "ontology-default", ['error The default false is not a value that "contentType" allows']],
  [
    DRAFT,
    ALONE,
    "ontology-parents",
    ["warning The shape has td:PropertyAffordance below td:InteractionAffordance and jsonschema:DataSchema"],
  ],
  [shared("w3c/bindings/modbus"), {}, "ontology-example", ['warning "modv:address"', 'warning "modv:unitID"']],
  [shared("w3c/bindings/coap"), {}, "ontology-example", []],
])("lint on %s", async (folder, options, rule, expected) => {
  const findings = (await lint({ files: [folder], ...options })).flatMap((report) => report.findings);
  expect(
    findings.filter((each) => each.rule === rule).map(({ severity, message }) => `${severity} ${message}`),
  ).toEqual(expected.map((start) => expect.stringContaining(start)));
});
