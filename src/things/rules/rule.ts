import type { Fault, Finding, Severity } from "../../base/findings/finding.js";
import type { JsonDocument } from "../../base/json/document.js";
import type { JsonObject } from "../../base/json/json.js";
import type { ModelIndex } from "../../compiler/model/model-index.js";
import type { Model } from "../../compiler/model/model.js";
import type { Thing } from "../interactions/thing.js";
import type { Instance } from "../structure/instance.js";
import { Layouts } from "../structure/layout.js";
import type { Spelling } from "../structure/spelling.js";
import type { Structure } from "../structure/walk.js";
import type { ExtensionName, NameUse } from "./names/uses.js";

/** What the rule reference says of a rule id. */
export interface RuleDescription {
  id: string;
  severity: Severity;
  /** What has to hold, in one sentence. */
  summary: string;
  /** Why it has this severity, or where it stops. */
  note?: string;
  /** An ontology in Turtle that its examples need. */
  vocab?: string;
  /** The proposal without which it never applies. */
  proposal?: string;
  /** For the implementation report: by an assertion's id, the pointer of a place that meets it if no finding has that id. */
  metAt?: Record<string, (subject: Subject, findings: readonly Finding[]) => string | undefined>;
  /** Merge patches on a minimal TD, or whole files. The tests run them. */
  failing: JsonObject | string | Uint8Array;
  passing: JsonObject | string;
}

/** A check that no generated artefact can express. */
export interface Rule<Fact = unknown> extends RuleDescription, Partial<Picker<Fact>> {
  /** The next step, unless a finding has its own. */
  hint?: string;
  /** What it does in a Thing Model, where instantiation may still supply what is missing. Default: the same as in a TD. */
  inModels?: "warns" | "skipped";
  /**
   * A rule that has `needs` or `pick` runs only on a document that has one of these members, or a name that it picks.
   * Most rules are about something rare, and a document should not pay for those.
   */
  needs?: readonly string[] | ((model: Model) => readonly string[]);
  check(subject: Subject, report: Reporter, picked: readonly Picked<Fact>[]): void;
}

/** Chooses among the names that the model does not account for. */
export interface Picker<Fact = unknown> {
  /** What there is to know of a name, if it matters. The answer serves all documents with the same contexts. */
  pick(name: ExtensionName, scope: RuleScope): Fact | false | undefined;
}

/** One place of a name that was picked. */
export interface Picked<Fact> {
  use: NameUse;
  fact: Fact;
}

export type Reporter = (
  pointer: string,
  message: string,
  details?: Partial<Pick<Fault, "hint" | "onName" | "severity" | "rule" | "remedy" | "cause">>,
) => void;

/** What is the same for all documents of one kind that have the same contexts. */
export interface RuleScope {
  layouts: Layouts;
  index: ModelIndex;
  spelling: Spelling;
}

/** What a rule looks at. */
export interface Subject extends RuleScope {
  root: Instance;
  instances: readonly Instance[];
  /** The instances that have a member, sound or not. */
  having(name: string): readonly Instance[];
  holders: Structure["holders"];
  present: Structure["present"];
  thing: Thing;
  /** The URIs that the generated context stands in for, oldest first. */
  contextUris: readonly string[];
  /** Those, and any others that are enough for a document. */
  acceptedContextUris: readonly string[];
  /** Those that a proposal has replaced. */
  formerContextUris: readonly string[];
  /** The text, unless the document was put together from several. */
  document: JsonDocument | undefined;
}
