import type { Fault } from "../../base/findings/finding.js";
import { asArray, isObject, setMember, type Json, type JsonObject } from "../../base/json/json.js";
import { mergePatch } from "../../base/json/merge-patch.js";
import { joinPointer, valueAt } from "../../base/json/pointer.js";
import { quote } from "../../base/text/wording.js";
import type { Structure } from "../structure/walk.js";
import { FreeNames } from "../thing-models/names/uses.js";
import { termsOf } from "../thing-models/terms.js";
import { unshared } from "../thing-models/traced.js";
import { completeResponses } from "./forms.js";
import { formsLeftOpen, patchedSecurity } from "./security-remarks.js";
import { NOT_CARRIED, type Work } from "./work.js";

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
  /** Give the description even if values or mandatory members are missing. */
  partial?: boolean;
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

/** Takes out the links that only a model has, and adds the one back to it. */
export function linkToModel(td: JsonObject, modelUrl: string | undefined): void {
  // What is no list has a finding, or is a placeholder that still has to be seen.
  if (td.links !== undefined && !Array.isArray(td.links)) return;
  const links = asArray(td.links).filter(
    (link) => !isObject(link) || typeof link.rel !== "string" || !/^(tm:extends|tm:submodel|type)$/.test(link.rel),
  );
  if (modelUrl !== undefined) links.push({ rel: "type", href: modelUrl, type: "application/tm+json" });
  if (links.length > 0) td.links = links;
  else delete td.links;
}

/** The last steps of section 9.4. Changes `unfinished`, and may return another object. */
export function complete(work: Work, unfinished: JsonObject, options: Completion): { td: JsonObject; faults: Fault[] } {
  const { base, security, patch, partial } = options;
  const { forms } = work;
  // A description has to state its own version, and starts at its model's.
  if (isObject(unfinished.version) && unfinished.version.model !== undefined)
    unfinished.version = { instance: unfinished.version.model, ...unfinished.version };
  if (base !== undefined) unfinished.base = base;
  if (security !== undefined) putInForce(unfinished, security, patch);
  forms.addTo(unfinished);

  const td = patch ? (mergePatch(unfinished, unshared(patch)) as JsonObject) : unfinished;
  const faults = patch
    ? [...dropTranslations(work, unfinished, patch, td), ...patchedSecurity(work, unfinished, td)]
    : [];
  // What follows goes by the patched result, which may have other affordances, flags and forms.
  forms.addTo(td);
  faults.push(
    ...forms.offerObservation(td),
    ...forms.keepLastStep(td, patch?.base !== undefined ? "patch" : base !== undefined ? "option" : "model"),
    ...(partial ? [] : completeResponses(td)),
    ...(security === undefined ? [] : formsLeftOpen(work, td)),
  );
  return { td, faults };
}

function putInForce(td: JsonObject, security: string, patch: JsonObject | undefined): void {
  const definitions = isObject(td.securityDefinitions) ? td.securityDefinitions : {};
  const isDefined = [definitions, patch?.securityDefinitions].some(
    (map) => isObject(map) && Object.hasOwn(map, security),
  );
  // A definition that only has the usual name of the scheme is not the scheme.
  const isTaken = (name: string): boolean =>
    Object.hasOwn(definitions, name) && valueAt(definitions, [name, "scheme"]) !== security;
  const name = isDefined ? security : new FreeNames().pick("", `${security}_sc`, isTaken);
  if (!isDefined && !Object.hasOwn(definitions, name)) setMember(definitions, name, { scheme: security });
  Object.assign(td, { securityDefinitions: definitions, security: name });
}

/** A patch that gives the Thing another title or description leaves no translations of the old one. */
function dropTranslations({ setup }: Work, before: JsonObject, patch: JsonObject, td: JsonObject): Fault[] {
  const outdated = termsOf(setup.layouts("tm").index).outdated(before, patch);
  return outdated
    .filter((name) => patch[name] === undefined)
    .map((name) => {
      Reflect.deleteProperty(td, name);
      const message = `The model's ${quote(name)} are left out: they translate the text that the patch replaces.`;
      return { severity: "info", rule: NOT_CARRIED, message, pointer: joinPointer("", name.slice(0, -1)) };
    });
}
