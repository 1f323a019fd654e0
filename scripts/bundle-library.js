// Makes what users get of the modules that tsc has compiled: the code in dist/code, and the entries with their types in
// dist/lib. The command, `require` and `import` all run the one copy in CommonJS, so that a program has one WotcError.
// Modules are joined, since loading them one by one would take longer than checking a document does.
import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { decode, encode } from "@jridgewell/sourcemap-codec";
import { transform } from "esbuild";
import { rollup } from "rollup";
import { requiredAs } from "./dependencies.js";
import { libraryDeclarations } from "./library-declarations.js";

const ENTRIES = ["index", "node-wot/index"];

/** In a program that esbuild has bundled as an ES module, our dependencies can't require Node's own modules without this. */
const BUILTINS_IN_BUNDLES = `try { require("node:path"); } catch { globalThis.require = (name) => process.getBuiltinModule(name); }`;

/** Lets the source maps lead back to src/. */
const withSourceMaps = {
  name: "with-source-maps",
  load(path) {
    const code = readFileSync(path, "utf8");
    return code.includes("\n//# sourceMappingURL=") ? { code, map: readFileSync(`${path}.map`, "utf8") } : code;
  },
};

/** A stack needs the line. A mapping for each token would make the maps as large as the code. */
const mappedByLine = {
  name: "mapped-by-line",
  generateBundle(_, files) {
    const startsLine = ([, file, line], place, segments) =>
      segments[place - 1]?.[1] !== file || segments[place - 1]?.[2] !== line;
    for (const asset of Object.values(files).filter(({ fileName }) => fileName.endsWith(".map"))) {
      const map = JSON.parse(asset.source);
      const lines = decode(map.mappings).map((segments) =>
        segments.filter(startsLine).map((segment) => segment.slice(0, 4)),
      );
      asset.source = JSON.stringify({ ...map, names: [], mappings: encode(lines) });
    }
  },
};

const minified = {
  name: "minified",
  renderChunk: (code) => transform(code, { minify: true, sourcemap: true, target: "es2022" }),
};

/** A module `x.browser.js` takes the place of `x.js`. Nothing of Node may be left. */
const forBrowsers = {
  name: "for-browsers",
  resolveId(name, importer) {
    if (!importer || !name.startsWith(".")) return null;
    const variant = resolve(dirname(importer), name.replace(/\.js$/, ".browser.js"));
    return existsSync(variant) ? variant : null;
  },
  buildEnd() {
    const ofNode = [...this.getModuleIds()].find((name) => name.startsWith("node:"));
    if (ofNode) this.error(`${this.getModuleInfo(ofNode).importers[0]} imports ${ofNode}, which a browser lacks.`);
  },
};

async function bundle(input, output, plugins = []) {
  const bundled = await rollup({
    input,
    external: (name) => /^[@a-z]/.test(name) && !Object.values(input).includes(name) && !/^[a-z]:/i.test(name),
    plugins: [...plugins, withSourceMaps, mappedByLine],
    treeshake: { moduleSideEffects: false },
    onwarn(warning) {
      if (warning.code !== "CIRCULAR_DEPENDENCY") throw new Error(warning.message);
    },
  });
  await bundled.write({
    generatedCode: { preset: "es2015", symbols: false },
    hoistTransitiveImports: false,
    sourcemap: true,
    sourcemapExcludeSources: true,
    ...output,
  });
}

/** Writes the code, and gives the text of each further file of dist/lib by its path there. */
export async function bundleLibrary() {
  const input = { command: "./dist/cli/start.js", worker: "./dist/cli/jobs/worker.js" };
  for (const entry of ENTRIES) input[entry] = `./dist/${entry}.js`;
  await bundle(input, {
    format: "cjs",
    dir: "dist/code",
    entryFileNames: "[name].cjs",
    chunkFileNames: "part-[name].cjs",
    paths: requiredAs,
    interop: "auto",
    dynamicImportInCjs: false,
    externalLiveBindings: false,
    esModule: true,
    intro: ({ name, isEntry }) => (isEntry && name === "index" ? BUILTINS_IN_BUNDLES : ""),
  });
  await bundle(
    { browser: "./dist/browser.js" },
    { dir: "dist/lib", entryFileNames: "[name].mjs", chunkFileNames: "browser-[name].mjs" },
    [forBrowsers, minified],
  );

  const files = {
    "package.json": '{ "type": "commonjs" }\n',
    "types.js": "",
    "types.mjs": "export {};\n",
  };
  for (const entry of ENTRIES) {
    const names = Object.keys(await import(`#src/${entry}.js`));
    files[`${entry}.js`] = `module.exports = require("${"../".repeat(entry.split("/").length)}code/${entry}.cjs");\n`;
    files[`${entry}.mjs`] = `export { ${names.join(", ")} } from "./index.js";\n`;
  }
  return { ...files, ...libraryDeclarations([...ENTRIES, "browser"]) };
}
