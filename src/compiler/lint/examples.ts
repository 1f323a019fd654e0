/** Finds mandatory terms that a vocabulary's own examples lack. One of the two is wrong, and readers copy the example. */
import { append } from "../../base/collections.js";
import { findingAt, type Finding, type Location } from "../../base/findings/finding.js";
import { DEFAULT_LIMITS } from "../../base/findings/limits.js";
import { asArray, getMember, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { joinPointer } from "../../base/json/pointer.js";
import { readDocument } from "../../base/json/read-document.js";
import { countOf, quote } from "../../base/text/wording.js";
import { classesOf, isRequired, ModelIndex } from "../model/model-index.js";
import type { Member, Model } from "../model/model.js";
import type { Source } from "../read/statement.js";

/** JSON that shows a vocabulary in use. */
interface Example {
  value: Json;
  /** The class of which it is an instance, unless it is an excerpt. */
  class?: string;
  placeOf(pointer: string): Location;
}

/** The place of an object that lacks a member. */
type Gap = [member: Member, pointer: string];

/** `files` are those under check. The examples of others were written without them in mind. */
export function checkExamples(model: Model, files: ReadonlySet<string>, samples: readonly Source[]): Finding[] {
  const index = ModelIndex.of(model);
  const marker = index.tags.find(({ tag }) => tag.marksModel)?.name ?? "";
  const isModel = ({ value }: Example): boolean => isObject(value) && asArray(value["@type"]).includes(marker);
  const stated = statedExamples(model);
  const examples = [...stated, ...samples.flatMap((sample) => exampleIn(sample, model))];
  const lacking = new Map<Member, Location[]>();
  for (const example of examples.filter((each) => !isModel(each))) {
    const gaps = example.class
      ? gapsIn(index, example.class, example.value, "")
      : gapsInExcerpt(index, example.value, "");
    const isOwn = stated.includes(example) ? files.has(example.placeOf("").file) : true;
    for (const [member, pointer] of new Map([...gaps].reverse()))
      if (isOwn || member.conditional) append(lacking, member, example.placeOf(pointer));
  }
  return [...lacking].flatMap(([{ name, owner, at }, [first, ...more]]) => {
    if (!first) return [];
    const others = more.length > 0 ? `, as ${more.length === 1 ? "does" : "do"} ${countOf(more.length, "other")}` : "";
    const message = `${quote(name)} is mandatory in ${index.classOf(owner).name}, and the example at ${first.file}:${first.line} lacks it${others}.`;
    return findingAt(at, "warning", "ontology-example", message);
  });
}

/** Those of classes, and those that the sources give as text for a class or for a whole vocabulary. */
function statedExamples({ classes, vocabularies }: Model): Example[] {
  const typed = classes.flatMap(({ iri, examples, at }) =>
    examples.map((value) => ({ value, class: iri, placeOf: () => at })),
  );
  const written = [...classes, ...vocabularies].flatMap(({ annotations }) =>
    annotations.flatMap(({ property, value: text, place: { at } }) => {
      const { document } = /[#/]example$/.test(property) ? readDocument(text, at, DEFAULT_LIMITS) : {};
      return document ? { value: document.value, placeOf: () => at } : [];
    }),
  );
  return [...typed, ...written];
}

function exampleIn({ file, content }: Source, { root }: Model): Example[] {
  const { document } = readDocument(content, { file }, DEFAULT_LIMITS);
  if (!document) return [];
  const { value } = document;
  const isWhole = isObject(value) && "@context" in value;
  return [{ value, class: isWhole ? root : undefined, placeOf: (pointer) => ({ file, ...document.locate(pointer) }) }];
}

function* gapsIn(index: ModelIndex, expected: string, value: Json, pointer: string): Generator<Gap> {
  if (!isObject(value)) return;
  const variant = index.variants(expected).find(({ selectedBy: by }) => by && getMember(value, by.member) === by.value);
  for (const member of index.signature(expected, variant?.iri)) {
    const held = getMember(value, member.name);
    const isNeeded = isRequired(member) || isTriggered(index, variant?.iri ?? expected, member, value);
    if (held === undefined && isNeeded && member.only !== "tm") yield [member, pointer];
    const [iri, otherClass] = classesOf(member);
    if (held === undefined || !iri || otherClass) continue;
    const here = joinPointer(pointer, member.name);
    const isMany = Array.isArray(held) || (member.container === "map" && isObject(held));
    if (!isMany) yield* gapsIn(index, iri, held, here);
    else
      for (const [key, item] of Object.entries(held)) yield* gapsIn(index, iri, item ?? null, joinPointer(here, key));
  }
}

/** Nothing says what an excerpt is. An object in it shows its class by having a binding's terms, and the class's own. */
function* gapsInExcerpt(index: ModelIndex, value: Json, pointer: string): Generator<Gap> {
  if (typeof value !== "object" || value === null) return;
  const isInstance = (iri: string, object: JsonObject): boolean =>
    index.members(iri).some(({ name, owner }) => owner === iri && name.includes(":") && name in object) &&
    index.members(iri).every((member) => !isRequired(member) || member.name.includes(":") || member.name in object);
  const [only, another] = isObject(value) ? index.reachable().filter(({ iri }) => isInstance(iri, value)) : [];
  if (only && !another) yield* gapsIn(index, only.iri, value, pointer);
  else
    for (const [key, item] of Object.entries(value))
      yield* gapsInExcerpt(index, item ?? null, joinPointer(pointer, key));
}

/** Whether the object uses the binding that makes the member mandatory. */
function isTriggered(index: ModelIndex, iri: string, { name, rule, assignment }: Member, object: JsonObject): boolean {
  const binds = (when: { members: string[] }): boolean => when.members.some((each) => Object.hasOwn(object, each));
  return (
    assignment === "mandatory" &&
    index
      .conditions(iri)
      .some(
        ({ when, then, rule: own }) =>
          own === rule &&
          then.kind === "present" &&
          then.members.includes(name) &&
          when?.kind === "present" &&
          binds(when),
      )
  );
}
