// How dist/lib reaches its dependencies. Node and bundlers always get the installed ones, so that what `npm audit` and
// `overrides` see is what runs.
import { build } from "esbuild";
import { licenceComment } from "./licences.js";

/** ES modules, which Jest can't `require`. It gets a copy of each in CommonJS. */
const ES_MODULES = ["@hpcc-js/wasm-graphviz", "@rdfjs/data-model", "parse5", "rdf-validate-shacl"];
const copyOf = (name) => `copies/${name.replace("@", "").replace("/", "-")}.js`;

/**
 * The `imports` of dist/lib. Bundlers have the condition `module`. Node has `module-sync` where it can `require` an ES
 * module. Node and Jest have `node-addons`, and no bundler does.
 */
export const IMPORTS = {
  ...Object.fromEntries(
    ES_MODULES.map((name) => [`#${name}`, { module: name, "module-sync": name, default: `./${copyOf(name)}` }]),
  ),
  // Its `main` is a UMD file, whose imports no bundler can follow. Its other build is for bundlers alone.
  "#jsonc-parser": {
    module: "jsonc-parser/lib/esm/main.js",
    "module-sync": "jsonc-parser",
    "node-addons": "jsonc-parser",
    default: "jsonc-parser/lib/esm/main.js",
  },
};

/** What dist/lib requires for a dependency. */
export function requiredAs(name) {
  // The `main` of handlebars adds to `require.extensions`, which bundlers warn of.
  if (name === "handlebars") return "handlebars/dist/cjs/handlebars.js";
  return `#${name}` in IMPORTS ? `#${name}` : name;
}

async function copy(name) {
  const { outputFiles, metafile } = await build({
    entryPoints: [name],
    bundle: true,
    write: false,
    format: "cjs",
    platform: "node",
    target: "node20",
    minify: true,
    metafile: true,
    logLevel: "warning",
  });
  return [copyOf(name), outputFiles[0].text + licenceComment(Object.keys(metafile.inputs))];
}

/** The text of each copy, by its path in dist/lib. */
export async function copies() {
  return Object.fromEntries(await Promise.all(ES_MODULES.map(copy)));
}
