// Bundles the scripts of the generated site. They are classic scripts, since a page at file:// can't load modules.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, resolve } from "node:path";
import { build } from "esbuild";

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
  const { outputFiles } = await build({
    write: false,
    entryPoints: ["src/site/scripts/check.ts", "src/site/scripts/search.ts"],
    outdir: "dist/generated/web",
    bundle: true,
    format: "iife",
    target: "es2022",
    minify: true,
    plugins: [withoutReferenceEngines],
    logLevel: "warning",
  });
  // Users publish this bundle with their sites, so it carries the licence of the one library in it.
  const licence = readFileSync(createRequire(import.meta.url).resolve("jsonc-parser/LICENSE.md"), "utf8");
  const scripts = Object.fromEntries(outputFiles.map(({ path, text }) => [basename(path), text]));
  scripts["check.js"] += `/*! Includes jsonc-parser.\n\n${licence.replaceAll("\r", "")}*/\n`;
  return scripts;
}
