export { WotcError } from "./base/errors.js";
export type { Finding, Report, Severity } from "./base/finding.js";
export { compile, type Compilation, type CompileOptions } from "./node/compile.js";
