import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const inProject = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Tests import `#src/…`. That is the source itself, and with `--mode built` what the build has made of it. */
const FROM_SOURCE = [
  { find: /^#src\/(.*)\.js$/, replacement: inProject("src/$1.ts") },
  { find: /^(\.\.?\/)+generated\.js$/, replacement: inProject("test/support/generated.js") },
];

export default defineConfig(({ mode }) => {
  const project = (name, testTimeout) => ({
    resolve: { alias: mode === "built" ? [] : FROM_SOURCE },
    test: {
      name,
      include: [`test/${name}/**/*.test.js`],
      tags: [{ name: "slow", description: "Many runs of the command, small heaps, and long seeded properties" }],
      testTimeout,
      hookTimeout: testTimeout,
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
        project("package", 900_000),
      ],
    },
  };
});
