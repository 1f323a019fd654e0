import { append, groupBy, unique } from "../../../base/collections.js";
import { quote } from "../../../base/text/wording.js";
import { ModelIndex, type Tag } from "../../model/model-index.js";
import type { ClassDef, Model } from "../../model/model.js";
import { checkConstraints, constraintsOf, withPlaceholders, type Constraint } from "./constraints.js";
import type { Shape, ShapesFile } from "./shape.js";
import { Targets, type Selector } from "./targets.js";
import { anyOf, pathTo } from "./values.js";

export interface ShapesOptions {
  /** They are for another engine, which sees whole documents with their placeholders, and has no checks of its own. */
  withChecks?: boolean;
  /** Leaves out the warnings, since any result makes a report fail. */
  onlyErrors?: boolean;
  /** The namespace of a vocabulary's shapes. */
  namespaceOf?: (vocabulary: string) => string;
}

/** The SHACL shapes of a model for one kind of document, by the vocabulary that each constraint comes from. */
export function buildShapes(model: Model, options: ShapesOptions = {}): ShapesFile[] {
  const { withChecks, onlyErrors, namespaceOf = (vocabulary) => `urn:wot-compiler:shapes:${vocabulary}#` } = options;
  const isKept = ({ severity }: Shape): boolean => !onlyErrors || severity === "error";
  const index = ModelIndex.of(model);
  const targets = new Targets(index);
  const byVocabulary = new Map<string, Shape[]>();
  const taken = new Set<string>();
  const namer = (vocabulary: string) => (name: string) => {
    const wanted = namespaceOf(vocabulary) + name.replace(/[^\w-]+/g, "_");
    let iri = wanted;
    for (let suffix = 2; taken.has(iri); suffix++) iri = `${wanted}-${suffix}`;
    taken.add(iri);
    return iri;
  };

  for (const definition of model.classes) {
    const stated = constraintsOf(index, definition).filter(({ shape }) => isKept(shape));
    const constraints = withChecks
      ? [...(model.kind === "tm" ? stated.map(withPlaceholders) : stated), ...checkConstraints(index, definition)]
      : stated;
    if (constraints.length === 0) continue;
    const guarded = targets.isMixed(definition.iri) ? constraints.map(sparingLiterals) : constraints;
    const [certain, likely] = [targets.selectors(definition.iri, true), targets.selectors(definition.iri, false)];
    const differ = JSON.stringify(certain) !== JSON.stringify(likely);
    for (const [vocabulary, all] of groupBy(guarded, (constraint) => constraint.vocabulary)) {
      for (const [demands, group] of groupBy(all, (each) => differ && Boolean(each.demands))) {
        const placed = (demands ? certain : likely).flatMap((selector) =>
          place(definition, selector, group, namer(vocabulary)),
        );
        for (const shape of placed) append(byVocabulary, vocabulary, shape);
      }
    }
  }
  const root = model.root === undefined ? undefined : index.classOf(model.root);
  if (root) {
    const unnested = anyOf(incoming(targets, undefined));
    for (const shape of untypedRootShapes(index, root, targets, unnested, namer(root.vocabulary)).filter(isKept))
      append(byVocabulary, root.vocabulary, shape);
    for (const tag of index.tags) {
      append(byVocabulary, tag.vocabulary, {
        iri: namer(tag.vocabulary)(`${tag.name}-place`),
        ...tagShape(index, targets, tag, unnested),
      });
    }
  }
  return [...byVocabulary].map(([vocabulary, shapes]) => ({ vocabulary, namespace: namespaceOf(vocabulary), shapes }));
}

/** Nested property shapes report on the node at their own level, where `sh:node` would report on the outermost. */
function place(
  definition: ClassDef,
  { targets, via }: Selector,
  constraints: Constraint[],
  name: (name: string) => string,
): Shape[] {
  const named = constraints.map((constraint) => ({
    iri: name(`${definition.name}-${constraint.name}`),
    ...constraint.shape,
  }));
  const onPaths = named.filter((shape) => shape.path);
  const shapes: Shape[] = [
    ...(onPaths.length > 0 ? [{ iri: name(definition.name), property: onPaths }] : []),
    ...named.filter((shape) => !shape.path),
  ];
  if (via.length === 0) return shapes.map((shape) => ({ ...shape, ...targets }));
  let nested = shapes;
  for (const [step, member] of [...via].reverse().entries())
    nested =
      step === 0 ? nested.map((shape) => ({ ...shape, ...pathTo(member) })) : [{ ...pathTo(member), property: nested }];
  return [{ iri: name(`${definition.name}-position`), ...targets, property: nested }];
}

/** Where a position holds names as well as objects, a name must not be faulted for lacking members. */
function sparingLiterals(constraint: Constraint): Constraint {
  const { severity, rule, message, check, ...body } = constraint.shape;
  if (body.path && !body.minCount) return constraint;
  return { ...constraint, shape: { or: [{ nodeKind: "Literal" }, body], severity, rule, message, check } };
}

function incoming(targets: Targets, iri: string | undefined): Shape[] {
  return unique(targets.positions(iri).map(({ predicate }) => predicate)).map((inversePath) => ({
    inversePath,
    minCount: 1,
  }));
}

/** A root that lacks all members by which it would be found is found by one that it shares with other classes. */
function untypedRootShapes(
  index: ModelIndex,
  root: ClassDef,
  targets: Targets,
  nested: Shape,
  name: (name: string) => string,
): Shape[] {
  const shared = root.members
    .filter((member) => member.refersTo && !targets.isExclusive(member))
    .map(({ predicate }) => predicate);
  const telling = targets.selectors(root.iri, true).flatMap((selector) => selector.targets.targetSubjectsOf ?? []);
  const isFound = [...telling.map((path) => ({ path, minCount: 1 })), ...(nested.or ?? [nested])];
  return constraintsOf(index, root).flatMap(
    ({ name: constraint, shape: { severity, rule, message, check, ...body } }) => {
      const demands = check?.kind === "condition" || (check?.kind === "presence" && !shared.includes(body.path ?? ""));
      if (!demands || shared.length === 0) return [];
      const or = [body, ...isFound.filter((shape) => !shape.path || shape.path !== body.path)];
      return [
        { iri: name(`${root.name}-untyped-${constraint}`), targetSubjectsOf: shared, or, severity, rule, message },
      ];
    },
  );
}

function tagShape(index: ModelIndex, targets: Targets, { iri, name, tag }: Tag, nested: Shape): Shape {
  const common = { targetClass: [iri], severity: "error", rule: tag.rule } as const satisfies Shape;
  if (tag.only && tag.only !== index.model.kind) {
    return { ...common, nodeKind: "Literal", message: `${quote(name)} does not belong in this kind of document.` };
  }
  const places = tag.classes.flatMap((allowed) =>
    allowed === index.model.root ? [{ not: nested }] : incoming(targets, allowed),
  );
  const names = tag.classes.map((allowed) => index.classOf(allowed).name).join(" or ");
  return { ...common, or: places, message: `${quote(name)} belongs in the "@type" of ${names} only.` };
}
