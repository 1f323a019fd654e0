import { WotcError } from "../../base/findings/errors.js";
import { hasErrors } from "../../base/findings/finding.js";
import type { SetupOptions } from "../../things/setup/setup.js";
import { readGenerated } from "../generated.js";
import { chosenProposals, loadSources, type VocabularyOptions } from "./sources.js";

function generated<T>(name: string): T {
  return JSON.parse(readGenerated(`prebuilt/${name}.json`)) as T;
}

/** The bundled vocabularies with the user's on top. Turtle is parsed only for a model that the package does not hold. */
export async function loadModel(options: VocabularyOptions): Promise<Pick<SetupOptions, "model" | "prebuilt">> {
  const [proposal, ...more] = chosenProposals(options.with);
  if (!options.vocab?.length && more.length === 0) {
    const name = proposal ?? "bundled";
    const prebuilt: SetupOptions["prebuilt"] = {
      context: () => generated(`${name}.context`),
      shapes: (kind) => generated(`${name}.${kind}-shapes`),
    };
    return { model: generated(`${name}.model`), prebuilt };
  }
  const { buildModel } = await import("../../compiler/interpret/build-model.js");
  const { model, findings } = buildModel(loadSources({ vocab: options.vocab, with: options.with }));
  if (model && !hasErrors(findings)) return { model };
  const errors = findings.filter(({ severity }) => severity === "error");
  const [first] = errors;
  throw new WotcError(
    `A vocabulary is broken. ${first?.file}:${first?.line}:${first?.column}: ${first?.message}`,
    errors,
  );
}

/** The members that each bundled proposal changes. */
export function proposalMembers(): Record<string, string[]> {
  return generated("proposals");
}
