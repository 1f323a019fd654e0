import { canonicalJson, getMember, isObject, setMember, type Json, type JsonObject } from "../../base/json/json.js";
import { valueAt } from "../../base/json/pointer.js";
import { parseUriTemplate } from "../../base/uri/uri-template.js";
import { resolveUri } from "../../base/uri/uri.js";
import { structureOf } from "../thing-models/marks.js";
import { FreeNames, usesIn } from "../thing-models/names/uses.js";
import { unshared } from "../thing-models/traced.js";
import { formsOf } from "./forms.js";
import type { Work } from "./work.js";

/**
 * Gives the description of a submodel what folding would let it have from the whole: the base, the security, and the
 * definitions and variables that it uses and lacks. True if it got any definition.
 */
export function inherit({ setup, budget }: Work, part: JsonObject, whole: JsonObject): boolean {
  const [names, brought] = [new FreeNames(), new Map<string, string>()];
  const copy = (value: Json): Json => unshared(budget.spendOn(value));
  const add = (map: string, name: string, definition: Json): void => {
    const entries = (part[map] ??= {});
    if (isObject(entries)) setMember(entries, name, definition);
  };

  /** Brings what the names in `holder`, which has members of a root, stand for in the whole. */
  function bringAll(holder: JsonObject, isWanted: (map: string, name: string) => boolean = () => true): void {
    const uses = usesIn(structureOf(setup, { "@context": whole["@context"] ?? [], ...holder }).instances);
    for (const { steps, map, name } of uses.filter((use) => isWanted(use.map, use.name))) {
      const [container, free] = [valueAt(holder, steps.slice(0, -1)), bring(map, name)];
      if (Array.isArray(container)) container[Number(steps.at(-1))] = free;
      else if (isObject(container)) setMember(container, steps.at(-1) ?? "", free);
    }
  }

  function bring(map: string, name: string): string {
    const [known, original] = [brought.get(`${map} ${name}`), valueAt(whole, [map, name])];
    if (known !== undefined || original === undefined) return known ?? name;
    const holder = { [map]: { [name]: copy(original) } };
    const own = valueAt(part, [map, name]);
    const isPlain = usesIn(structureOf(setup, holder).instances).length === 0;
    if (own !== undefined && isPlain && canonicalJson(own) === canonicalJson(original)) return name;
    const free = names.pick(map, name, (each) => valueAt(part, [map, each]) !== undefined);
    brought.set(`${map} ${name}`, free);
    add(map, free, valueAt(holder, [map, name]) ?? null);
    bringAll(holder);
    return free;
  }

  bringAll(part, (map, name) => valueAt(part, [map, name]) === undefined);
  if (part.security === undefined && whole.security !== undefined) {
    const holder = { security: copy(whole.security) };
    bringAll(holder);
    Object.assign(part, holder);
  }

  const base = typeof whole.base === "string" ? whole.base : undefined;
  if (part.base === undefined && base !== undefined) part.base = budget.spendOn(base);
  else if (typeof part.base === "string" && !part.base.startsWith("{{")) part.base = resolveUri(part.base, base);

  const templates = [part.base, ...formsOf(part).map(({ form }) => form.href)].filter(
    (each) => typeof each === "string",
  );
  for (const name of new Set(templates.flatMap((template) => parseUriTemplate(template).variables))) {
    const variable = isObject(whole.uriVariables) ? getMember(whole.uriVariables, name) : undefined;
    if (variable !== undefined && valueAt(part, ["uriVariables", name]) === undefined)
      add("uriVariables", name, copy(variable));
  }
  return brought.size > 0 || part.uriVariables !== undefined;
}
