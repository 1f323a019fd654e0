/** What a bundler for the browser gets: the validator for the bundled vocabularies, with no files and no network. */
import model from "./api/bundled-model.js";
import { publicValidator, type Validator } from "./api/validator.js";
import { WotcError } from "./base/findings/errors.js";
import { UNNAMED } from "./base/loader.js";
import type { ValidatorOptions as NodeOptions } from "./io/load-validator.js";
import { createCoreValidator } from "./things/validate/validator.js";

export { WotcError };
export type { Parsed, Validator } from "./api/validator.js";
export type { Finding, Report, Severity } from "./base/findings/finding.js";

/** The other options need files. */
export type ValidatorOptions = Pick<NodeOptions, "engine" | "limits" | "strict" | "rules">;

/** Makes a validator, to be used for any number of documents. Throws a `WotcError` if an option is wrong. */
export async function createValidator({
  engine,
  limits,
  strict,
  rules,
  ...others
}: ValidatorOptions = {}): Promise<Validator> {
  const [unsupported] = Object.entries(others).find(([, value]) => value !== undefined) ?? [];
  if (unsupported) throw new WotcError(`The option "${unsupported}" is not available in a browser.`);
  const core = createCoreValidator({ model, engine, limits }, { strict, rules });
  return publicValidator(
    () => core,
    ({ file }) => (file === undefined ? UNNAMED : { file }),
  );
}
