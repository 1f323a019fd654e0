import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "vitest";
import { createValidator } from "#src/index.js";
import { ROOT } from "../support/cli.js";
import { expectOneErrorEach } from "../support/inputs/mutate.js";

test("one fault in an example gives one error, at its place", async () => {
  const examples = ["lamp", "pump"].map((name) => JSON.parse(readFileSync(join(ROOT, `examples/${name}.td.json`))));
  await expectOneErrorEach(await createValidator(), examples, 1500);
});
