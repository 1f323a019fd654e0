import { closure, unique } from "../../../../base/collections.js";
import { localName, OWL, RDF, SH } from "../../../../base/rdf/namespaces.js";
import type { Statement } from "../../../read/statement.js";
import { identifier } from "../../hierarchy.js";
import { namespaceOf } from "../../statements/standard-terms.js";
import type { Translation } from "../translation.js";

const TARGETS = ["targetClass", "targetObjectsOf", "targetSubjectsOf"].map((name) => SH + name);

/** Finds the classes that node shapes describe. */
export class ShapeTargets {
  /** Each node shape with its classes. It grows as property shapes lead to node shapes that have no target. */
  readonly classes = new Map<string, string[]>();
  readonly #translation: Translation;

  constructor(translation: Translation) {
    this.#translation = translation;
    const { store } = translation;
    for (const shape of store.subjects()) {
      const isClass =
        translation.kindOf(shape) === "class" && store.peek(shape, `${SH}property`, `${SH}order`).length > 0;
      if (!isClass && store.peek(shape, ...TARGETS).length === 0) continue;
      if (store.has(shape, `${SH}path`) || !isActive(translation, shape)) continue;
      const targets = store.all(shape, ...TARGETS).flatMap((target) => this.#classesOf(target));
      this.classes.set(shape, unique([...(isClass ? [shape] : []), ...targets]));
    }
  }

  /** The node shape, and those that it takes in with `sh:node` and `sh:and`. */
  partsOf(shape: string): string[] {
    const { store } = this.#translation;
    const included = (part: string): string[] =>
      [...store.all(part, `${SH}node`), ...store.all(part, `${SH}and`).flatMap((list) => store.list(list))]
        .map(({ object }) => object.value)
        .filter((each) => !store.has(each, `${SH}path`));
    return [shape, ...closure(shape, included)].filter((part) => isActive(this.#translation, part));
  }

  /** The classes of a node shape that a term's values must fit. With no target, it describes the term's range. */
  adopt(node: Statement, property: string, stated: string[]): string[] {
    const translation = this.#translation;
    const shape = node.object.value;
    const known = this.classes.get(shape);
    if (known) return known;
    let classes = stated.length > 0 ? stated : this.#rangeClasses(property);
    if (classes.length === 0) {
      const name = node.object.kind === "iri" ? localName(shape).replace(/(.)Shape$/, "$1") : localName(property);
      let iri = namespaceOf(property) + identifier(name);
      while (![undefined, "class"].includes(translation.kindOf(iri))) iri += "Value";
      if (!translation.kindOf(iri)) translation.declare(iri, "class", node);
      classes = [iri];
    }
    this.classes.set(shape, classes);
    return classes;
  }

  #classesOf(target: Statement): string[] {
    const translation = this.#translation;
    const { store, places, draft } = translation;
    const { predicate, object, subject, at } = target;
    if (predicate === `${SH}targetClass`) {
      const isText = !translation.kindOf(object.value) && this.#isLanguageMap(subject);
      const iri = translation.resolve(target, isText ? "datatype" : "class");
      if (iri && translation.kindOf(iri) === "datatype" && isText) {
        draft.say(iri, target, [`${OWL}onDatatype`, `${RDF}langString`]);
      }
      return iri ? [iri] : [];
    }
    const domains = places.domainsOf(object.value).filter((iri) => places.hasPlace(iri));
    const subjects = domains.length > 0 ? domains : places.bindable;
    const classes = predicate === `${SH}targetObjectsOf` ? this.#rangeClasses(object.value) : subjects;
    if (classes.length === 0) store.ignored(at, "No ontology says which class this target selects, so it is ignored.");
    return classes;
  }

  #rangeClasses(property: string): string[] {
    const translation = this.#translation;
    return translation.rangesOf(property).filter((range) => translation.kindOf(range) === "class");
  }

  /** An empty shape that only gives a name to the texts of a language map. */
  #isLanguageMap(shape: string): boolean {
    const { store, reader } = this.#translation;
    const users = reader.subjectsOf(shape, `${SH}node`);
    return users.length > 0 && users.every((user) => store.has(user, `${SH}uniqueLang`, "true"));
  }
}

/** Whether the shape is in force. One that is switched off counts as read. */
export function isActive({ store }: Translation, shape: string): boolean {
  if (!store.flag(shape, `${SH}deactivated`)) return true;
  for (const statement of store.about(shape)) store.consume(statement);
  return false;
}
