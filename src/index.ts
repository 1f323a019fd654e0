export { WotcError } from "./base/errors.js";
export type { Finding, Report, Severity } from "./base/finding.js";
export { build, type BuildOptions, type BuildResult } from "./node/build.js";
export { compile, type Compilation, type CompileOptions } from "./node/compile.js";
export { createValidator, type Validator, type ValidatorOptions } from "./node/validator.js";
