// Builds dist/: the compiled source, and what is generated from the bundled ontologies.
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { bundleWeb } from "./bundle-web.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, [createRequire(import.meta.url).resolve("typescript/bin/tsc")], { stdio: "inherit" });
chmodSync("dist/cli/main.js", 0o755);
await bundleWeb();

const { buildModel } = await import("../dist/model/build.js");
const { emitArtefacts } = await import("../dist/emit/artefacts.js");
const { loadSources, proposalNames } = await import("../dist/node/sources.js");
const { changedMembers } = await import("../dist/validate/proposals.js");

function modelWith(proposals) {
  const { model, findings } = buildModel(loadSources({ with: proposals }));
  for (const { file, line, column, message } of findings) console.error(`${file}:${line}:${column}: ${message}`);
  if (findings.length > 0) process.exit(1);
  return model;
}

// With the models as JSON, no command has to parse Turtle unless it is given some.
const model = modelWith([]);
write("dist/generated/model.js", `export default JSON.parse(${JSON.stringify(JSON.stringify(model))});\n`);
const changes = {};
for (const name of proposalNames()) {
  const changed = modelWith([name]);
  write(`dist/generated/proposals/${name}.json`, JSON.stringify(changed));
  changes[name] = changedMembers(model, changed);
}
write("dist/generated/proposals.json", JSON.stringify(changes));

for (const [path, text] of Object.entries(emitArtefacts(model))) write(`dist/generated/${path}`, text);
write("dist/generated/types/index.js", "export {};\n");
