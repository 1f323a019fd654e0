import { unique } from "../../base/collections.js";
import { WotcError } from "../../base/findings/errors.js";
import { hasErrors } from "../../base/findings/finding.js";
import type { Source } from "../../compiler/read/statement.js";
import type { SetupOptions } from "../../things/setup/setup.js";
import { contextUris } from "../../things/structure/document-kind.js";
import { bundledProposals, isSamePath, loadOntologyFiles, prebuiltModel } from "../host.js";
import type { LoaderOptions } from "../references/loader.js";
import { chosenProposals, type VocabularyOptions } from "./choices.js";

type LoadedModel = Pick<SetupOptions, "model" | "prebuilt" | "otherContextUris">;

/** The bundled vocabularies with the user's on top. Turtle is parsed only for a model that the package does not hold. */
export async function loadModel(options: VocabularyOptions & LoaderOptions): Promise<LoadedModel> {
  const { vocab = [], bundled = true } = options;
  if (!bundled && vocab.length === 0)
    throw new WotcError("Without the bundled vocabularies, name your own with --vocab.");
  const [proposal, ...more] = chosenProposals(options.with);
  return vocab.length + more.length === 0 ? prebuiltModel(proposal) : modelFromSources(options);
}

/** Unlike a model that the package holds, this one has the descriptions. */
export async function modelFromSources(options: VocabularyOptions & LoaderOptions): Promise<LoadedModel> {
  const { vocab = [], bundled = true } = options;
  const [{ buildModel }, { loadSources }] = await Promise.all([
    import("../../compiler/interpret/build-model.js"),
    import("./sources.js"),
  ]);
  const sources = loadOntologyFiles(vocab);
  const { model, findings } = buildModel(loadSources({ vocab: sources, with: options.with, bundled }));
  if (model && !hasErrors(findings))
    return bundled ? { model } : { model, otherContextUris: await standInsFor(sources, options) };
  const errors = findings.filter(({ severity }) => severity === "error");
  const [first] = errors;
  throw new WotcError(
    `A vocabulary is broken. ${first?.file}:${first?.line}:${first?.column}: ${first?.message}`,
    errors,
  );
}

/** The context of a draft stands in for that of any version, and for each URL that is mapped to one of the draft's files. */
async function standInsFor(sources: readonly Source[], { map = {} }: LoaderOptions): Promise<string[]> {
  const released = contextUris((await prebuiltModel(undefined)).model);
  const proposed = Object.values(bundledProposals()).flatMap((proposal) => proposal.contextUris);
  const named = Object.entries(map).filter(([, path]) => sources.some(({ file }) => isSamePath(file, path)));
  return unique([...released, ...proposed, ...named.map(([url]) => url)]);
}
