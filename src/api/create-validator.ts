import { addressFor } from "../io/load-setup.js";
import { loadValidator, type ValidatorOptions } from "../io/load-validator.js";
import { publicValidator, type Validator } from "./validator.js";

/** Makes a validator, to be used for any number of documents. Throws a `WotcError` if an option is wrong. */
export async function createValidator(options: ValidatorOptions = {}): Promise<Validator> {
  const { forFile, notices } = await loadValidator(options);
  return { ...publicValidator(forFile, addressFor), notices };
}
