import { hasErrors, type Finding } from "../base/finding.js";
import type { Files } from "../emit/artefacts.js";
import { loadSources, type SourceOptions } from "./sources.js";

export type CompileOptions = SourceOptions;

export interface Compilation {
  /** True if no finding is an error. */
  valid: boolean;
  /** The generated text by its path, such as `shapes/td.ttl`. Empty unless `valid`. */
  files: Files;
  findings: Finding[];
}

/** Compiles ontologies into every artefact, in memory. */
export async function compile(options: CompileOptions = {}): Promise<Compilation> {
  const [{ buildModel }, { emitArtefacts }] = await Promise.all([
    import("../model/build.js"),
    import("../emit/artefacts.js"),
  ]);
  const { model, findings } = buildModel(loadSources(options));
  if (!model || hasErrors(findings)) return { valid: false, files: {}, findings };
  return { valid: true, files: emitArtefacts(model), findings };
}
