import { groupBy, unique } from "../../../base/collections.js";
import { localName, SH, WOTC } from "../../../base/rdf/namespaces.js";
import { quote } from "../../../base/text/wording.js";
import { standardType } from "../../model/xsd-types.js";
import { isWellKnown, namespaceOf } from "../statements/standard-terms.js";
import type { Use } from "./shapes/property-shapes.js";
import type { Naming, Translation } from "./translation.js";

const CONTAINERS: Record<string, string[]> = {
  "@set": ["array", "oneOrArray"],
  "@list": ["array"],
  "@index": ["map"],
  "@language": ["languageMap"],
};

/** Remarks on what a context and the other sources say differently, where the model is clear all the same. */
export function remarkOnDrift(translation: Translation, uses: readonly Use[]): void {
  const { store, namings } = translation;
  const named = groupBy(namings, ({ target }) => target);
  const shaped = groupBy(uses, ({ property }) => property);
  const [inContext, inShapes] = [named, shaped].map((iris) => new Set([...iris.keys()].map(namespaceOf)));

  for (const [property, [use]] of shaped) {
    if (!use || named.has(property) || isWellKnown(property) || !inContext?.has(namespaceOf(property))) continue;
    translation.remark(use.at, "ontology-drift", `${store.short(property)} has a shape, but no term in the context.`);
  }
  for (const naming of unique(namings, ({ target, type, containers }) => `${target} ${type} ${containers}`)) {
    const { target, name, at, isCore } = naming;
    if (translation.kindOf(target) !== "property") continue;
    const isUnshaped = !isCore && !shaped.has(target) && !isWellKnown(target) && inShapes?.has(namespaceOf(target));
    const fault = isUnshaped ? "has no shape" : disagreement(translation, naming, shaped.get(target) ?? []);
    if (fault) translation.remark(at, "ontology-drift", `The context's term ${quote(name)} ${fault}.`);
  }
}

function disagreement(translation: Translation, { target, type, containers }: Naming, uses: Use[]): string | undefined {
  const { store } = translation;
  const stated = store.peek(target, `${WOTC}container`).at(-1)?.object.value;
  const odd = stated && containers.find((each) => CONTAINERS[each]?.includes(localName(stated)) === false);
  if (odd) return `has the container ${odd}, and the ontology has ${store.short(stated)}`;

  const coerced = type && standardType(type);
  const shapes = uses.flatMap(({ shape }) => store.peek(shape, `${SH}datatype`).map(({ object }) => object.value));
  const datatypes = (shapes.length > 0 ? shapes : translation.rangesOf(target)).flatMap(
    (iri) => standardType(iri) ?? [],
  );
  const [other] = datatypes;
  if (!coerced || !other || datatypes.some(({ json }) => json === coerced.json)) return undefined;
  const source = shapes.length > 0 ? "its shape" : "the ontology";
  return `has the type ${store.short(coerced.datatype)}, and ${source} has ${store.short(other.datatype)}`;
}
