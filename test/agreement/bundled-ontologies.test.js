import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lint } from "#src/index.js";
import { ROOT } from "../support/cli.js";

const names = readdirSync(join(ROOT, "ontology"), { recursive: true }).filter((name) => name.endsWith(".ttl"));

test.each(names)("%s is clean on its own, against the others", async (name) => {
  const file = join(ROOT, "ontology", name);
  expect(await lint({ files: [file] })).toEqual([{ file, kind: "ontology", valid: true, findings: [] }]);
});
