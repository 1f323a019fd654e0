// Bundles our own modules into the command. Loading them one by one would take longer than checking a document does.
import { writeFileSync } from "node:fs";
import { build } from "esbuild";

/** The bundle holds the text of generated TypeScript, which makes tools that look at a `bin` take it for an ES module. */
const LAUNCHER = '#!/usr/bin/env node\nrequire("./bundle.cjs");\n';

/** In CommonJS a library is required when its module first runs. These two are ES modules with a default export. */
const defaultExports = {
  name: "default-exports",
  setup(bundler) {
    bundler.onResolve({ filter: /^(rdf-validate-shacl|@rdfjs\/data-model)$/ }, ({ path, namespace }) =>
      namespace === "default-of" ? { path, external: true } : { path, namespace: "default-of" },
    );
    bundler.onLoad({ filter: /./, namespace: "default-of" }, ({ path }) => ({
      contents: `module.exports = require("${path}").default;`,
    }));
  },
};

export async function bundleCli() {
  await build({
    entryPoints: ["dist/cli/main.js"],
    outfile: "dist/bin/bundle.cjs",
    bundle: true,
    format: "cjs",
    platform: "node",
    packages: "external",
    minify: true,
    // The bundle lies as deep in the package as the module that finds the package's files.
    define: { "import.meta.url": "BUNDLE_URL" },
    banner: { js: '"use strict";const BUNDLE_URL = require("node:url").pathToFileURL(__filename).href;' },
    plugins: [defaultExports],
    logLevel: "warning",
  });
  writeFileSync("dist/bin/wotc.cjs", LAUNCHER, { mode: 0o755 });
}
