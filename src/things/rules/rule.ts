import type { Fault, Severity } from "../../base/findings/finding.js";
import type { JsonDocument } from "../../base/json/document.js";
import type { JsonObject } from "../../base/json/json.js";
import type { ModelIndex } from "../../compiler/model/model-index.js";
import type { Thing } from "../interactions/thing.js";
import type { Instance } from "../structure/instance.js";
import { Layouts } from "../structure/layout.js";
import type { Spelling } from "../structure/spelling.js";
import type { Structure } from "../structure/walk.js";
import type { NameUse } from "./names/uses.js";

/** What the rule reference says of a rule id. */
export interface RuleDescription {
  id: string;
  severity: Severity;
  /** What has to hold, in one sentence. */
  summary: string;
  /** Why it has this severity, or where it stops. */
  note?: string;
  /** The proposal without which it never applies. */
  proposal?: string;
  /** Merge patches on a minimal TD, or whole files. The tests run them. */
  failing: JsonObject | string | Uint8Array;
  passing: JsonObject | string;
}

/** A check that no generated artefact can express. */
export interface Rule extends RuleDescription {
  /** The next step, unless a finding has its own. */
  hint?: string;
  /** What it does in a Thing Model, where instantiation may still supply what is missing. Default: the same as in a TD. */
  inModels?: "warns" | "skipped";
  check(subject: Subject, report: Reporter): void;
}

export type Reporter = (
  pointer: string,
  message: string,
  details?: Partial<Pick<Fault, "hint" | "onName" | "severity" | "rule" | "remedy">>,
) => void;

/** What a rule looks at. */
export interface Subject {
  layouts: Layouts;
  index: ModelIndex;
  root: Instance;
  instances: readonly Instance[];
  /** The instances that have a member, sound or not. */
  having(name: string): readonly Instance[];
  holders: Structure["holders"];
  present: Structure["present"];
  spelling: Spelling;
  thing: Thing;
  /** Every name in the document that the model does not account for. */
  names: readonly NameUse[];
  /** The URIs that the generated context stands in for, oldest first. */
  contextUris: readonly string[];
  /** Those, and any others that are enough for a document. */
  acceptedContextUris: readonly string[];
  /** Those that a proposal has replaced. */
  formerContextUris: readonly string[];
  /** The text, unless the document was put together from several. */
  document: JsonDocument | undefined;
}
