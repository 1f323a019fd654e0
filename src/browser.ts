/** What a bundler for the browser gets: the validator for the bundled vocabularies, with no files and no network. */
import model from "./api/bundled-model.js";
import type { Validator } from "./api/create-validator.js";
import { WotcError } from "./base/findings/errors.js";
import { UNNAMED } from "./base/loader.js";
import type { ValidatorOptions } from "./io/load-validator.js";
import { createCoreValidator } from "./things/validate/validator.js";

export { WotcError };

/** Takes `engine`, `limits`, `strict` and `rules`. The other options need files. */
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
  return { validate: (source, { file } = {}) => core.validate(source, file === undefined ? UNNAMED : { file }) };
}
