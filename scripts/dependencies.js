// How dist/code reaches its dependencies. Node and bundlers always get the installed ones, so that what `npm audit` and
// `overrides` see is what runs.
//
// A few go through the `imports` of package.json. There, bundlers have the condition `module`, Node has `module-sync`
// where it can `require` an ES module, and Node and Jest have `node-addons`. So Jest gets a copy in CommonJS of each ES
// module, and bundlers get the build of jsonc-parser whose imports they can follow.
import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { licenceComment } from "./licences.js";

const { imports } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

/** What dist/code requires for a dependency. */
export function requiredAs(name) {
  // The `main` of handlebars adds to `require.extensions`, which bundlers warn of.
  if (name === "handlebars") return "handlebars/dist/cjs/handlebars.js";
  return `#${name}` in imports ? `#${name}` : name;
}

async function copy({ module: name, default: path }) {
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
  return [path, outputFiles[0].text + licenceComment(Object.keys(metafile.inputs))];
}

/** The text of each copy, by its path. */
export async function copies() {
  const copied = Object.values(imports).filter((target) => target.default?.startsWith("./"));
  return Object.fromEntries(await Promise.all(copied.map(copy)));
}
