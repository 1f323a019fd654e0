// Bundles the scripts of the generated site. They are classic scripts, since a page at file:// can't load modules.
import { basename, resolve } from "node:path";
import { build } from "esbuild";
import { licenceComment } from "./licences.js";

/** The core loads jsonld.js, n3 and rdf-validate-shacl only through these two modules, and only on demand. */
const withoutReferenceEngines = {
  name: "without-reference-engines",
  setup(bundler) {
    const filter = /\/(jsonld|shacl)\/reference-engine\.js$/;
    bundler.onResolve({ filter }, () => ({ path: resolve("src/site/scripts/no-reference.ts") }));
  },
};

/** The text of each script by its file name. */
export async function bundleWeb() {
  const { outputFiles, metafile } = await build({
    write: false,
    entryPoints: ["src/site/scripts/check.ts", "src/site/scripts/search.ts"],
    outdir: "web",
    bundle: true,
    format: "iife",
    target: "es2022",
    minify: true,
    metafile: true,
    plugins: [withoutReferenceEngines],
    logLevel: "warning",
  });
  const scripts = Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), text]));
  // Users publish this bundle with their sites, so it carries the licences of the libraries in it.
  scripts["check.js"] += licenceComment(Object.keys(metafile.inputs));
  return scripts;
}
