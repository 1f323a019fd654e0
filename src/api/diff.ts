import { WotcError } from "../base/findings/errors.js";
import { DEFAULT_LIMITS } from "../base/findings/limits.js";
import type { DocumentSource } from "../base/json/document.js";
import type { Diff } from "../compiler/diff/change.js";
import type { VersionFiles } from "../io/documents/read-version.js";
import { onDisk } from "../io/host.js";
import type { CommonOptions } from "../io/load-setup.js";
import { loadValidator } from "../io/load-validator.js";
import type { FileInput } from "../io/ontologies/choices.js";
import { checkArgument, checkedOptions, VERSION } from "./options.js";

/** One version of a vocabulary or of Things: a file or a folder, or several. A Thing may also be given itself. */
export type Version = FileInput | DocumentSource | readonly (FileInput | DocumentSource)[];

/** `vocab`, `with` and `bundled` give what both versions build on. */
export interface DiffOptions extends CommonOptions {
  /** A file or a folder of documents, to be checked against both versions of a vocabulary. */
  corpus?: string;
}

/**
 * Compares two versions of a vocabulary, or of Thing Descriptions and Thing Models. Throws a `WotcError` if a vocabulary
 * has errors, or if one of two single Things can't be read or resolved.
 */
export async function diff(old: Version, now: Version, given?: DiffOptions): Promise<Diff> {
  const options = checkedOptions("diff", given);
  checkArgument("The old version", old, VERSION);
  checkArgument("The new version", now, VERSION);
  const { readVersionFiles } = await import("../io/documents/read-version.js");
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const before = await readVersionFiles([old].flat(), "old", limits);
  const after = await readVersionFiles([now].flat(), "new", limits);

  const hasOntologies = before.ontologies.length + after.ontologies.length > 0;
  const hasThings = before.things.length + after.things.length > 0;
  if (!hasOntologies && !hasThings)
    throw new WotcError("Neither version has an ontology, a Thing Description or a Thing Model.", "no-input");
  const other =
    before.isSingle && after.things.length === 0
      ? after.ontologies[0]
      : after.isSingle && before.things.length === 0
        ? before.ontologies[0]
        : undefined;
  if (other)
    throw new WotcError(
      `One version is a Thing, and ${other.file} is no Thing Description or Thing Model.`,
      "faulty-input",
    );
  if (!hasOntologies && options.corpus !== undefined)
    throw new WotcError("--corpus is for two versions of a vocabulary, and these are Things.");

  if (!hasThings) return diffVocabularies(before, after, options);
  const ofThings = await diffOfThings(before, after, options);
  if (!hasOntologies) return ofThings;
  const ofVocabulary = await diffVocabularies(before, after, options);
  const findings = [...(ofVocabulary.findings ?? []), ...(ofThings.findings ?? [])];
  return {
    ...ofVocabulary,
    ...ofThings,
    breaking: ofVocabulary.breaking || ofThings.breaking,
    changes: [...ofVocabulary.changes, ...ofThings.changes],
    ...(findings.length > 0 && { findings }),
  };
}

async function diffVocabularies(
  old: VersionFiles,
  now: VersionFiles,
  { corpus, ...options }: DiffOptions,
): Promise<Diff> {
  const [{ buildVersions }, { diffModels }, { loadSources }] = await Promise.all([
    import("../compiler/diff/versions.js"),
    import("../compiler/diff/diff.js"),
    import("../io/ontologies/sources.js"),
  ]);
  const { models, findings } = buildVersions(loadSources(options), old.ontologies, now.ontologies);
  const changes = diffModels(...models);
  const breaking = changes.some(({ breaksDocuments, breaksPrograms }) => breaksDocuments || breaksPrograms);
  const flaws = findings.length > 0 && { findings };
  if (corpus === undefined) return { breaking, changes, ...flaws };

  const verdicts = await (await onDisk()).compareVerdicts(corpus, ...models, options);
  return { breaking: breaking || verdicts.changed.some(({ valid }) => !valid), changes, ...flaws, corpus: verdicts };
}

async function diffOfThings(old: VersionFiles, now: VersionFiles, options: DiffOptions): Promise<Diff> {
  const [validator, { diffThings }] = await Promise.all([
    loadValidator(options),
    import("../things/diff/diff-things.js"),
  ]);
  const isPair = old.isSingle && now.isSingle;
  const { changes, step, things, findings, notCompared } = await diffThings(validator, old.things, now.things, isPair);
  if (isPair && notCompared.length > 0)
    throw new WotcError(`${notCompared[0]} has errors, so it can't be compared.`, findings);
  return {
    breaking: changes.some(({ breaksPrograms }) => breaksPrograms),
    changes,
    step,
    things,
    ...(findings.length > 0 && { findings }),
    ...(notCompared.length > 0 && { notCompared }),
  };
}
