import type { Fault } from "../../../base/findings/finding.js";
import { asArray, getMember, isObject, type Json } from "../../../base/json/json.js";
import { quote } from "../../../base/text/wording.js";
import { reference, type Node } from "../../jsonld/graph.js";
import type { Setup } from "../../setup/setup.js";
import type { Instance } from "../../structure/instance.js";
import { prefixOf } from "../../structure/spelling.js";
import type { Structure } from "../../structure/walk.js";
import { iriProperties, namesOf } from "../added-terms.js";
import { NOT_CARRIED } from "./losses.js";
import { isWritableIri } from "./writable.js";

/** Free text has colons too, as in `1:100`, `ratio: in to out` and `hh:mm`. */
const NAME = /^(?![hms]+(?::[hms]+)+(?:\.[sf]+)?$)[a-z_][\w.+-]*:\S+$/i;
/** How often one prefix may be declared by means of another. */
const MOST_STEPS = 8;

type Meaning = { iri: string } | Pick<Fault, "rule" | "message" | "hint"> | undefined;

/**
 * Where a string such as a unit is a prefixed name or an IRI, adds the IRI beside the literal, so that queries can join
 * on it. Gives a warning for each prefix that leads to none.
 */
export function addIris({ model, limits }: Setup, structure: Structure, nodes: ReadonlyMap<Instance, Node>): Fault[] {
  const faults = new Map<string, Fault>();
  for (const name of namesOf(model, iriProperties(model))) {
    for (const instance of structure.having(name)) {
      const predicate = iriProperties(model).get(instance.layout.members.get(name)?.member.property ?? "");
      const node = nodes.get(instance);
      if (!predicate || !node) continue;
      for (const [index, text] of instance.strings(name).entries()) {
        const meaning = NAME.test(text) ? meaningOf(text, instance, structure) : undefined;
        if (!meaning) continue;
        if ("iri" in meaning) {
          if (!node.objects(predicate).some(({ value }) => value === meaning.iri))
            node.add(predicate, reference(meaning.iri));
        } else if (!faults.has(meaning.message) && faults.size <= limits.findings)
          faults.set(meaning.message, {
            ...meaning,
            severity: "warning",
            pointer: instance.pointerToValue(name, index),
          });
      }
    }
  }
  return [...faults.values()];
}

function meaningOf(text: string, instance: Instance, structure: Structure): Meaning {
  const { spelling } = structure;
  const only = "so queries see only a string here";
  let iri = text;
  for (let steps = 0, prefix = prefixOf(iri); prefix !== undefined && steps < MOST_STEPS; steps++) {
    const { namespace, isForced } = declarationOf(prefix, instance, structure);
    if (namespace === undefined) {
      // In a declaration it is the scheme of an IRI. And a context that is missing has a warning of its own.
      if (steps > 0) break;
      if (spelling.incomplete) return undefined;
      const message = `The prefix ${quote(prefix)} is not declared in "@context", ${only}.`;
      return { rule: "prefix-undeclared", message, hint: `Add {${quote(prefix)}: "…"} to "@context".` };
    }
    if (!isForced && !/[:/?#[\]@]$/.test(namespace)) {
      const message = `JSON-LD does not take ${quote(prefix)} for a prefix, since its IRI ends in no delimiter, ${only}.`;
      return { rule: NOT_CARRIED, message, hint: 'Add the "/" or "#" that the vocabulary has there.' };
    }
    iri = namespace + iri.slice(prefix.length + 1);
    prefix = prefixOf(iri) === prefix ? undefined : prefixOf(iri);
  }
  return isWritableIri(iri) ? { iri } : { rule: NOT_CARRIED, message: `${quote(text)} gives no IRI, ${only}.` };
}

/** By the nearest context that has the prefix: that of an object around the string, the document's, or the generated one. */
function declarationOf(
  prefix: string,
  instance: Instance,
  { spelling, layouts: { index } }: Structure,
): { namespace?: string; isForced: boolean } {
  for (let holder = instance; holder.parent; holder = holder.parent) {
    const maps = asArray(holder.source["@context"]).filter(isObject);
    const definition: Json | undefined = maps
      .map((map) => getMember(map, prefix))
      .findLast((each) => each !== undefined);
    if (definition === undefined) continue;
    const iri = isObject(definition) ? definition["@id"] : definition;
    const isForced = isObject(definition) && definition["@prefix"] === true;
    return { namespace: typeof iri === "string" ? iri : undefined, isForced };
  }
  const declared = spelling.declared.get(prefix);
  if (declared !== undefined) return { namespace: declared, isForced: spelling.forcedPrefixes.has(prefix) };
  const { builtInPrefixes } = index.model;
  return { namespace: Object.hasOwn(builtInPrefixes, prefix) ? builtInPrefixes[prefix] : undefined, isForced: true };
}
