// Bundles our own modules into the command. Loading them one by one would take longer than checking a document does.
import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, existsSync } from "node:fs";
import { build } from "esbuild";
import { licencesOf } from "./licences.js";

const COMMAND = "dist/bin/wotc.cjs";
const CODE = "dist/bin/bundle.code";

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

/** The library's copies of these are one file each, which loads faster. That of jsonld.js also lacks its HTTP client. */
const vendored = {
  name: "vendored",
  setup(bundler) {
    const filter = /^(jsonld|jsonc-parser|content-type)$/;
    bundler.onResolve({ filter }, ({ path }) => ({ path: `../lib/vendor/${path}.js`, external: true }));
  },
};

/** Every run needs commander, so it goes into the bundle, where its code is stored too. */
const COMMANDER = "node_modules/commander/index.js";

export async function bundleCli() {
  await build({
    entryPoints: ["dist/cli/main.js"],
    outfile: "dist/bin/bundle.cjs",
    bundle: true,
    format: "cjs",
    platform: "node",
    packages: "external",
    alias: { commander: `./${COMMANDER}` },
    minify: true,
    // Code from V8's cache can't call import().
    supported: { "dynamic-import": false },
    // The bundle lies as deep in the package as the module that finds the package's files.
    define: { "import.meta.url": "BUNDLE_URL" },
    banner: { js: '"use strict";const BUNDLE_URL = require("node:url").pathToFileURL(__filename).href;' },
    footer: { js: `/*! Includes this library.\n\n${licencesOf([COMMANDER])}*/` },
    plugins: [defaultExports, vendored],
    logLevel: "warning",
  });
  copyFileSync("scripts/launcher.cjs", COMMAND);
  chmodSync(COMMAND, 0o755);
}

/**
 * Runs the command once, and stores the code that V8 compiled for that. It needs the prebuilt model. The input has a
 * fault for each rule, so that a run with findings starts as fast as one without.
 */
export async function cacheCli() {
  const { mergePatch } = await import("#src/base/json/merge-patch.js");
  const { MINIMAL_TD } = await import("#src/things/rules/examples.js");
  const { RULES } = await import("#src/things/validate/rule-list.js");
  const input = Object.values(RULES)
    .flat()
    .map(
      ({ failing }) => `${typeof failing === "string" ? failing : JSON.stringify(mergePatch(MINIMAL_TD, failing))}\n`,
    )
    .join("");
  const args = ["-e", `require("./${COMMAND}").storeCodeOnExit()`, "validate", "examples", "-"];
  const { status, stderr } = spawnSync(process.execPath, args, { input, encoding: "utf8" });
  if (status !== 1 || !existsSync(CODE))
    throw new Error(`The command ended with status ${status}, and not with findings alone.\n${stderr}`);
}
