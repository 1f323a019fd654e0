import { WotcError } from "../../base/findings/errors.js";
import { didYouMean } from "../../base/text/suggest.js";
import { listOf, quote } from "../../base/text/wording.js";
import type { ParsedSource, PreparedSource, Source } from "../../compiler/read/statement.js";
import { readRequired } from "../files.js";
import { listPackageFolder, readPackageFile } from "../package-files.js";

/** In the order in which they merge, which is also that of the pages. */
export const BUNDLED = [
  "td",
  "jsonschema",
  "wotsec",
  "hctl",
  "htv",
  "tm",
  "uav",
  "modv",
  "mqv",
  "cov",
  "bacv",
  "discovery",
  "profile",
  "wotc",
];

/** A path, or a file's name and content. */
export type FileInput = string | Source;

/** What every command can add to the bundled vocabularies. */
export interface VocabularyOptions {
  /** Further ontologies, and shapes or contexts that go with them. A later one overrides an earlier one. */
  vocab?: readonly FileInput[];
  /** Names of bundled proposals to switch on. */
  with?: readonly string[];
  /** Whether the bundled vocabularies come first. Default: true. */
  bundled?: boolean;
}

export interface SourceOptions extends VocabularyOptions {
  /** Ontologies, shapes and contexts to compile, after those of `vocab`. */
  files?: readonly FileInput[];
}

export function proposalNames(): string[] {
  return listPackageFolder("ontology/proposals")
    .map((file) => file.replace(/\.ttl$/, ""))
    .sort();
}

/** The chosen proposals in a fixed order, so that the order of the flags makes no difference. */
export function chosenProposals(chosen: readonly string[] = []): string[] {
  if (chosen.length === 0) return [];
  const known = proposalNames();
  const unknown = chosen.find((name) => !known.includes(name));
  if (unknown === undefined) return known.filter((name) => chosen.includes(name));
  throw new WotcError(
    `There is no proposal ${quote(unknown)}.${didYouMean(unknown, known)} The proposals are ${listOf(known, "and")}.`,
  );
}

export function loadSources({ files = [], vocab = [], with: proposals, bundled = true }: SourceOptions): Source[] {
  const named = (name: string): Source => ({
    file: `wot-compiler/ontology/${name}.ttl`,
    content: readPackageFile(`ontology/${name}.ttl`),
  });
  const prepared = (name: string, index: number): PreparedSource => ({
    ...named(name),
    index,
    parsed: () => JSON.parse(readPackageFile(`prebuilt/${name}.statements.json`)) as ParsedSource,
  });
  const own = [
    ...(bundled ? BUNDLED.map(prepared) : []),
    ...chosenProposals(proposals).map((name) => named(`proposals/${name}`)),
  ];
  return [...own, ...[...vocab, ...files].map(loadSource)];
}

export function loadSource(input: FileInput): Source {
  return typeof input === "string" ? { file: input, content: readRequired(input) } : input;
}
