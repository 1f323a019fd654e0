/** Whether a class's shape and its ontology name the same parents. */
import { unique } from "../../../../base/collections.js";
import { localName, RDFS, SH } from "../../../../base/rdf/namespaces.js";
import { listOf } from "../../../../base/text/wording.js";
import type { Statement } from "../../../read/statement.js";
import { DESCRIPTIONS, SCOPE_NOTE } from "../../descriptions.js";
import type { Translation } from "../translation.js";
import type { ShapeTargets } from "./targets.js";

/** A parent that a shape names. */
interface Claim {
  parent: string;
  statement: Statement;
}

export function remarkOnParents(translation: Translation, targets: ShapeTargets, shape: string, iri: string): void {
  const { store, hierarchy, reader } = translation;
  if (reader.entities.kindOf(iri) !== "class") return;
  const inProse = parentsInProse(translation, shape, iri);
  const claims = [...statedParents(translation, targets, shape, iri), ...inProse];
  const [first] = claims;
  if (!first) return;
  const named = unique(claims.map(({ parent }) => parent));
  const unknown = claims.find(({ parent }) => !hierarchy.isA(iri, parent));
  const unnamed = hierarchy
    .parentsOf(iri)
    .some((parent) => !named.some((each) => hierarchy.isA(each, parent) || hierarchy.isA(parent, each)));
  if (!unknown && !unnamed) return;
  const list = (iris: string[]): string =>
    listOf(
      iris.map((each) => store.short(each)),
      "and",
    ) || "no class";
  const message = `The shape has ${store.short(iri)} below ${list(named)}, and the ontology below ${list(hierarchy.parentsOf(iri))}.`;
  if (unknown && inProse.includes(unknown)) {
    const consequence = `Only prose names ${store.short(unknown.parent)}, so the schema does not check its terms here. Add rdfs:subClassOf.`;
    store.report(unknown.statement.at, "warning", "ontology-parents", `${message} ${consequence}`);
  } else translation.remark((unknown ?? first).statement.at, "ontology-parents", message);
}

/** A shape takes in the shape of another class, or says `rdfs:subClassOf` of either. */
function statedParents(translation: Translation, targets: ShapeTargets, shape: string, iri: string): Claim[] {
  const { store } = translation;
  const statements = [
    ...store.peek(shape, `${SH}node`, ...(shape === iri ? [] : [`${RDFS}subClassOf`])),
    ...store.peek(shape, `${SH}and`).flatMap((list) => store.list(list)),
  ];
  return statements.flatMap((statement) => {
    const { value } = statement.object;
    const classes = translation.kindOf(value) === "class" ? [value] : (targets.classes.get(value) ?? []);
    return classes.includes(iri) ? [] : classes.map((parent) => ({ parent, statement }));
  });
}

/** Readers of a specification take its word for it: "A is a subclass of B and C." */
function parentsInProse({ store, reader }: Translation, shape: string, iri: string): Claim[] {
  return store.peek(shape, SCOPE_NOTE, `${SH}description`, ...DESCRIPTIONS).flatMap((statement) => {
    const text = statement.object.value.replace(/<!--[^]*?-->|<[^<>]*>/g, "").replace(/\s+/g, " ");
    const sentences = [...text.matchAll(/\b(\w+)(?: [Cc]lass)? is a [Ss]ub-?[Cc]lass of ([^.;]*)/g)];
    const words = sentences.flatMap(([, subject, rest = ""]) => {
      // The parents end where the sentence goes on to something else.
      const [list = ""] = rest.split(/ (?:that|which|whose|with|for|used|where|in|but) /);
      return subject === localName(iri) ? list.split(/\W+/) : [];
    });
    const classes = words.length > 0 ? reader.entities.classes.filter((each) => each !== iri) : [];
    return words.flatMap((word) => {
      const namesakes = word === "Class" ? [] : classes.filter((each) => localName(each) === word);
      return namesakes.length === 1 ? namesakes.map((parent) => ({ parent, statement })) : [];
    });
  });
}
