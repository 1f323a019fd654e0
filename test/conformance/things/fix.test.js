import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createValidator } from "#src/index.js";
import { mendSoundly } from "../../support/judging/mending.js";
import { readCorpus, readField } from "../../support/shared.js";

const files = [...readCorpus(), ...readField()].map(({ path }) => path);

test("real documents are mended soundly, and two in five of those with a warning then have none", async () => {
  const validator = await createValidator();
  const warns = ({ findings }) => findings.some(({ severity }) => severity === "warning");
  let [before, after] = [0, 0];
  for (const file of files) {
    const text = readFileSync(file, "utf8");
    const report = await validator.validate(text, { file });
    const mended = await mendSoundly(text, { file });
    [before, after] = [before + warns(report), after + warns(mended)];
    // Every line that no finding's edit touches is still there.
    const edits = mended.fixed.flatMap(({ fix }) => fix.edits);
    const kept = new Set(mended.text.split("\n"));
    const gone = text
      .replace(/^\ufeff/, "")
      .split("\n")
      .filter((line) => !kept.has(line));
    expect(gone.length, file).toBeLessThanOrEqual(
      edits.reduce((lines, { line, endLine }) => lines + endLine - line + 1, 0),
    );
  }
  console.log(`${files.length} documents: ${before} with a warning, and ${after} after fix`);
  expect(after / before).toBeLessThan(0.6);
});
