import { unique } from "../../base/collections.js";
import { WotcError } from "../../base/findings/errors.js";
import { hasErrors, type Finding } from "../../base/findings/finding.js";
import { buildAgainst, type Foreground } from "../interpret/build-against.js";
import { namespaceOf } from "../interpret/statements/standard-terms.js";
import { WORKED_AROUND } from "../lint/rules.js";
import type { Model } from "../model/model.js";
import type { Source } from "../read/statement.js";

/** The models of two versions, each on top of the same background, and the flaws that building them worked around. */
export function buildVersions(
  background: readonly Source[],
  old: readonly Source[],
  now: readonly Source[],
): { models: [Model, Model]; findings: Finding[] } {
  let [before, after] = [buildAgainst(background, old), buildAgainst(background, now)];
  // Of two copies of the background, the new one may have lost a file, which the original must not stand in for.
  const lost = after.replaced.length > 0 ? before.replaced.filter((file) => !after.replaced.includes(file)) : [];
  const remaining = background.filter(({ file }) => !lost.includes(file));
  if (lost.length > 0) after = buildAgainst(remaining, now);

  // If one version's context is that of whole documents, so is the other's, though it may have no `@vocab` to show it.
  const [wasRoot, isRoot] = [before.model?.root, after.model?.root];
  if (isRoot && !wasRoot && before.model?.written) before = buildAgainst(background, old, namespaceOf(isRoot));
  if (wasRoot && !isRoot && after.model?.written) after = buildAgainst(remaining, now, namespaceOf(wasRoot));

  const flaws = [...before.findings, ...after.findings].filter(({ rule }) => WORKED_AROUND.includes(rule));
  const findings = unique(flaws, (finding) => JSON.stringify(finding));
  return { models: [modelOf(before, "old"), modelOf(after, "new")], findings };
}

function modelOf({ model, findings }: Foreground, which: string): Model {
  if (model && !hasErrors(findings)) return model;
  const errors = findings.filter(({ severity }) => severity === "error");
  throw new WotcError(`The ${which} version has errors, so it can't be compared.`, errors);
}
