import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

/** The folders of `src/`. Each may import from those before it, and from none after it. */
const STAGES = [
  "base",
  "document",
  "read",
  "model",
  "emit",
  "structure",
  "graph",
  "shacl",
  "prepare",
  "thing",
  "rules",
  "tm",
  "rdf",
  "validate",
  "instantiate",
  "html",
  "lint",
  "diff",
  "report",
  "web",
  "node",
  "cli",
];
const EDGE = ["node", "cli"];

const importsOneWay = STAGES.map((stage, index) => {
  const later = STAGES.slice(index + 1);
  const patterns = [{ regex: `^(\\.\\./)+(${[...later, "index"].join("|")})[/.]`, message: "Imports point one way." }];
  const core = !EDGE.includes(stage);
  if (core) patterns.push({ regex: "^node:", message: "The core also runs in a browser." });
  return {
    files: [`src/${stage}/**/*.ts`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      ...(core && { "no-restricted-globals": ["error", "process", "Buffer", "fetch"] }),
    },
  };
});

export default tseslint.config(
  { ignores: ["dist", "out"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.strict],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  ...importsOneWay,
);
