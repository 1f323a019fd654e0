import type { Fault } from "../../base/findings/finding.js";
import { asArray, isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { quote } from "../../base/text/wording.js";
import { classesOf, type ModelIndex } from "../../compiler/model/model-index.js";
import type { Member } from "../../compiler/model/model.js";
import type { Setup } from "../setup/setup.js";
import { rootFault } from "../structure/faults.js";
import { Spelling } from "../structure/spelling.js";
import { walk } from "../structure/walk.js";
import { shapeFaults } from "./check-shapes.js";

/** The faults of one object as an instance of a class, by structure and shapes. */
export async function checkExample(setup: Setup, iri: string, example: Json): Promise<Fault[]> {
  if (!isObject(example)) return [rootFault(example)];
  const layouts = setup.layouts("td");
  const { index } = layouts;
  const expected = index.ancestors(iri).find(({ selectedBy }) => !selectedBy)?.iri ?? iri;
  const structure = walk(layouts, spellingOf(setup, example), example, expected, setup.limits.findings);

  // Names mean what they do by their place in a document, and shapes find their nodes by it.
  const path = pathTo(index, setup.root, expected);
  const { data, layout } = structure.root;
  const nest = (inner: JsonObject, { name, container }: Member): JsonObject => ({
    [name]: container === "map" ? { example: inner } : inner,
  });
  const top = path
    ? { ...path.reduceRight(nest, data), "@type": setup.root }
    : Object.assign(data, { "@type": [...layout.classes] });
  const faults = [
    ...structure.faults,
    ...(await shapeFaults(setup, structure, "td", path?.length === 0 ? Object.assign(data, top) : top)),
  ];

  const { selectedBy } = index.classOf(iri);
  if (faults.length > 0 || !selectedBy || layout.classes.has(iri)) return faults;
  return [
    {
      severity: "error",
      rule: "td-class-type",
      message: `${quote(selectedBy.member)} must be ${quote(selectedBy.value)}.`,
      pointer: "",
    },
  ];
}

/** The fewest members that lead from the root to a place of the class, or else of one of its subclasses. */
function pathTo(index: ModelIndex, root: string, iri: string): Member[] | undefined {
  const paths = new Map<string, Member[]>([[root, []]]);
  for (const [holder, path] of paths) {
    for (const member of index.members(holder)) {
      for (const held of classesOf(member)) if (!paths.has(held)) paths.set(held, [...path, member]);
    }
  }
  return paths.get(iri) ?? [...paths].find(([held]) => index.isA(held, iri))?.[1];
}

/** An example need not name the contexts of the extensions that it uses. */
function spellingOf(setup: Setup, example: JsonObject): Spelling {
  const own = setup.model.vocabularies.filter(({ ownContext }) => ownContext).map((each) => setup.ownContext(each));
  return Spelling.inline(setup.model, [...own, ...asArray(example["@context"])]);
}
