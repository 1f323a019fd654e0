// Bundles the scripts of the generated site. They are classic scripts, since a page at file:// can't load modules.
import { resolve } from "node:path";
import { build } from "esbuild";
import { licenceComment } from "./licences.js";

/** The core loads rdf-validate-shacl only through this module, and only on demand. */
const withoutReferenceShapes = {
  name: "without-reference-shapes",
  setup(bundler) {
    const filter = /\/shacl\/reference-engine\.js$/;
    bundler.onResolve({ filter }, () => ({ path: resolve("src/site/scripts/no-reference.ts") }));
  },
};

async function bundle(name, globalName) {
  const { outputFiles, metafile } = await build({
    write: false,
    entryPoints: [`src/site/scripts/${name}.ts`],
    bundle: true,
    format: "iife",
    globalName,
    target: "es2022",
    minify: true,
    metafile: true,
    plugins: [withoutReferenceShapes],
    logLevel: "warning",
  });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/** The text of each script by its file name. */
export async function bundleWeb() {
  const [search, page, checker] = await Promise.all([bundle("search"), bundle("check"), bundle("checker", "checker")]);
  // The page starts its workers from the text of this function.
  const asFunction = `function wotcChecker() {\n${checker.text}return checker;\n}\n`;
  // Users publish this bundle with their sites, so it carries the licences of the libraries in it.
  return {
    "search.js": search.text,
    "check.js": asFunction + page.text + licenceComment([...page.inputs, ...checker.inputs]),
  };
}
