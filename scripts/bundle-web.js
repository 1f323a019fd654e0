// Bundles the scripts of the generated site. They are classic scripts, since a page at file:// can't load modules.
import { appendFileSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { build } from "esbuild";

/** The core loads jsonld.js, n3 and rdf-validate-shacl only through these two modules, and only on demand. */
const withoutReferenceEngines = {
  name: "without-reference-engines",
  setup(bundler) {
    const filter = /\/(graph|shacl)\/reference\.js$/;
    bundler.onResolve({ filter }, () => ({ path: resolve("src/web/no-reference.ts") }));
  },
};

export async function bundleWeb() {
  await build({
    entryPoints: ["src/web/check.ts", "src/web/search.ts"],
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
  appendFileSync("dist/generated/web/check.js", `/*! Includes jsonc-parser.\n\n${licence.replaceAll("\r", "")}*/\n`);
}
