/** Says what OWL's equivalences mean for documents, with subclasses, domains and ranges. */
import { groupBy, unique } from "../../../base/collections.js";
import { OWL, RDF, RDFS, SH, WOTC } from "../../../base/rdf/namespaces.js";
import type { Statement } from "../../read/statement.js";
import { DOMAINS, findEntities, RANGES } from "../statements/entities.js";
import { Store, type MergedSources } from "../statements/store.js";
import { without } from "./draft-statements.js";

const [SAME_CLASS, SAME_PROPERTY] = [`${OWL}equivalentClass`, `${OWL}equivalentProperty`];
const INVERSE = `${OWL}inverseOf`;
const [SUBCLASS, UNION, DISJOINT_UNION] = [`${RDFS}subClassOf`, `${OWL}unionOf`, `${OWL}disjointUnionOf`];
const RESTRICTING = ["allValuesFrom", "someValuesFrom", "onClass"].map((name) => OWL + name);
/** The predicates whose object may be either name of a class, and those that say what a class is made of. */
const USES = [...DOMAINS, ...RANGES, ...RESTRICTING, SUBCLASS, `${RDF}type`, `${SH}class`, `${SH}targetClass`];
const STRUCTURE = [SUBCLASS, UNION, `${OWL}oneOf`, `${WOTC}condition`, `${WOTC}check`];

export function resolveEquivalences(graph: MergedSources): MergedSources {
  const has = (...predicates: string[]): boolean => graph.statements.some((s) => predicates.includes(s.predicate));
  const steps = [
    has(SAME_CLASS, DISJOINT_UNION) ? [unfoldDefinitions, mergeClasses] : [],
    has(SAME_PROPERTY) ? [shareDomainsAndRanges] : [],
    has(INVERSE) ? [mirrorInverses] : [],
  ];
  return steps.flat().reduce((last, step) => ({ ...last, statements: step(new Store(last)) }), graph);
}

/** A class that equals a restriction or an intersection is below each part, and one that equals a union is that union. */
function unfoldDefinitions(store: Store): Statement[] {
  const { kindOf } = findEntities(store);
  const added: Statement[] = [];
  const unfolded = new Set<Statement>();
  for (const statement of store.statements) {
    const { subject, predicate, object } = statement;
    if (![SAME_CLASS, DISJOINT_UNION].includes(predicate) || kindOf(subject) !== "class") continue;
    const [[union], [parts]] = [store.peek(object.value, UNION), store.peek(object.value, `${OWL}intersectionOf`)];
    const say = (said: Statement, as: string): void => {
      added.push({ ...statement, predicate: as, object: said.object, at: said.at });
      unfolded.add(statement);
    };
    if (predicate === DISJOINT_UNION) say(statement, UNION);
    else if (object.kind !== "blank") continue;
    else if (union) say(union, UNION);
    else if (parts) for (const part of store.list(parts)) say(part, SUBCLASS);
    else if (store.has(object.value, `${OWL}onProperty`)) say(statement, SUBCLASS);
  }
  return without([...store.statements, ...added], (statement) => unfolded.has(statement));
}

/** Of equivalent classes, that of the earliest file gets all terms and values. The others are below it, and add none. */
function mergeClasses(store: Store): Statement[] {
  const { kindOf } = findEntities(store);
  const mains = new Map<string, string>();
  const mainOf = (iri: string): string => {
    let main = iri;
    for (let next = mains.get(main); next !== undefined; next = mains.get(main)) main = next;
    return main;
  };
  const links: Statement[] = [];
  for (const statement of store.statements.filter(({ predicate }) => predicate === SAME_CLASS)) {
    const [one, other] = [mainOf(statement.subject), mainOf(statement.object.value)];
    if (one === other || kindOf(one) !== "class" || kindOf(other) !== "class") continue;
    const [alias, main] = rankOf(store, one) < rankOf(store, other) ? [other, one] : [one, other];
    mains.set(alias, main);
    links.push({ ...statement, subject: alias, predicate: SUBCLASS, object: { kind: "iri", value: main } });
  }
  const moved = store.statements.flatMap((statement): Statement[] => {
    const { subject, predicate, object } = statement;
    const isList = predicate === SAME_CLASS && object.kind === "blank";
    const holder = STRUCTURE.includes(predicate) || isList ? mainOf(subject) : subject;
    const value = USES.includes(predicate) && object.kind === "iri" ? mainOf(object.value) : object.value;
    if (holder === subject && value === object.value) return [statement];
    return holder === value ? [] : [{ ...statement, subject: holder, object: { ...object, value } }];
  });
  return [...moved, ...links];
}

/** A property takes from its equivalents the domain or the range that it lacks. A later file changes no earlier term so. */
function shareDomainsAndRanges(store: Store): Statement[] {
  const pairs = store.statements
    .filter(({ predicate, object }) => predicate === SAME_PROPERTY && object.kind === "iri")
    .flatMap(({ subject, object }) => [
      { taker: subject, giver: object.value },
      { taker: object.value, giver: subject },
    ]);
  const neighbours = groupBy(pairs, ({ taker }) => taker);
  const added = [...neighbours.keys()].flatMap((taker) => {
    const declaration = store.declarationOf(taker);
    if (!declaration) return [];
    const givers = new Set([taker]);
    for (const each of givers) for (const { giver } of neighbours.get(each) ?? []) givers.add(giver);
    return [DOMAINS, RANGES, [`${WOTC}container`]].flatMap((predicates) => {
      const earlier = [...givers].filter((giver) => rankOf(store, giver) <= declaration.source);
      const giver = earlier.find((each) => store.peek(each, ...predicates).length > 0) ?? taker;
      const { source, subjectAt } = declaration;
      const statements = giver === taker ? [] : store.peek(giver, ...predicates);
      return statements.map((statement) => ({ ...statement, subject: taker, subjectAt, source }));
    });
  });
  return [...store.statements, ...added];
}

/** A property that lacks a domain has its inverse's range for one, and the other way round. */
function mirrorInverses(store: Store): Statement[] {
  const { kindOf } = findEntities(store);
  const pairs = store.statements
    .filter(({ predicate, object }) => predicate === INVERSE && object.kind === "iri")
    .flatMap(({ subject, object }) => [
      { taker: subject, giver: object.value },
      { taker: object.value, giver: subject },
    ]);
  const added = unique(pairs, ({ taker }) => taker).flatMap(({ taker, giver }) => {
    const declaration = store.declarationOf(taker);
    if (!declaration || rankOf(store, giver) > declaration.source) return [];
    const mirrored = (own: string[], others: string[]): Statement[] =>
      (store.peek(taker, ...own).length > 0 ? [] : store.peek(giver, ...others))
        .filter(({ object }) => object.kind === "blank" || kindOf(object.value) === "class")
        .map((each) => ({
          ...each,
          subject: taker,
          predicate: own[0] ?? "",
          subjectAt: declaration.subjectAt,
          source: declaration.source,
        }));
    return [...mirrored(DOMAINS, RANGES), ...mirrored(RANGES, DOMAINS)];
  });
  return [...store.statements, ...added];
}

function rankOf(store: Store, iri: string): number {
  return store.declarationOf(iri)?.source ?? Infinity;
}
