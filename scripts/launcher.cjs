#!/usr/bin/env node
// Starts the bundled command. Compiling it is a fifth of a short run, so the build stores V8's code beside it. Another
// version of Node refuses that code, and compiles the bundle as usual.
const { existsSync, readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const [bundle, code] = ["bundle.cjs", "bundle.code"].map((name) => join(__dirname, name));
const script = new Script(`(function (require, __filename) {${readFileSync(bundle, "utf8")}\n})`, {
  filename: bundle,
  cachedData: existsSync(code) ? readFileSync(code) : undefined,
});
script.runInThisContext()(require, bundle);

exports.storeCodeOnExit = () => process.on("exit", () => writeFileSync(code, script.createCachedData()));
