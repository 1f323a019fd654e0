/** What a user can choose of the vocabularies. */
import { WotcError } from "../../base/findings/errors.js";
import { didYouMean } from "../../base/text/suggest.js";
import { listOf, quote } from "../../base/text/wording.js";
import type { Source } from "../../compiler/read/statement.js";
import { proposalNames } from "../host.js";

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
