import type { Finding, Location } from "../../base/findings/finding.js";
import { listOf } from "../../base/text/wording.js";

export const DIFF_FORMATS = ["text", "json", "markdown"] as const;
export type DiffFormat = (typeof DIFF_FORMATS)[number];

/** What a change to a Thing does to its consumers. One that `may-break` spares those that read the new description. */
export type ChangeVerdict = "breaks" | "may-break" | "undecided" | "safe";

/** The steps of semantic versioning, from the smallest. */
export const STEPS = ["none", "patch", "minor", "major"] as const;
export type VersionStep = (typeof STEPS)[number];

export interface ChangePlace extends Location {
  pointer: string;
}

/** One difference between two versions of a vocabulary or of a Thing. */
export interface Change extends Location {
  kind: "added" | "removed" | "changed";
  /** A term's JSON name, the name of a class, value, datatype or vocabulary, or a part of a Thing: `property "on"`. */
  subject: string;
  /** For a term or a condition, the classes in which it changed. */
  classes: string[];
  message: string;
  /** Documents that were valid can become invalid. */
  breaksDocuments: boolean;
  /** Programs that read documents, or use the generated types, can break. For a Thing: the verdict is not `safe`. */
  breaksPrograms: boolean;
  /** This and all that follows is for Things only. */
  verdict?: ChangeVerdict;
  step?: VersionStep;
  pointer?: string;
  /** What a version lacks is shown at the nearest object that it has. A place is absent if it lacks the whole Thing. */
  old?: ChangePlace;
  new?: ChangePlace;
}

/** A Thing that both versions have, and that has changed. */
export interface ComparedThing {
  old: string;
  new: string;
  /** The step that its changes call for. */
  step: VersionStep;
  /** The step that it took. Present if both documents state a semantic version. */
  version?: { old: string; new: string; step: VersionStep };
}

/** A document that is valid by one version only. */
export interface ChangedVerdict {
  file: string;
  /** Where the document starts, if the file holds several. */
  line?: number;
  /** Its verdict by the new version. */
  valid: boolean;
  /** The first error by the version that refuses it. */
  reason: string;
}

export interface Diff {
  /** Some change can break documents or programs, or a document of the corpus became invalid. */
  breaking: boolean;
  /** Each has its place in the new version, or if it is a removal, in the old. */
  changes: Change[];
  /** The flaws in either version that were read in their obvious way, and a changed Thing's errors. Present if there are any. */
  findings?: Finding[];
  /** Present if a corpus was given. */
  corpus?: { documents: number; changed: ChangedVerdict[] };
  /** The step that all changes to Things call for. This and `things` are present if Things were compared. */
  step?: VersionStep;
  things?: ComparedThing[];
  /** The files among several that could not be read or resolved, for the reasons in `findings`. Present if there are any. */
  notCompared?: string[];
}

/** What code has to know of a change in order to tell it only once. No code reads its message. */
interface ChangeDetails {
  /** The name that the thing had. */
  formerName?: string;
  /** The IRIs that the message names. */
  iris?: string[];
  /** The message under which a term's row may have told of the same. */
  sameAs?: string;
  isOfAnnotation?: boolean;
}

/** A change before it is given out. */
export type FoundChange = Change & { details?: ChangeDetails };

/** What a change is and does. Its place is that of the thing that changed, unless it has one of its own. */
export type Effect = Pick<FoundChange, "message" | "breaksDocuments" | "breaksPrograms" | "details"> & {
  at?: Location;
};

/** An effect, as a list so that the absence of one is an empty list. */
export function effect(
  message: string,
  breaksDocuments = false,
  breaksPrograms = false,
  details?: ChangeDetails,
): Effect[] {
  return [{ message, breaksDocuments, breaksPrograms, details }];
}

export function located(kind: Change["kind"], subject: string, at: Location, effects: Effect[]): FoundChange[] {
  return effects.map(({ at: own = at, ...each }) => ({ kind, subject, classes: [], ...each, ...own }));
}

/** The effect of another IRI for the same thing. */
export function compareIris(old: string, now: string): Effect[] {
  return old === now ? [] : effect(`Its IRI is <${now}>, and was <${old}>.`, false, true, { iris: [old, now] });
}

export function differ(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) !== JSON.stringify(b);
}

/** The effects of what a list has gained and lost, each given as one phrase. Its order is no change. */
export function compareLists(
  old: readonly string[],
  now: readonly string[],
  tell: Record<"gained" | "lost", (items: string) => Effect[]>,
): Effect[] {
  const [gained, lost] = [now.filter((item) => !old.includes(item)), old.filter((item) => !now.includes(item))];
  return [
    gained.length > 0 ? tell.gained(listOf(gained, "and")) : [],
    lost.length > 0 ? tell.lost(listOf(lost, "and")) : [],
  ].flat();
}

/** The version that brought something. */
export function compareSince(old: { since?: string }, now: { since?: string }): Effect[] {
  const version = ({ since }: typeof old): string => (since === undefined ? "the first version" : `version ${since}`);
  return old.since === now.since ? [] : effect(`Dates from ${version(now)}, and dated from ${version(old)}.`);
}

/** Pairs the items of two versions by the first of the keys on which they agree. An item may stay alone. */
export function pair<T>(
  before: readonly T[],
  after: readonly T[],
  ...keys: ((item: T) => string)[]
): [before: T | undefined, after: T | undefined][] {
  const partners = new Map<T, T>();
  const left = new Set(before);
  for (const keyOf of keys) {
    const byKey = new Map([...left].map((item) => [keyOf(item), item]));
    for (const item of after) {
      const partner = partners.has(item) ? undefined : byKey.get(keyOf(item));
      if (partner !== undefined && left.delete(partner)) partners.set(item, partner);
    }
  }
  return [
    ...after.map((item): [T | undefined, T] => [partners.get(item), item]),
    ...[...left].map((item): [T, undefined] => [item, undefined]),
  ];
}
