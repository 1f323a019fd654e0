import { groupBy, unique } from "../../base/collections.js";
import { ModelIndex, placedMembers } from "../model/model-index.js";
import type { ClassDef, Member, Model } from "../model/model.js";
import { effect, located, type Change, type FoundChange } from "./change.js";
import { compareChecks } from "./checks.js";
import { compareConditions } from "./conditions.js";
import { compareContexts } from "./contexts.js";
import { compareThings, pairClasses } from "./definitions.js";
import { compareMembers } from "./members.js";
import type { Versions } from "./values.js";

const MANY = 4;

/** What changed from one model to the next. Changes that can break something come first. */
export function diffModels(old: Model, now: Model): Change[] {
  const pairs = pairClasses(old, now);
  const successors = new Map(pairs.flatMap(([was, is]) => (was && is ? [[was.iri, is.iri] as const] : [])));
  const versions: Versions = { before: ModelIndex.of(old), after: ModelIndex.of(now), successors };
  const placed = (index: ModelIndex): Member[] =>
    index.model.classes.flatMap(({ members }) => members).filter(placedMembers(index));
  const compared = new Set([...placed(versions.before), ...placed(versions.after)]);
  const counts = (member: Member): boolean => compared.has(member);
  const byClass = new Map(
    pairs.flatMap(([was, is]) => (is ? [[is.iri, compareClass(versions, was, is, counts)] as const] : [])),
  );
  const keys = new Map([...byClass].map(([iri, changes]) => [iri, new Set(changes.map(keyOf))]));

  // A change is told of the class that makes it and not of its subclasses, and once for all classes that make it.
  const own = now.classes.flatMap(({ iri, name, parents }) =>
    (byClass.get(iri) ?? [])
      .filter((change) => !parents.some((parent) => keys.get(parent)?.has(keyOf(change))))
      .map((change) => ({ ...change, classes: [name] })),
  );
  const merged = [...groupBy(own, keyOf).values()].flatMap((same) =>
    same.slice(0, 1).map((change) => ({ ...change, classes: unique(same.flatMap(({ classes }) => classes)) })),
  );
  const gravity = ({ breaksDocuments, breaksPrograms }: FoundChange): number =>
    Number(breaksDocuments) * 2 + Number(breaksPrograms);
  const ofModel = [...merged, ...compareChecks(versions), ...condensed(compareThings(versions), merged)];
  const changes = [...ofModel, ...compareContexts(old, now, ofModel)];
  for (const change of changes) delete change.details;
  return changes.sort((a, b) => gravity(b) - gravity(a));
}

function compareClass(
  versions: Versions,
  old: ClassDef | undefined,
  now: ClassDef,
  counts: (member: Member) => boolean,
): FoundChange[] {
  const { before, after } = versions;
  if (old) {
    return [
      ...compareMembers(versions, before.members(old.iri).filter(counts), after.members(now.iri).filter(counts)),
      ...compareConditions(versions, old.iri, now.iri),
    ];
  }
  const own = now.members.filter((member) => member.vocabulary === now.vocabulary && counts(member));
  return own.flatMap(({ name, at }) => located("added", name, at, effect("A term of a new class.")));
}

/** Less what the terms' rows have told already, and with an annotation that changed alike on many things told once. */
function condensed(changes: FoundChange[], told: readonly FoundChange[]): FoundChange[] {
  const gist = ({ subject, message, details }: FoundChange): string => `${subject} ${details?.sameAs ?? message}`;
  const known = new Set(told.map(gist));
  const fresh = changes.filter((change) => !known.has(gist(change)));
  const groups = groupBy(fresh, (change) => (change.details?.isOfAnnotation ? change.message : change));
  return [...groups.values()].flatMap((group) =>
    group.length < MANY
      ? group
      : group.slice(0, 1).map((first) => ({ ...first, subject: group.map(({ subject }) => subject).join(", ") })),
  );
}

function keyOf({ kind, subject, message, breaksDocuments, breaksPrograms }: FoundChange): string {
  return JSON.stringify([kind, subject, message, breaksDocuments, breaksPrograms]);
}
