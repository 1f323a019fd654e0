import { groupBy, unique } from "../../base/collections.js";
import { ModelIndex } from "../model/model-index.js";
import type { ClassDef, Model } from "../model/model.js";
import { effect, located, type Change } from "./change.js";
import { compareChecks } from "./checks.js";
import { compareConditions } from "./conditions.js";
import { compareThings, pairClasses } from "./definitions.js";
import { compareMembers } from "./members.js";
import type { Versions } from "./values.js";

/** What changed from one model to the next. Changes that can break something come first. */
export function diffModels(old: Model, now: Model): Change[] {
  const pairs = pairClasses(old, now);
  const successors = new Map(pairs.flatMap(([was, is]) => (was && is ? [[was.iri, is.iri] as const] : [])));
  const versions: Versions = { before: new ModelIndex(old), after: new ModelIndex(now), successors };
  const byClass = new Map(
    pairs.flatMap(([was, is]) => (is ? [[is.iri, compareClass(versions, was, is)] as const] : [])),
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
  const gravity = ({ breaksDocuments, breaksPrograms }: Change): number =>
    Number(breaksDocuments) * 2 + Number(breaksPrograms);
  return [...merged, ...compareChecks(versions), ...compareThings(versions)].sort((a, b) => gravity(b) - gravity(a));
}

function compareClass(versions: Versions, old: ClassDef | undefined, now: ClassDef): Change[] {
  const { before, after } = versions;
  if (old) {
    return [
      ...compareMembers(versions, before.members(old.iri), after.members(now.iri)),
      ...compareConditions(versions, old.iri, now.iri),
    ];
  }
  const own = now.members.filter(({ vocabulary }) => vocabulary === now.vocabulary);
  return own.flatMap(({ name, at }) => located("added", name, at, effect("A term of a new class.")));
}

function keyOf({ kind, subject, message, breaksDocuments, breaksPrograms }: Change): string {
  return JSON.stringify([kind, subject, message, breaksDocuments, breaksPrograms]);
}
