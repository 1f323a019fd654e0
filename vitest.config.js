import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const inProject = (path) => fileURLToPath(new URL(path, import.meta.url));

/**
 * Tests import `#src/…`, which is the source itself. With `--mode built`, `#src/index.js` is the library that users get,
 * and any other module is what `tsc` has made of it.
 */
const FROM_BUILD = [{ find: "#src/index.js", replacement: inProject("dist/lib/index.mjs") }];
const FROM_SOURCE = [
  { find: /^#src\/(.*)\.js$/, replacement: inProject("src/$1.ts") },
  { find: /^\.[\w./]*\/package-(files|models)\.js$/, replacement: inProject("test/support/package-files.js") },
];

export default defineConfig(({ mode }) => {
  const project = (name, testTimeout, globalSetup = []) => ({
    resolve: { alias: mode === "built" ? FROM_BUILD : FROM_SOURCE },
    test: {
      name,
      include: [`test/${name}/**/*.test.js`],
      tags: [{ name: "slow", description: "Many runs of the command, small heaps, and long seeded properties" }],
      testTimeout,
      hookTimeout: testTimeout,
      globalSetup,
      // Node loads the build by itself, and a worker keeps it warm from one file to the next.
      server: { deps: { external: [new RegExp(`^${inProject("dist/").replace(/[^\w/]/g, "\\$&")}`)] } },
      isolate: mode !== "built",
    },
  });
  return {
    test: {
      maxWorkers: "100%",
      projects: [
        project("unit", 120_000),
        project("agreement", 900_000),
        project("conformance", 900_000),
        project("browser", 120_000),
        project("package", 900_000, ["test/package/pack.js"]),
      ],
    },
  };
});
