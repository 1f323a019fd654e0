/** `diff` and `normalize` on real documents and their histories. */
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { createValidator, diff, normalize } from "#src/index.js";
import { readCorpus, readField, shared } from "../../support/shared.js";

async function history(name) {
  const files = readdirSync(shared("versions", name))
    .sort()
    .map((file) => shared("versions", name, file));
  const steps = [];
  for (const [place, file] of files.slice(1).entries()) {
    const { step, changes } = await diff(files[place], file);
    steps.push([step, ...new Set(changes.map(({ verdict }) => verdict))].join(" "));
  }
  return steps;
}

test("the calculator's model", async () => {
  expect(await history("calculator")).toMatchInlineSnapshot(`
    [
      "minor safe",
      "major breaks may-break safe",
      "major breaks",
      "patch safe",
      "major breaks safe",
      "major breaks",
      "none",
      "none",
    ]
  `);
});

test("the elevator's description", async () => {
  expect(await history("modbus-elevator")).toMatchInlineSnapshot(`
    [
      "major breaks safe",
      "major may-break",
      "major may-break",
      "major may-break",
      "none",
      "major may-break",
      "none",
    ]
  `);
});

test("Ditto's two octopus models, with their submodels", async () => {
  const [old, now] = ["1.0.0", "1.1.0"].map((version) =>
    shared("field/ditto/octopus", `octopus-suite-edition-${version}.tm.jsonld`),
  );
  const map = { "https://eclipse-ditto.github.io/ditto-examples/wot/models/": shared("field/ditto") };
  const { changes, things } = await diff(old, now, { map });
  expect([changes.map(({ verdict, subject }) => `${verdict} ${subject}`), things[0].version]).toMatchInlineSnapshot(`
    [
      [
        "safe property "sensorUpdateInterval"",
        "safe property "dimmer-level" of submodel "LeftLED"",
        "safe property "dimmer-level" of submodel "RightLED"",
        "safe submodel "LeftLED"",
        "safe submodel "RightLED"",
      ],
      {
        "new": "1.1.0",
        "old": "1.0.0",
        "step": "minor",
      },
    ]
  `);
});

test("each valid TD normalizes to a valid one with no new warning, which is no change and stays as it is", async () => {
  const validator = await createValidator();
  const warningsOf = ({ findings }) => findings.filter(({ severity }) => severity !== "info").map(({ rule }) => rule);
  let count = 0;
  for (const { path, text } of [...readCorpus(), ...readField()]) {
    const first = await normalize(text);
    if (!first.valid) continue;
    count++;
    // A form with one method and no "op" has two operations by default, which shows once they are spelt out.
    const known = [...warningsOf(first), "binding-multiple-ops"];
    const fresh = warningsOf(await validator.validate(first.text)).filter((rule) => !known.includes(rule));
    const changes = (await diff(text, first.text)).changes.map(({ pointer, message }) => `${pointer} ${message}`);
    expect.soft({ fresh, changes }, path).toEqual({ fresh: [], changes: [] });
    expect.soft((await normalize(first.text)).text, path).toBe(first.text);
  }
  expect(count).toBeGreaterThan(430);
});
