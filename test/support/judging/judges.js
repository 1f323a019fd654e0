/** Tools that are not ours, set up with the generated artefacts. */
import { createRequire } from "node:module";
import { join } from "node:path";
import rdf from "@rdfjs/data-model";
import Ajv from "ajv";
import jsonld from "jsonld";
import { Parser, Store } from "n3";
import canonize from "rdf-canonize";
import { Validator } from "shacl-engine";
import ts from "typescript";

/** Ajv in strict mode. The result gives a document's errors. */
export function schemaJudge(text) {
  const validate = new Ajv({ strict: true, allErrors: true }).compile(JSON.parse(text));
  return (document) => (validate(document) ? [] : validate.errors);
}

/** Plain jsonld.js, with `context` for both TD context URIs and an empty context for any other. */
export function jsonLdJudge(context) {
  const tag = "static";
  const documentLoader = async (url) => {
    const isTd = /^https:\/\/www\.w3\.org\/(2019\/wot\/td\/v1|2022\/wot\/td\/v1\.1)$/.test(url);
    return { documentUrl: url, document: JSON.parse(isTd ? context : '{"@context":{}}'), tag };
  };
  // Each judge has a copy of the library, since the library keeps tagged contexts by URL.
  const processor = jsonld();
  return async (document) =>
    new Parser().parse(await processor.toRDF(document, { documentLoader, format: "application/n-quads" }));
}

/** shacl-engine on all the files' shapes. The result gives a graph's results. */
export function shapesJudge(files) {
  const shapes = Object.entries(files).filter(([path]) => path.startsWith("shapes/"));
  const validator = new Validator(new Store(shapes.flatMap(([, text]) => new Parser().parse(text))), { factory: rdf });
  return async (quads) => {
    const { results } = await validator.validate({ dataset: new Store(quads) });
    return results.map(({ severity, message }) => ({
      severity: severity.value.split("#")[1],
      message: message[0]?.value,
    }));
  };
}

/** Compiles modules that may import "./types.js". Gives each one's errors. */
export function typeErrors(types, modules) {
  const folder = "/virtual";
  const files = new Map(
    Object.entries({ "types.d.ts": types, ...modules }).map(([name, text]) => [join(folder, name), text]),
  );
  const options = {
    strict: true,
    noEmit: true,
    types: [],
    lib: ["lib.es2022.d.ts"],
    module: "preserve",
    moduleResolution: "bundler",
  };
  const parsed = ts.convertCompilerOptionsFromJson({ ...options, lib: ["es2022"] }, folder).options;
  const host = ts.createCompilerHost(parsed);
  const { readFile, fileExists } = host;
  Object.assign(host, {
    readFile: (name) => files.get(name) ?? readFile(name),
    fileExists: (name) => files.has(name) || fileExists(name),
    directoryExists: undefined,
    getDefaultLibLocation: () => join(createRequire(import.meta.url).resolve("typescript"), ".."),
  });
  const errors = Object.fromEntries([...files.keys()].map((name) => [name.slice(folder.length + 1), []]));
  for (const { file, messageText, start } of ts.getPreEmitDiagnostics(
    ts.createProgram([...files.keys()], parsed, host),
  )) {
    const line = file ? file.getLineAndCharacterOfPosition(start).line + 1 : 0;
    errors[file?.fileName.slice(folder.length + 1) ?? "types.d.ts"].push(
      `${line}: ${ts.flattenDiagnosticMessageText(messageText, " ").slice(0, 2000)}`,
    );
  }
  return errors;
}

/** A module that assigns a document to a generated type. */
export function typedModule(document, type = "ThingDescription") {
  return `import type { ${type} } from "./types.js";\nexport const value: ${type} = ${JSON.stringify(document, null, 1)};\n`;
}

/** Equal for isomorphic graphs. */
export function canonical(quads) {
  return canonize.canonize(quads, { algorithm: "RDFC-1.0", maxWorkFactor: Infinity });
}
