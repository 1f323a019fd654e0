import { defineConfig } from "vitest/config";

const project = (name, include, testTimeout) => ({ test: { name, include, testTimeout, hookTimeout: testTimeout } });

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      project("unit", ["test/unit/**/*.test.js"], 120_000),
      project("conformance", ["test/conformance/**/*.test.js"], 900_000),
      project("browser", ["test/browser/**/*.test.js"], 120_000),
      project("package", ["test/package/**/*.test.js"], 900_000),
    ],
  },
});
