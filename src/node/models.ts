import { readFileSync } from "node:fs";
import { WotcError } from "../base/errors.js";
import { hasErrors } from "../base/finding.js";
import type { Model } from "../model/model.js";
import { packagePath } from "./package.js";
import { chosenProposals, loadSources, type VocabularyOptions } from "./sources.js";

function generated<T>(name: string): T {
  return JSON.parse(readFileSync(packagePath(`dist/generated/${name}.json`), "utf8")) as T;
}

/** The bundled vocabularies with the user's on top. Turtle is parsed only for a model that the package does not hold. */
export async function loadModel(options: VocabularyOptions): Promise<Model> {
  const [proposal, ...more] = chosenProposals(options.with);
  if (!options.vocab?.length && more.length === 0) return proposal ? generated(`proposals/${proposal}`) : (await import("../generated/model.js")).default;
  const { buildModel } = await import("../model/build.js");
  const { model, findings } = buildModel(loadSources({ vocab: options.vocab, with: options.with }));
  if (!model || hasErrors(findings)) {
    const errors = findings.filter(({ severity }) => severity === "error");
    const [{ file, line, column, message } = { file: "", line: 1, column: 1, message: "" }] = errors;
    throw new WotcError(`A vocabulary is broken. ${file}:${line}:${column}: ${message}`, errors);
  }
  return model;
}

/** The members that each bundled proposal changes. */
export function proposalMembers(): Record<string, string[]> {
  return generated("proposals");
}
