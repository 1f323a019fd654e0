/** What a bundler for the browser gets: the functions for documents. Node's entry has these and the compiler. */
export { WotcError, type WotcErrorCode } from "./base/findings/errors.js";
export type { Edit, Finding, Fix, Report, Severity } from "./base/findings/finding.js";
export type { Change, ChangedVerdict, ChangePlace, ComparedThing, Diff } from "./compiler/diff/change.js";
export { diff, type DiffOptions } from "./api/diff.js";
export { createValidator, type EditingValidator, type Parsed, type Validator } from "./api/validator.js";
export type { CompletionItem } from "./things/assist/complete.js";
export type { Hover } from "./things/assist/hover.js";
export type { ValidatorOptions } from "./io/load-validator.js";
export type { Load } from "./io/references/held.js";
export { instantiate, type InstantiateOptions, type InstantiationOf } from "./api/instantiate.js";
export type { Instantiation } from "./things/instantiate/instantiate.js";
export { compact, type Compaction, type TypedCompaction } from "./api/compact.js";
export { expand, type ExpandOptions, type Expansion } from "./api/expand.js";
export { fix, type FixOptions } from "./api/fix.js";
export type { Fixing } from "./io/documents/mend-file.js";
export { normalize, type Normalization, type NormalizeOptions } from "./api/normalize.js";
export type { NormalizedThingDescription } from "./api/normalized-types.js";
export { security } from "./api/security.js";
export {
  types,
  type FolderTypesOptions,
  type FolderTypesResult,
  type TypesOptions,
  type TypesResult,
} from "./api/types.js";
export type { SecurityRow } from "./things/validate/security-table.js";
export type { SecurityReport } from "./things/validate/security-report.js";
