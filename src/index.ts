export { WotcError } from "./base/findings/errors.js";
export type { Edit, Finding, Fix, Report, Severity } from "./base/findings/finding.js";
export {
  assertions,
  implementationReport,
  type AssertionResults,
  type AssertionsOptions,
  type ImplementationReport,
  type ImplementationReportOptions,
} from "./api/assertions.js";
export type { AssertionResult } from "./things/assertions/answers.js";
export { build, type BuildOptions, type BuildResult } from "./api/build.js";
export { compile, type Compilation, type CompileOptions } from "./api/compile.js";
export type { Change, ChangedVerdict, Diff } from "./compiler/diff/change.js";
export { diff, type DiffOptions } from "./api/diff.js";
export { lint, type LintOptions } from "./api/lint.js";
export { createValidator } from "./api/create-validator.js";
export type { Parsed, Validator } from "./api/validator.js";
export type { ValidatorOptions } from "./io/load-validator.js";
export { instantiate, type InstantiateOptions, type InstantiationOf } from "./api/instantiate.js";
export type { Instantiation } from "./things/instantiate/instantiate.js";
export { compact, type Compaction, type TypedCompaction } from "./api/compact.js";
export { expand, type ExpandOptions, type Expansion } from "./api/expand.js";
export { fix, type FixOptions } from "./api/fix.js";
export type { Fixing } from "./io/documents/mend-file.js";
export { security } from "./api/security.js";
export { types, type TypesOptions, type TypesResult } from "./api/types.js";
export type { SecurityRow } from "./things/validate/security-table.js";
export type { SecurityReport } from "./things/validate/security-report.js";
