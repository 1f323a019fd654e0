// Builds dist/: the compiled source, and what is generated from the bundled ontologies.
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { bundleCli, cacheCli } from "./bundle-cli.js";
import { bundleLibrary } from "./bundle-library.js";
import { bundleWeb } from "./bundle-web.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

rmSync("dist", { recursive: true, force: true });
const tsc = fileURLToPath(import.meta.resolve("typescript/bin/tsc"));
if (spawnSync(process.execPath, [tsc], { stdio: "inherit" }).status !== 0) process.exit(1);
await bundleCli();
for (const [name, text] of Object.entries(await bundleWeb())) write(`dist/generated/web/${name}`, text);

const { emitArtefacts } = await import("#src/compiler/emit/artefacts.js");
const { bundledModel, prebuiltFile, prebuiltNames } = await import("./prebuild.js");

for (const name of prebuiltNames()) write(`dist/generated/prebuilt/${name}`, prebuiltFile(name));
write(
  "dist/api/bundled-model.js",
  `export default JSON.parse(${JSON.stringify(prebuiltFile("bundled.model.json"))});\n`,
);
for (const [path, text] of Object.entries(emitArtefacts(bundledModel()))) write(`dist/generated/${path}`, text);
write("dist/generated/types/index.js", "export {};\n");
write("dist/api/document-types.d.ts", 'export * from "../generated/types/index.js";\n');
for (const [path, text] of Object.entries(await bundleLibrary())) write(`dist/lib/${path}`, text);
await cacheCli();
