/** What a bundler for the browser gets: the validator for the bundled vocabularies, with no files and no network. */
import { UNNAMED } from "./base/loader.js";
import model from "./generated/model.js";
import type { Validator, ValidatorOptions } from "./node/validator.js";
import { WotcError } from "./base/errors.js";
import { createCoreValidator } from "./validate/validator.js";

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
