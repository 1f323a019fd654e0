import { asArray, isObject, setMember, type Json, type JsonObject } from "../../base/json/json.js";
import { mergePatch } from "../../base/json/merge-patch.js";
import type { Structure } from "../structure/walk.js";
import { AFFORDANCE_KINDS } from "../thing-models/terms.js";

/** What a description needs and a model lacks. */
export interface Completion {
  /** The description's `base`. */
  base?: string;
  /** The name of a definition to put in force, or of a scheme that needs no settings, such as `basic`. */
  security?: string;
  /** The `href` for each affordance and form that has none. `{kind}` and `{name}` stand for its map and its name. */
  href?: string;
  /** A JSON Merge Patch, applied last. */
  patch?: JsonObject;
  /** The address of the model, for the link back to it. Default: its path, as given. */
  modelUrl?: string;
}

/** Gives each tag its instance form, and takes out the one that marks a model. Changes the structure's objects. */
export function instantiateTags({ instances, layouts, spelling }: Structure): void {
  const { tags } = layouts.index;
  for (const { source } of instances) {
    const written = source["@type"];
    if (written === undefined) continue;
    const types = asArray(written).flatMap((type): Json[] => {
      const tag =
        typeof type === "string" ? tags.find(({ name }) => name === spelling.canonical(type))?.tag : undefined;
      if (tag?.only !== "tm") return [type];
      const form = tags.find(({ iri }) => iri === tag.instanceForm)?.name;
      // It keeps the document's own spelling of the namespace.
      return form === undefined ? [] : [String(type).replace(/[^:/#]*$/, form.slice(form.indexOf(":") + 1))];
    });
    const distinct = [...new Set(types)];
    if (distinct.length === 0) delete source["@type"];
    else source["@type"] = Array.isArray(written) ? distinct : (distinct[0] ?? null);
  }
}

/** The last steps of section 9.4. Changes `td`, and may return another object. */
export function complete(td: JsonObject, { base, security, href, patch, modelUrl }: Completion): JsonObject {
  const links = asArray(td.links).filter(
    (link) => !isObject(link) || typeof link.rel !== "string" || !/^(tm:extends|tm:submodel|type)$/.test(link.rel),
  );
  if (modelUrl !== undefined) links.push({ rel: "type", href: modelUrl, type: "application/tm+json" });
  if (links.length > 0) td.links = links;
  else delete td.links;

  // A description has to state its own version, and starts at its model's.
  if (isObject(td.version) && td.version.model !== undefined)
    td.version = { instance: td.version.model, ...td.version };
  if (base !== undefined) td.base = base;
  if (security !== undefined) {
    const definitions = isObject(td.securityDefinitions) ? td.securityDefinitions : {};
    const isDefined = [definitions, patch?.securityDefinitions].some(
      (map) => isObject(map) && Object.hasOwn(map, security),
    );
    const name = isDefined ? security : `${security}_sc`;
    if (!isDefined && !Object.hasOwn(definitions, name)) setMember(definitions, name, { scheme: security });
    Object.assign(td, { securityDefinitions: definitions, security: name });
  }
  if (href !== undefined) addForms(td, href);
  return patch ? (mergePatch(td, patch) as JsonObject) : td;
}

/** Each affordance that is written out, with its map and its name. */
export function affordancesOf(td: JsonObject): { kind: string; name: string; affordance: JsonObject }[] {
  return AFFORDANCE_KINDS.flatMap((kind) => {
    const map = td[kind];
    return Object.entries(isObject(map) ? map : {}).flatMap(([name, affordance]) =>
      isObject(affordance) ? [{ kind, name, affordance }] : [],
    );
  });
}

/** Gives each affordance a form, and each form an `href`. One at the root has the kind that its `op` names, and no name. */
export function addForms(td: JsonObject, template: string): void {
  const hrefOf = (kind: string, name: string): string =>
    template.replace(/\{(kind|name)\}/g, (_, part) =>
      part === "kind" ? kind : encodeURIComponent(name.replace(/\p{Cs}/gu, "\ufffd")),
    );
  for (const { kind, name, affordance } of affordancesOf(td)) {
    affordance.forms ??= [{}];
    for (const form of asArray(affordance.forms).filter(isObject)) form.href ??= hrefOf(kind, name);
  }
  for (const form of asArray(td.forms).filter(isObject)) {
    const [op] = asArray(form.op);
    form.href ??= hrefOf(AFFORDANCE_KINDS.find((kind) => typeof op === "string" && op.endsWith(kind)) ?? "", "");
  }
}
