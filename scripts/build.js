// Builds dist/: the compiled source, what is generated from the bundled ontologies, and of both what the package ships.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { brotliCompressSync, constants } from "node:zlib";
import { bundleLibrary } from "./bundle-library.js";
import { bundleWeb } from "./bundle-web.js";
import { copies } from "./dependencies.js";
import { proposalNames } from "./proposals.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function write(path, text, mode) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode });
}

const packed = { files: {}, models: {} };

/** Adds files to those that the code carries along, as `src/io/unpack.ts` reads them. */
function pack(files, kind = "files") {
  const params = { [constants.BROTLI_PARAM_QUALITY]: 9 };
  for (const [path, content] of files) packed[kind][path] = brotliCompressSync(content, { params }).toString("base64");
  write(`dist/io/packed-${kind}.js`, `export default ${JSON.stringify(packed[kind], null, 1)};\n`);
}

function filesBelow(folder) {
  const paths = readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name.replaceAll(sep, "/")}`);
  return paths.filter((path) => /\.(ttl|hbs|css)$/.test(path)).map((path) => [path, readFileSync(path)]);
}

rmSync("dist", { recursive: true, force: true });
const tsc = fileURLToPath(import.meta.resolve("typescript/bin/tsc"));
if (spawnSync(process.execPath, [tsc], { stdio: "inherit" }).status !== 0) process.exit(1);
pack([...filesBelow("ontology"), ...filesBelow("templates")].sort(([a], [b]) => (a < b ? -1 : 1)));

pack([["proposal-names.json", JSON.stringify(proposalNames())]], "models");

// These run the code that has just been compiled, on the ontologies that have just been packed.
const { deltaBetween } = await import("#src/base/json/delta.js");
const { emitArtefacts } = await import("#src/compiler/emit/artefacts.js");
const { bundledModel, modelFiles, prebuiltFile, statementFiles } = await import("./prebuild.js");
const { projectSchema } = await import("#src/io/project/schema.js");
const { emitHtml } = await import("#src/site/site.js");

/** What Graphviz answers for the bundled vocabularies' figures, so that a user's build seldom has to load it. */
async function bundledLayouts() {
  const sources = filesBelow("templates").filter(([file]) => file.endsWith(".hbs"));
  const templates = new Map(sources.map(([file, text]) => [basename(file, ".hbs"), { file, text: String(text) }]));
  const layouts = new Map();
  await emitHtml(bundledModel(), { templates, layouts, styles: "", searchScript: "", checkScript: "" }, {});
  return JSON.stringify([...layouts]);
}

pack(
  modelFiles().map((name) => [name, prebuiltFile(name)]),
  "models",
);
pack(statementFiles().map((name) => [`prebuilt/${name}`, prebuiltFile(name)]));
pack(Object.entries(await bundleWeb()).map(([name, text]) => [`web/${name}`, text]));
pack([["prebuilt/layouts.json", await bundledLayouts()]]);
const parsing = (name) => `/* @__PURE__ */ JSON.parse(${JSON.stringify(prebuiltFile(name))})`;
write(
  "dist/io/browser-model.js",
  `export const model = ${parsing("bundled.model.json")};\nexport const proposals = ${parsing("proposals.json")};\n`,
);
const leanModel = (name) => JSON.parse(prebuiltFile(`${name}.model.json`));
const deltas = proposalNames().map((name) => [name, deltaBetween(leanModel("bundled"), leanModel(name))]);
write("dist/io/browser-proposals.js", `export default ${JSON.stringify(Object.fromEntries(deltas))};\n`);
const ontologies = filesBelow("ontology").filter(([path]) => !path.startsWith("ontology/report/"));
write(
  "dist/io/browser-files.js",
  `export default ${JSON.stringify(Object.fromEntries(ontologies.map(([path, text]) => [path, String(text)])))};\n`,
);
for (const [path, text] of Object.entries(emitArtefacts(bundledModel()))) {
  // Indentation is more than half of the schemas' size, and the package's copies are for tools to read.
  write(`dist/generated/${path}`, path.startsWith("schema/") ? `${JSON.stringify(JSON.parse(text))}\n` : text);
}
write("dist/generated/schema/wotc.schema.json", `${JSON.stringify(projectSchema(), null, 2)}\n`);
write("dist/generated/types/index.js", "export {};\n");
write("dist/api/document-types.d.ts", 'export * from "../generated/types/index.js";\n');
for (const [path, text] of Object.entries(await bundleLibrary())) write(`dist/lib/${path}`, text);
for (const [path, text] of Object.entries(await copies())) write(path, text);
write("dist/bin/wotc.cjs", '#!/usr/bin/env node\nrequire("../code/command.cjs");\n', 0o755);
