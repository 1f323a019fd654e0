/** The pointers that a Thing Model can have: to a definition that it imports, and to an affordance that is optional. */
import { isObject } from "../../base/json/json.js";
import { joinPointer } from "../../base/json/pointer.js";
import { readDocument } from "../../base/json/read-document.js";
import { loadJson } from "../setup/load-json.js";
import type { Instance } from "../structure/instance.js";
import { walk } from "../structure/walk.js";
import { linksOf } from "../thing-models/references.js";
import { Resolver } from "../thing-models/resolve.js";
import { AFFORDANCE_KINDS } from "../thing-models/terms.js";
import { traceDocument } from "../thing-models/traced.js";
import type { Candidate } from "./complete.js";
import type { Cursor } from "./cursor.js";

/** Also those that the model inherits. */
export async function affordancePointers({ setup, root, address }: Cursor): Promise<Candidate[]> {
  const { document } = readDocument(root.source, address, setup.limits);
  const resolved = document && (await new Resolver(setup, document).model(document)).root.json;
  const model = isObject(resolved) ? resolved : root.source;
  return AFFORDANCE_KINDS.flatMap((kind) =>
    Object.keys(isObject(model[kind]) ? model[kind] : {}).map((name): Candidate => ({
      kind: "pointer",
      value: joinPointer("", kind, name),
    })),
  );
}

/** In the model whose address has been typed, or else in this one and its parents. */
export async function definitionPointers(cursor: Cursor): Promise<Candidate[]> {
  const { setup, layouts, spelling, root, instance, instances, token, address } = cursor;
  const { document } = readDocument(root.source, address, setup.limits);
  const parents = document ? linksOf(traceDocument(document), "tm:extends").map(({ href }) => String(href.json)) : [];
  const typed = /^([^#]+)#/.exec(token.word)?.[1];
  const around = new Set<Instance>();
  for (let holder: Instance | undefined = instance; holder; holder = holder.parent) around.add(holder);
  const fits = (other: Instance): boolean =>
    typeof other.step === "string" &&
    !around.has(other) &&
    (other.layout.classes.has(instance.layout.definition.iri) ||
      instance.layout.classes.has(other.layout.definition.iri));
  const pointersIn = (model: string, all: readonly Instance[]): Candidate[] =>
    all.filter(fits).map(({ pointer, source }) => ({
      kind: "pointer",
      value: `${model}#${pointer.replace(/[%#\s]/g, encodeURIComponent)}`,
      detail: typeof source.title === "string" ? source.title : undefined,
    }));

  let candidates = typed === undefined ? pointersIn("", instances) : [];
  for (const model of typed === undefined ? parents : [typed]) {
    const value = (await loadJson(setup, model, address)).document?.value;
    if (isObject(value))
      candidates = candidates.concat(pointersIn(model, walk(layouts, spelling, value, setup.root, 0).instances));
  }
  return candidates;
}
