import { hasErrors, type Finding } from "../../base/findings/finding.js";
import type { Model } from "../model/model.js";
import { parseSource } from "../read/parse-source.js";
import type { ParsedSource, Source } from "../read/statement.js";
import { modelOf } from "./build-model.js";
import { isAnnotated, isVersionOf } from "./translate/source-kinds.js";

/** Files that are looked at against others, as a binding is against the bundled vocabularies. */
export interface Foreground {
  /** The given files that could be read. */
  sources: ParsedSource[];
  /** The names of the background files whose place one of them takes. */
  replaced: string[];
  /** Built from the files that could be read. */
  model: Model | undefined;
  findings: Finding[];
  remarks: Finding[];
}

/** Builds the model of `given` on top of `background`. A file that is a version of a background file takes its place. */
export function buildAgainst(
  background: readonly Source[],
  given: readonly Source[],
  documentNamespace?: string,
): Foreground {
  const parsed = [...background, ...given].map(parseSource);
  const [behind, front] = [parsed.slice(0, background.length), parsed.slice(background.length)];
  const sources = front.filter(({ findings }) => !hasErrors(findings));
  const versions = behind.map((original) => sources.find((source) => isVersionOf(original, source)));
  const merged = new Set([...behind.map((original, index) => versions[index] ?? original), ...sources]);
  const { model, findings, remarks } = modelOf([...merged], documentNamespace);

  // The background relies on annotations that a published version lacks, which is no fault of either.
  const isIntact = versions.every((version) => !version || isAnnotated(version));
  const files = new Set(given.map(({ file }) => file));
  const unreadable = front.filter((source) => !sources.includes(source)).flatMap((source) => source.findings);
  return {
    sources,
    replaced: behind.filter((_, index) => versions[index]).map(({ file }) => file),
    model,
    findings: [...unreadable, ...findings.filter(({ file = "" }) => isIntact || !model || files.has(file))],
    remarks,
  };
}
