import { join } from "node:path";
import Ajv from "ajv";
import jsonld from "jsonld";
import { Parser } from "n3";
import ts from "typescript";
import { expect } from "vitest";
import { compile } from "#src/index.js";
import { folderWith } from "../cli.js";
import { sourcesOf } from "../model.js";

const offline = (url) => Promise.reject(new Error(`Tried to load ${url}`));

/** Compiles the inputs, and has Ajv in strict mode, tsc, jsonld.js and N3.js each read the output that is for them. */
export async function compileForOtherTools(inputs, options = {}) {
  const { files, findings } = await compile({ files: sourcesOf(inputs), ...options });
  expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
  for (const [path, text] of Object.entries(files)) {
    if (path.startsWith("schema/")) new Ajv({ strict: true }).compile(JSON.parse(text));
    if (path.startsWith("shapes/")) new Parser().parse(text);
  }
  await jsonld.expand({ ...JSON.parse(files["context/td.jsonld"]), "urn:example:any": 1 }, { documentLoader: offline });
  const types = join(folderWith({ "index.ts": files["types/index.d.ts"] }), "index.ts");
  const program = ts.createProgram([types], { strict: true, noEmit: true, types: [], lib: ["lib.es2020.d.ts"] });
  const errors = ts
    .getPreEmitDiagnostics(program)
    .map((each) => ts.flattenDiagnosticMessageText(each.messageText, " "));
  expect(errors).toEqual([]);
  return { files, findings };
}
