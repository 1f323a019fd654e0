// Writes the generated files that are committed: the shapes and the rule reference. With --check, fails if any is stale.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { emitArtefacts } from "#src/compiler/emit/artefacts.js";
import { buildModel } from "#src/compiler/interpret/build-model.js";
import { loadSources } from "#src/io/ontologies/sources.js";
import { coverageOf, printCoverage } from "#src/things/validate/coverage.js";
import { constraintsPage, rulesPage } from "./rule-reference.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const { model } = buildModel(loadSources({}));
const files = new Map([
  ...Object.entries(emitArtefacts(model)).filter(([path]) => /^(model-)?shapes\//.test(path)),
  ["docs/coverage.md", printCoverage(coverageOf(model))],
  ["docs/rules.md", rulesPage()],
  ["docs/constraints.md", constraintsPage(model)],
]);
const FOLDERS = ["shapes", "model-shapes"];
const shapes = FOLDERS.filter(existsSync).flatMap((folder) => readdirSync(folder).map((name) => `${folder}/${name}`));
const stale = [...new Set([...files.keys(), ...shapes])].filter(
  (path) => !existsSync(path) || readFileSync(path, "utf8") !== files.get(path),
);

if (process.argv.includes("--check")) {
  for (const path of stale) console.error(`${path} is stale. Run "npm run generate".`);
  process.exitCode = stale.length > 0 ? 1 : 0;
} else {
  for (const folder of FOLDERS) mkdirSync(folder, { recursive: true });
  for (const path of stale) {
    if (files.has(path)) writeFileSync(path, files.get(path));
    else rmSync(path);
  }
}
