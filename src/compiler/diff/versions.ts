import { WotcError } from "../../base/findings/errors.js";
import { hasErrors } from "../../base/findings/finding.js";
import { buildAgainst, type Foreground } from "../interpret/build-against.js";
import type { Model } from "../model/model.js";
import type { Source } from "../read/statement.js";

/** The models of two versions, each on top of the same background. */
export function buildVersions(
  background: readonly Source[],
  old: readonly Source[],
  now: readonly Source[],
): [Model, Model] {
  const before = buildAgainst(background, old);
  let after = buildAgainst(background, now);
  // Of two copies of the background, the new one may have lost a file, which the original must not stand in for.
  const lost = before.replaced.filter((file) => !after.replaced.includes(file));
  if (lost.length > 0 && after.replaced.length > 0) {
    after = buildAgainst(
      background.filter(({ file }) => !lost.includes(file)),
      now,
    );
  }
  return [modelOf(before, "old"), modelOf(after, "new")];
}

function modelOf({ model, findings }: Foreground, which: string): Model {
  if (model && !hasErrors(findings)) return model;
  const errors = findings.filter(({ severity }) => severity === "error");
  throw new WotcError(`The ${which} version has errors, so it can't be compared.`, errors);
}
