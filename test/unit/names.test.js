import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { groupBy } from "#src/base/collections.js";
import { ROOT } from "../support/cli.js";

test("a name stands for one exported type, so that a search for it finds one thing", () => {
  const files = readdirSync(join(ROOT, "src"), { recursive: true }).filter((path) => path.endsWith(".ts"));
  const names = files
    // The browser's entry has the options of Node's under their released name.
    .filter((path) => path !== "browser.ts")
    .flatMap((path) => [
      ...readFileSync(join(ROOT, "src", path), "utf8").matchAll(/^export (?:interface|type|class) (\w+)/gm),
    ])
    .map(([, name]) => name);
  expect(names).toContain("Finding");
  expect([...groupBy(names, (name) => name)].filter(([, uses]) => uses.length > 1)).toEqual([]);
});
