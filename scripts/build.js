// Builds dist/: the compiled source, and what is generated from the bundled ontologies.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { bundleCli } from "./bundle-cli.js";
import { bundleWeb } from "./bundle-web.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

rmSync("dist", { recursive: true, force: true });
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
if (spawnSync(process.execPath, [tsc], { stdio: "inherit" }).status !== 0) process.exit(1);
await bundleCli();
await bundleWeb();

const { buildModel } = await import("../dist/model/build.js");
const { emitArtefacts } = await import("../dist/emit/artefacts.js");
const { emitContext } = await import("../dist/emit/context.js");
const { buildShapes } = await import("../dist/emit/shapes/shapes.js");
const { modelFor } = await import("../dist/model/kinds.js");
const { loadSources, proposalNames } = await import("../dist/node/sources.js");
const { changedMembers } = await import("../dist/validate/proposals.js");

function modelWith(proposals) {
  const { model, findings } = buildModel(loadSources({ with: proposals }));
  for (const { file, line, column, message } of findings) console.error(`${file}:${line}:${column}: ${message}`);
  if (findings.length > 0) process.exit(1);
  return model;
}

/** With this, no command that reads documents has to parse Turtle or run an emitter, unless it is given a vocabulary. */
function prebuild(name, model) {
  // Descriptions and places are for pages and for findings in ontologies, and are half of a model's size.
  const lean = (key, value) =>
    key === "annotations" || (key === "examples" && value.some((each) => typeof each === "object"))
      ? []
      : key === "at" || key === "label"
        ? undefined
        : value?.iri || value?.predicate
          ? { ...value, description: undefined }
          : value;
  const parts = {
    model,
    context: emitContext(model),
    "td-shapes": buildShapes(modelFor(model, "td")),
    "tm-shapes": buildShapes(modelFor(model, "tm")),
  };
  for (const [part, value] of Object.entries(parts))
    write(`dist/generated/prebuilt/${name}.${part}.json`, JSON.stringify(value, part === "model" ? lean : undefined));
  return JSON.stringify(model, lean);
}

const model = modelWith([]);
write("dist/generated/model.js", `export default JSON.parse(${JSON.stringify(prebuild("bundled", model))});\n`);
const changes = {};
for (const name of proposalNames()) {
  const changed = modelWith([name]);
  prebuild(name, changed);
  changes[name] = changedMembers(model, changed);
}
write("dist/generated/prebuilt/proposals.json", JSON.stringify(changes));

for (const [path, text] of Object.entries(emitArtefacts(model))) write(`dist/generated/${path}`, text);
write("dist/generated/types/index.js", "export {};\n");
