/** What speaks of a model, or of the machine that it lies on, and not of a Thing. */
import type { Fault } from "../../base/findings/finding.js";
import { asArray, isObject, type JsonObject } from "../../base/json/json.js";
import { valueAt } from "../../base/json/pointer.js";
import { listOf, quote } from "../../base/text/wording.js";
import { schemeOf } from "../../base/uri/uri.js";
import { fitsFacets } from "../../compiler/model/literal-facets.js";
import { hasPlaceholder } from "../structure/walk.js";
import type { ResolvedModel } from "../thing-models/resolve.js";
import { partAt, partOf, type Traced } from "../thing-models/traced.js";
import { IDENTITY, NOT_CARRIED, type Work } from "./work.js";

/** Takes out of `td` what can only be the model's, and remarks on what may be. What the patch sets is the user's. */
export function shedIdentity(
  { setup, remarks }: Work,
  { root }: ResolvedModel,
  td: JsonObject,
  patch: JsonObject = {},
): void {
  const remark = ({ document, pointer }: Traced, fault: Omit<Fault, "pointer">): void =>
    void remarks.push({ document, fault: { ...fault, pointer } });
  const fixed = (...steps: string[]): Traced | undefined => {
    const part = partAt(root, steps);
    const isReplaced = valueAt(patch, steps) !== undefined || patch[steps[0] ?? ""] === null;
    const isFixed = typeof part?.json === "string" && !hasPlaceholder(part.json);
    return isFixed && !isReplaced && valueAt(td, steps) !== undefined ? part : undefined;
  };

  const schema = td.$schema === undefined ? undefined : partOf(root, "$schema");
  delete td.$schema;
  if (schema) {
    const message = '"$schema" is left out of the TD: it tells an editor how to check the model.';
    remark(schema, { severity: "info", rule: NOT_CARRIED, message });
  }

  const prepared = setup.layouts("td").of(setup.root).members.get("id");
  for (const name of ["id", "@id"]) {
    const id = fixed(name);
    const hint = `Give the Thing its own with --patch, or write a placeholder into the model's ${quote(name)}.`;
    if (id && prepared?.string && !fitsFacets(String(id.json), prepared.string)) {
      Reflect.deleteProperty(td, name);
      const message = `This ${quote(name)} is left out of the TD: it is no absolute URI, and names the model.`;
      remark(id, { severity: "info", rule: NOT_CARRIED, message, hint });
    } else if (id) {
      const message = `Every TD that is made from this model gets the ${quote(name)} ${quote(id.json)}, which should name one Thing.`;
      remark(id, { severity: "warning", rule: IDENTITY, message, hint });
    }
  }

  const instance = fixed("version", "instance");
  if (instance) {
    const message = 'A model should have no "instance" in its "version", and the TD has taken this one over.';
    remark(instance, { severity: "warning", rule: IDENTITY, message, hint: "Take it out, or set it with --patch." });
  }
  const version = fixed("version", "model");
  const taken = Object.entries({
    created: fixed("created"),
    modified: fixed("modified"),
    version: version?.document === root.document ? undefined : version,
  }).flatMap(([name, part]) => (part ? [{ name, part }] : []));
  if (taken[0]) {
    const names = listOf(
      taken.map(({ name }) => quote(name)),
      "and",
    );
    const message = `The TD has taken over ${names}, which may speak of a model and not of this Thing.`;
    remark(taken[0].part, {
      severity: "info",
      rule: IDENTITY,
      message,
      hint: "Set or remove such members with --patch.",
    });
  }
}

/** The addresses in a description that lead nowhere once it has left this machine. `modelPath` is the default of `--model-url`. */
export function localPaths(td: JsonObject, modelPath: string | undefined): Fault[] {
  const note = (pointer: string, what: string, hint: string): Fault => ({
    severity: "info",
    rule: "tm-local-path",
    message: `${what} is a local path, which others can't follow.`,
    pointer,
    hint,
  });
  const links = (Array.isArray(td.links) ? td.links : []).flatMap((link, index) => {
    const { rel, href } = isObject(link) ? link : {};
    const pointer = `/links/${index}/href`;
    if (rel === "type" && href !== undefined && href === modelPath)
      return note(pointer, "The link to the model", "Give the model's public address with --model-url.");
    const isFile = typeof href === "string" && schemeOf(href) === "file";
    return isFile ? note(pointer, `The link ${quote(href)}`, 'Replace "links" with --patch.') : [];
  });
  const contexts = asArray(td["@context"]).flatMap((entry, index) =>
    typeof entry === "string" && !hasPlaceholder(entry) && (schemeOf(entry) ?? "file") === "file"
      ? note(`/@context/${index}`, `The context ${quote(entry)}`, "Name it by its URL, and find the file with --map.")
      : [],
  );
  return [...contexts, ...links];
}
