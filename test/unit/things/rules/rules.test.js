import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { mergePatch } from "#src/base/json/merge-patch.js";
import { createValidator } from "#src/index.js";
import { MINIMAL_TD, withProperty } from "#src/things/rules/examples.js";
import { EXAMPLE_FILES } from "#src/things/thing-models/rule-descriptions.js";
import { CATALOGUE } from "#src/things/validate/catalogue.js";
import { folderWith } from "../../../support/cli.js";

describe.each(Object.values(CATALOGUE).flat())("$id", ({ id, severity, proposal, vocab, failing, passing }) => {
  async function findingsOf(example) {
    const source = example.constructor === Object ? mergePatch(MINIMAL_TD, example) : example;
    const validator = await createValidator({
      with: proposal && [proposal],
      vocab: vocab && [{ file: "units.ttl", content: vocab }],
    });
    return (await validator.validate(source, { file: join(folderWith(EXAMPLE_FILES), "example.json") })).findings;
  }

  test("is all that its failing example breaks", async () => {
    const found = (await findingsOf(failing)).map((finding) => `${finding.severity} ${finding.rule}`);
    expect([...new Set(found)]).toEqual([`${severity} ${id}`]);
  });

  test("lets its passing example pass", async () => {
    expect(await findingsOf(passing)).toEqual([]);
  });
});

test("an unknown term's suggestion is one that may stand in its place", async () => {
  const document = mergePatch(MINIMAL_TD, withProperty({}, { "htv:method": "GET" }));
  const { findings } = await (await createValidator()).validate(document);
  expect(findings).toMatchObject([{ message: expect.stringContaining('Did you mean "htv:methodName"?') }]);
});
