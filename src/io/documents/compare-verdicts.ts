import { statSync } from "node:fs";
import { WotcError } from "../../base/findings/errors.js";
import type { Report } from "../../base/findings/finding.js";
import type { ChangedVerdict, Diff } from "../../compiler/diff/change.js";
import type { Model } from "../../compiler/model/model.js";
import { createCoreValidator, type CoreValidator } from "../../things/validate/validator.js";
import { cannotRead } from "../files.js";
import { loaderFor, type CommonOptions } from "../load-setup.js";
import { readInputs } from "./inputs.js";
import { type Input } from "./stream.js";
import { openInput } from "./open-input.js";

/** Checks the documents of a file or folder against both models, and finds those that are valid by one only. */
export async function compareVerdicts(
  path: string,
  old: Model,
  now: Model,
  options: CommonOptions,
): Promise<NonNullable<Diff["corpus"]>> {
  try {
    statSync(path);
  } catch (error) {
    throw cannotRead(path, error);
  }
  const [before, after] = [validatorFor(old, options), validatorFor(now, options)];
  const changed: ChangedVerdict[] = [];
  let documents = 0;
  for await (const batch of readInputs(path, before.setup.limits.size)) {
    for (const input of batch) {
      const [was, is] = [await reportOn(input, before), await reportOn(input, after)];
      if (!was || !is) continue;
      documents++;
      if (was.valid === is.valid) continue;
      const error = (is.valid ? was : is).findings.find(({ severity }) => severity === "error");
      const line = input.start && { line: input.start.line };
      changed.push({ file: input.file, ...line, valid: is.valid, reason: error?.message ?? "" });
    }
  }
  if (documents === 0) throw new WotcError(`There is no Thing Description or Thing Model in ${path}.`, "no-input");
  return { documents, changed };
}

function validatorFor(model: Model, options: CommonOptions): CoreValidator {
  if (!model.root)
    throw new WotcError(
      "A corpus can't be checked: these vocabularies have no class for a whole document.",
      "faulty-input",
    );
  return createCoreValidator({ model, limits: options.limits, loader: loaderFor(options) });
}

async function reportOn(input: Input, validator: CoreValidator): Promise<Report | undefined> {
  const opened = openInput(input, validator.setup.limits);
  return opened && (await validator.examine(opened.read, opened.address)).report;
}
