import type { Diff } from "../compiler/diff/change.js";
import { loadOntologyFiles } from "../io/ontologies/folders.js";
import { loadSources, type FileInput, type SourceOptions } from "../io/ontologies/sources.js";

/** One version of a vocabulary: a file or a folder, or several. */
export type Version = FileInput | readonly FileInput[];

/** `vocab`, `with` and `bundled` give what both versions build on. */
export interface DiffOptions extends Omit<SourceOptions, "files"> {
  /** A file or a folder of documents, to be checked against both versions. */
  corpus?: string;
}

/** Compares two versions of a vocabulary. Throws a `WotcError` if one of them can't be read or has errors. */
export async function diff(old: Version, now: Version, { corpus, ...options }: DiffOptions = {}): Promise<Diff> {
  const [{ buildVersions }, { diffModels }] = await Promise.all([
    import("../compiler/diff/versions.js"),
    import("../compiler/diff/diff.js"),
  ]);
  // Proposals are off until they are asked for, and would hide changes to the terms that they override.
  const [before = [], after = []] = [old, now].map((version) => loadOntologyFiles([version].flat(), ["proposals"]));
  const { models, findings } = buildVersions(loadSources(options), before, after);
  const changes = diffModels(...models);
  const breaking = changes.some(({ breaksDocuments, breaksPrograms }) => breaksDocuments || breaksPrograms);
  const flaws = findings.length > 0 && { findings };
  if (corpus === undefined) return { breaking, changes, ...flaws };

  const { compareVerdicts } = await import("../io/documents/compare-verdicts.js");
  const verdicts = await compareVerdicts(corpus, ...models);
  return { breaking: breaking || verdicts.changed.some(({ valid }) => !valid), changes, ...flaws, corpus: verdicts };
}
