import { resolve } from "node:path";
import { unique } from "../../base/collections.js";
import { WotcError } from "../../base/findings/errors.js";
import { hasErrors } from "../../base/findings/finding.js";
import type { Model } from "../../compiler/model/model.js";
import type { Source } from "../../compiler/read/statement.js";
import type { SetupOptions } from "../../things/setup/setup.js";
import { contextUris } from "../../things/structure/document-kind.js";
import { readPackageFile } from "../package-files.js";
import type { LoaderOptions } from "../references/loader.js";
import { loadOntologyFiles } from "./folders.js";
import { chosenProposals, loadSources, proposalNames, type VocabularyOptions } from "./sources.js";

function generated<T>(name: string): T {
  return JSON.parse(readPackageFile(`prebuilt/${name}.json`)) as T;
}

/** The bundled vocabularies with the user's on top. Turtle is parsed only for a model that the package does not hold. */
export async function loadModel(
  options: VocabularyOptions & LoaderOptions,
): Promise<Pick<SetupOptions, "model" | "prebuilt" | "otherContextUris">> {
  const { vocab = [], bundled = true } = options;
  if (!bundled && vocab.length === 0)
    throw new WotcError("Without the bundled vocabularies, name your own with --vocab.");
  const [proposal, ...more] = chosenProposals(options.with);
  if (vocab.length === 0 && more.length === 0) {
    const name = proposal ?? "bundled";
    const prebuilt: SetupOptions["prebuilt"] = {
      context: () => generated(`${name}.context`),
      shapes: (kind) => generated(`${name}.${kind}-shapes`),
    };
    return { model: generated(`${name}.model`), prebuilt };
  }
  const { buildModel } = await import("../../compiler/interpret/build-model.js");
  const sources = loadOntologyFiles(vocab);
  const { model, findings } = buildModel(loadSources({ vocab: sources, with: options.with, bundled }));
  if (model && !hasErrors(findings))
    return bundled ? { model } : { model, otherContextUris: standInsFor(sources, options) };
  const errors = findings.filter(({ severity }) => severity === "error");
  const [first] = errors;
  throw new WotcError(
    `A vocabulary is broken. ${first?.file}:${first?.line}:${first?.column}: ${first?.message}`,
    errors,
  );
}

/** The context of a draft stands in for that of any version, and for each URL that is mapped to one of the draft's files. */
function standInsFor(sources: readonly Source[], { map = {} }: LoaderOptions): string[] {
  const released = ["bundled", ...proposalNames()].flatMap((name) => contextUris(generated<Model>(`${name}.model`)));
  const named = Object.entries(map).filter(([, path]) => sources.some(({ file }) => resolve(file) === resolve(path)));
  return unique([...released, ...named.map(([url]) => url)]);
}

/** The members that each bundled proposal changes. */
export function proposalMembers(): Record<string, string[]> {
  return generated("proposals");
}
