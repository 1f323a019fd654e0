import { dirname, join, relative, sep } from "node:path";
import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

/** The folders of `src/`, and those of the two pipelines. Each may import from those before it, and from none after it. */
const STAGES = [
  "base",
  ..."read model interpret emit lint diff".split(" ").map((name) => `compiler/${name}`),
  ..."structure jsonld shacl setup schemas interactions rules vocabularies thing-models rdf validate assertions instantiate normalize diff types assist"
    .split(" ")
    .map((name) => `things/${name}`),
  "site",
  "report",
  "io",
  "api",
  "node-wot",
  "cli",
];
const EDGE = ["io", "api", "cli"];

const stageOf = (path) => {
  const below = relative(join(import.meta.dirname, "src"), path).replaceAll(sep, "/");
  const stage = STAGES.findIndex((folder) => below.startsWith(`${folder}/`));
  // The entry points lie directly in src/, and come last.
  return below.includes("/") ? stage : STAGES.length;
};

const importsOneWay = {
  create: (context) => ({
    Program(node) {
      if (stageOf(context.filename) < 0) context.report({ node, message: "Add this folder to STAGES." });
    },
    "ImportDeclaration, ImportExpression, ExportNamedDeclaration[source], ExportAllDeclaration"({ source: node }) {
      const from = stageOf(context.filename);
      if (node.value?.startsWith(".") && stageOf(join(dirname(context.filename), node.value)) > from)
        context.report({ node, message: "Imports point one way." });
      if (node.value?.startsWith("node:") && !EDGE.includes(STAGES[from]))
        context.report({ node, message: "The core also runs in a browser." });
    },
  }),
};

export default tseslint.config(
  { ignores: ["dist", "out"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.strict],
    plugins: { layout: { rules: { "imports-one-way": importsOneWay } } },
    rules: {
      "layout/imports-one-way": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["src/*/**/*.ts"],
    ignores: EDGE.map((folder) => `src/${folder}/**`),
    rules: { "no-restricted-globals": ["error", "process", "Buffer", "fetch"] },
  },
);
