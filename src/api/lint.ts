import { WotcError } from "../base/findings/errors.js";
import type { Report } from "../base/findings/finding.js";
import type { GradingOptions } from "../base/findings/grading.js";
import { loadOntologyFiles, loadSampleFiles } from "../io/ontologies/folders.js";
import { loadSources } from "../io/ontologies/sources.js";
import type { FileInput, SourceOptions } from "../io/ontologies/choices.js";
import { checkedOptions } from "./options.js";

export interface LintOptions extends SourceOptions, GradingOptions {
  /** The ontologies, shapes and contexts to check, or folders of them. The other sources are only their background. */
  files: readonly FileInput[];
}

/** Checks ontologies, and the shapes and contexts given with them. There is one report for each file. */
export async function lint(options: LintOptions): Promise<Report[]> {
  const { files = [], strict, rules, ...background } = checkedOptions("lint", options);
  const { lintSources } = await import("../compiler/lint/lint.js");
  const given = loadOntologyFiles(files);
  if (given.length === 0) throw new WotcError("There is no Turtle file or JSON-LD context to check.", "no-input");
  return lintSources(loadSources(background), given, { strict, rules }, loadSampleFiles(files));
}
