// The library as Node loads it. It is CommonJS, which Jest needs, and `import` gets a wrapper around the same code, so
// that a program has one WotcError. It needs no file and no other package at run time, and so survives any bundler.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, resolve, sep } from "node:path";
import { deflateRawSync } from "node:zlib";
import { build } from "esbuild";
import { libraryDeclarations } from "./library-declarations.js";
import { licencesOf } from "./licences.js";

const ENTRIES = ["index", "node-wot/index"];
const EMBEDDED_FOLDERS = ["ontology", "templates", "dist/generated/prebuilt", "dist/generated/web"];
const COMMON = { bundle: true, write: false, format: "cjs", platform: "node", target: "node20", logLevel: "warning" };

/** In a bundle that is an ES module, `require("node:fs")` throws. */
const builtins = {
  name: "builtins",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path }) =>
      isBuiltin(path) ? { path: path.replace(/^node:/, ""), namespace: "builtin" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule("node:${path}");`,
    }));
  },
};

/** Puts `io/embedded.js` in the place of all that reads the package's own files. */
const embeddedFiles = {
  name: "embedded-files",
  setup(bundler) {
    const embedded = { path: resolve("dist/io/embedded.js") };
    bundler.onResolve({ filter: /^node:fs$|\/(files|generated|package)\.js$/ }, ({ path, importer }) => {
      const target = path.startsWith(".") ? join(dirname(importer), path) : path;
      const isIo = (name) => target === resolve(`dist/io/${name}.js`);
      if (isIo("generated") || isIo("package")) return embedded;
      const readsPackage = importer !== embedded.path && readFileSync(importer, "utf8").includes("packagePath(");
      return readsPackage && (path === "node:fs" || isIo("files")) ? embedded : undefined;
    });
    bundler.onResolve({ filter: /\/embedded-files\.js$/ }, () => ({ path: "files", namespace: "embedded" }));
    bundler.onLoad({ filter: /./, namespace: "embedded" }, () => {
      const paths = EMBEDDED_FOLDERS.flatMap((folder) =>
        readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name.replaceAll(sep, "/")}`),
      );
      const files = paths.filter((path) => statSync(path).isFile()).sort();
      const packed = files.map((path) => [path, deflateRawSync(readFileSync(path)).toString("base64")]);
      return { contents: `export default ${JSON.stringify(Object.fromEntries(packed), null, 1)};` };
    });
  },
};

const vendorFile = (name) => `vendor/${name.replace("@", "").replace("/", "-")}.js`;

/** Each dependency is a file of its own, which is read only when it is needed. Their names are added to `used`. */
const vendored = (used) => ({
  name: "vendored",
  setup(bundler) {
    bundler.onResolve({ filter: /^[@a-z][^:]*$/ }, ({ path, kind }) => {
      if (kind === "entry-point") return undefined;
      used.add(path);
      return { path: `./${vendorFile(path)}`, external: true };
    });
  },
});

/** jsonld.js is always given a loader. Its own for Node is an HTTP client that loads ES modules as it starts. */
const withoutHttpClient = {
  name: "without-http-client",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/platform$/ }, ({ resolveDir }) =>
      resolveDir.endsWith(join("jsonld", "lib")) ? { path: join(resolveDir, "platform-browser.js") } : undefined,
    );
  },
};

async function bundleDependency(name) {
  const { outputFiles, metafile } = await build({
    ...COMMON,
    stdin: { contents: `const all = require("${name}"); module.exports = all.default ?? all;`, resolveDir: "." },
    // The `main` of jsonc-parser is a UMD file, whose imports no bundler can follow.
    alias: { "jsonc-parser": "jsonc-parser/lib/esm/main.js", handlebars: "handlebars/dist/cjs/handlebars.js" },
    minify: true,
    metafile: true,
    plugins: [builtins, withoutHttpClient],
  });
  return { name, text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/** The text of each file of `dist/lib`, by its path there. */
export async function bundleLibrary() {
  const files = { "package.json": '{ "type": "commonjs" }\n', "types.js": "", "types.mjs": "export {};\n" };
  const used = new Set();
  for (const entry of ENTRIES) {
    const plugins = [embeddedFiles, builtins, vendored(used)];
    const { outputFiles } = await build({ ...COMMON, entryPoints: [`./dist/${entry}.js`], plugins });
    files[`${entry}.js`] = outputFiles[0].text;
    const names = Object.keys(await import(`#src/${entry}.js`));
    files[`${entry}.mjs`] = `export { ${names.join(", ")} } from "./index.js";\n`;
  }
  const dependencies = await Promise.all([...used].sort().map(bundleDependency));
  for (const { name, text } of dependencies) files[vendorFile(name)] = text;
  files["vendor/LICENSES.txt"] = licencesOf(dependencies.flatMap(({ inputs }) => inputs));
  return { ...files, ...libraryDeclarations([...ENTRIES, "browser"]) };
}
