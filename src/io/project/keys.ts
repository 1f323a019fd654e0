/** The keys of a project file. Its reader and its JSON Schema are both made from this table. */
import { DEFAULT_LIMITS } from "../../base/findings/limits.js";
import { REPORT_FORMATS } from "../../report/format.js";
import { proposalNames } from "../host.js";

/** What a value may be. An `input` has to exist, and a `source` is a path, a glob or a URL. */
export type ProjectKey = { about?: string } & (
  | { kind: "flag" | "count" | "url" | "input" | "output" | "source" | "glob" }
  | { kind: "choice"; noun: string; choices: readonly string[] }
  /** One value is read as a list of one. */
  | { kind: "list"; of: ProjectKey }
  /** With `names`, only those may be its keys. */
  | { kind: "map"; of: ProjectKey; names?: readonly string[] }
  | { kind: "object"; keys: Record<string, ProjectKey>; required?: string[] }
);

const flag = (about: string): ProjectKey => ({ kind: "flag", about });
const inputs = (about: string): ProjectKey => ({ kind: "list", of: { kind: "input" }, about });
const globs = (about: string): ProjectKey => ({ kind: "list", of: { kind: "glob" }, about });
const choice = (noun: string, choices: readonly string[], about?: string): ProjectKey => ({
  kind: "choice",
  noun,
  choices,
  about,
});

export function projectKeys(): ProjectKey & { kind: "object" } {
  const vocabularies: Record<string, ProjectKey> = {
    vocab: inputs("Further ontologies, and their shapes and contexts."),
    with: { kind: "list", of: choice("proposal", proposalNames()), about: "Bundled proposals to switch on." },
    bundled: flag("Whether the bundled vocabularies come first."),
  };
  const rules: ProjectKey = {
    kind: "map",
    of: choice("setting", ["off", "info", "warning", "error"]),
    about: "Another severity for a rule id, or off.",
  };
  const validate: Record<string, ProjectKey> = {
    paths: { kind: "list", of: { kind: "source" }, about: "The files, folders and globs to check." },
    ignore: globs("Files to pass over."),
    strict: flag("Count warnings as errors."),
    rules,
    overrides: {
      kind: "list",
      of: { kind: "object", keys: { files: globs("The files that it is for."), rules }, required: ["files", "rules"] },
      about: "Rule settings for some files. A later one goes before an earlier one.",
    },
    ...vocabularies,
    map: {
      kind: "map",
      of: { kind: "input" },
      about: "A local file for a URL, or a folder for all URLs that start so.",
    },
    limits: { kind: "map", of: { kind: "count" }, names: Object.keys(DEFAULT_LIMITS), about: "Other limits." },
    engine: choice("engine", ["compiled", "reference"], "Ours, or jsonld.js and rdf-validate-shacl."),
    shapes: inputs("SHACL Core shapes that documents have to satisfy besides."),
    background: inputs("Ontologies that those shapes see."),
    defaults: flag("Show those shapes the default of each absent member."),
    types: flag("Show those shapes each class that an object has by its place."),
    fleet: flag("Also check ids and links across the documents."),
    baseline: { kind: "output", about: "The file of known findings." },
    format: choice("format", REPORT_FORMATS, "How to print the result."),
    quiet: flag("Show only errors."),
    maxWarnings: { kind: "count", about: "Fail if there are more warnings." },
  };
  return {
    kind: "object",
    keys: {
      files: inputs("The ontologies, shapes and contexts to compile."),
      ...vocabularies,
      out: { kind: "output", about: "The folder to write to." },
      templates: { kind: "input", about: "A folder of templates that replace the bundled ones." },
      inject: inputs("Documents whose marked regions get the current tables."),
      assertions: inputs("Documents whose assertions join the list of an injected one."),
      publish: { kind: "url", about: "The URL at which the published files will be." },
      check: flag("Write nothing, and fail if any output is stale."),
      watch: flag("Build again whenever a source changes."),
      validate: { kind: "object", keys: validate, about: "The settings of wotc validate and wotc fix." },
    },
  };
}
