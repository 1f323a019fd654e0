export * from "./browser.js";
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
export { lint, type LintOptions } from "./api/lint.js";
