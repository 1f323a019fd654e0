import { cached } from "../../base/collections.js";
import type { ClassDef, DocumentKind, Member, Model, ValueType } from "./model.js";

/** A placeholder of a Thing Model, anywhere in a string. Its name has no braces, which keeps matching linear. */
export const PLACEHOLDER_PATTERN = "\\{\\{([ -z|~]+)\\}\\}";

/**
 * The model as it holds for one kind of document. This is the whole difference between the two: a Thing Model has its
 * own terms, needs no member but `@context` and the tag that marks it, and takes a placeholder for any value, which
 * emitters and the validator allow wherever `kind` is "tm". Its own identifier may be any text: catalogues put a path there.
 */
export function modelFor(model: Model, kind: DocumentKind): Model {
  return cached(narrowed[kind], model, () => narrow(model, kind));
}

const narrowed = { td: new WeakMap<Model, Model>(), tm: new WeakMap<Model, Model>() };

function narrow(model: Model, kind: DocumentKind): Model {
  const applies = ({ only }: { only?: DocumentKind }): boolean => (only ?? kind) === kind;
  const classes = model.classes.map((definition): ClassDef => {
    const [members, conditions] = [definition.members.filter(applies), definition.conditions.filter(applies)];
    if (kind === "td") return { ...definition, members, conditions };
    return {
      ...definition,
      members: members.map((member) => relax(member, definition.iri === model.root)),
      conditions: conditions.filter(({ then, only }) => then.kind === "absent" || only === "tm"),
      choices: definition.choices.map((choice) => ({ ...choice, optional: true })),
    };
  });
  return { ...model, kind, classes };
}

function relax(member: Member, atRoot: boolean): Member {
  if (member.predicate === "@context" || member.assignment === "forbidden" || member.only === "tm") return member;
  if (member.predicate === "@type" && atRoot) return { ...member, assignment: "mandatory" };
  const types = member.predicate === "@id" && atRoot ? member.types.map(soften) : member.types;
  return { ...member, types, assignment: "optional", conditional: false };
}

function soften(type: ValueType): ValueType {
  return type.kind === "literal" && (type.severity ?? "error") === "error" ? { ...type, severity: "warning" } : type;
}

/** The model with each ordered array as a plain one, whose items shapes reach in one step. The same if it has none. */
export function withoutOrder(model: Model): Model {
  if (!model.classes.some(({ members }) => members.some(({ isOrdered }) => isOrdered))) return model;
  const classes = model.classes.map((definition) => ({
    ...definition,
    members: definition.members.map((member) => ({ ...member, isOrdered: false })),
  }));
  return { ...model, classes };
}
