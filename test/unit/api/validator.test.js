import { expect, test } from "vitest";
import { createValidator } from "#src/index.js";
import { thing } from "../../support/inputs/things.js";

const validator = await createValidator();

test.each([
  ["td", thing()],
  ["tm", thing({ "@type": "tm:ThingModel" })],
])("parse gives the report with a valid %s, from a value, text or bytes", async (kind, document) => {
  const text = JSON.stringify(document);
  for (const source of [document, text, Buffer.from(text)]) {
    const report = await validator.validate(source, { file: "lamp.json" });
    expect(await validator.parse(source, { file: "lamp.json" })).toEqual({ ...report, valid: true, kind, document });
  }
});

test.each([[undefined], [null], [7], [true], [10n], [Symbol()], [() => {}], [[]], ["{"], [thing({ title: 1 })]])(
  "%s is a finding, and no document",
  async (source) => {
    const parsed = await validator.parse(source);
    expect(parsed).toMatchObject({ valid: false, findings: [{ severity: "error" }] });
    expect(parsed).toStrictEqual(await validator.validate(source));
  },
);
