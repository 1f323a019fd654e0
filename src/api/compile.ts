import { WotcError } from "../base/findings/errors.js";
import { hasErrors, type Finding } from "../base/findings/finding.js";
import type { Files } from "../compiler/emit/artefacts.js";
import { loadSources } from "../io/ontologies/sources.js";
import type { SourceOptions } from "../io/ontologies/choices.js";
import { loadTheme } from "../io/theme.js";
import type { Fragments } from "../site/tables/fragments.js";
import { checkedOptions } from "./options.js";

export interface CompileOptions extends SourceOptions {
  /** A folder whose files replace the bundled templates of the same name. */
  templates?: string;
  /** The URL of a folder. With it, each vocabulary of `files` also gets `publish/PREFIX/`, for a registry of bindings. */
  publish?: string;
}

export interface Compilation {
  /** True if no finding is an error. */
  valid: boolean;
  /** The generated text by its path, such as `shapes/td.ttl`. Empty unless `valid`. */
  files: Files;
  findings: Finding[];
}

/** Compiles ontologies into every artefact, in memory. */
export async function compile(options?: CompileOptions): Promise<Compilation> {
  const { valid, files, findings } = await compileWithFragments(checkedOptions("compile", options));
  return { valid, files, findings };
}

/** Like `compile`, with the fragments that can be injected into a document. */
export async function compileWithFragments(
  options: CompileOptions,
  onStep?: (what: string) => void,
): Promise<Compilation & { fragments: Fragments }> {
  const sources = loadSources(options);
  if (sources.length === 0) throw new WotcError("There is nothing to compile: name at least one ontology.", "no-input");
  const theme = loadTheme(options.templates);
  const [{ buildModel }, { emitArtefacts }, { emitHtml }, { coverageOf, printCoverage }, publishing] =
    await Promise.all([
      import("../compiler/interpret/build-model.js"),
      import("../compiler/emit/artefacts.js"),
      import("../site/site.js"),
      import("../things/validate/coverage.js"),
      import("./publications.js"),
    ]);
  onStep?.("Reading the ontologies");
  const { model, findings } = buildModel(sources);
  if (!model || hasErrors(findings)) return { valid: false, files: {}, fragments: new Map(), findings };

  onStep?.("Making the shapes, schemas and types");
  const given = (options.files ?? options.vocab ?? []).map((input) => (typeof input === "string" ? input : input.file));
  const publications = options.publish === undefined ? [] : publishing.publicationsOf(model, given, options.publish);
  const published = publishing.publishedFiles(model, publications);
  findings.push(...published.findings);
  const artefacts = { ...emitArtefacts(model), "coverage.md": printCoverage(coverageOf(model)), ...published.files };
  onStep?.("Making the pages");
  const html = await emitHtml(model, theme, artefacts, publications);
  const valid = !hasErrors(html.findings);
  const files = valid ? { ...artefacts, ...html.files } : {};
  return { valid, files, fragments: html.fragments, findings: [...findings, ...html.findings] };
}
