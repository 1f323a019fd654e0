import type { Fault, Severity } from "../../base/findings/finding.js";
import { asArray, type Json, type JsonObject } from "../../base/json/json.js";
import { joinPointer, valueAt } from "../../base/json/pointer.js";
import { quote } from "../../base/text/wording.js";
import { Instance } from "../structure/instance.js";
import type { Structure } from "../structure/walk.js";
import { Setup } from "./setup.js";
import { expandWith, JsonLdError } from "./to-graph.js";

/** Each suspect costs a run of jsonld.js, and one refusal is enough to lose the document. */
export const MOST_RUNS = 60;
const RULE = "jsonld-invalid";
const NOT_LOADED = "loading remote context failed";

const REASONS: Record<string, string> = {
  "colliding keywords": '"id" is another name for "@id" here, and an object has only one identifier',
  "invalid @id value": "it stands for the identifier of its object, which has to be a string",
  "invalid type value": 'it stands for "@type", which takes strings only',
  "invalid typed value": "a value has one datatype, which is an IRI",
  "invalid value object":
    "the TD's context reads a member of this name as a map of objects, or as a value with nothing beside it",
  "invalid language map value": "the TD's context reads a member of this name as one text per language",
};

/** For a refusal that no one member explains. */
export function wholeRefusal({ message }: JsonLdError, severity: Severity): Fault {
  return { severity, rule: RULE, message: `The document is not valid JSON-LD: ${message}.`, pointer: "" };
}

/** Where a document that was refused is at fault: in its context, in some members, or else as a whole. */
export async function placeRefusal(
  setup: Setup,
  structure: Structure,
  entries: readonly Json[],
  error: JsonLdError,
): Promise<Fault[]> {
  const ofContext = await expandWith(setup, {}, entries, () => []).catch((refusal: unknown) => {
    if (refusal instanceof JsonLdError) return refusal;
    throw refusal;
  });
  if (ofContext instanceof JsonLdError) return [{ ...wholeRefusal(ofContext, "warning"), pointer: "/@context" }];
  const found = await findRefusals(setup, structure, entries);
  return found.length > 0 ? found : [wholeRefusal(error, "warning")];
}

/**
 * The members for which JSON-LD processors refuse a document. Known members are sound by then, so it is an unknown one
 * that is a keyword, or that holds a name to which the context gives a structure. Each is tried with nothing beside it.
 */
export async function findRefusals(setup: Setup, { instances }: Structure, entries: readonly Json[]): Promise<Fault[]> {
  const faults: Fault[] = [];
  let runs = 0;
  const refusal = async (instance: Instance, members: JsonObject): Promise<JsonLdError | undefined> => {
    if (runs++ >= MOST_RUNS) return undefined;
    try {
      await expandWith(setup, inPlace(instance, members), entries, () => []);
      return undefined;
    } catch (error) {
      if (!(error instanceof JsonLdError)) throw error;
      return error.code === undefined ? undefined : error;
    }
  };

  for (const instance of instances) {
    for (const name of instance.unknown) {
      const value = instance.source[name] as Json;
      if (!isSuspect(name, value)) continue;
      const rival = name === "@id" && instance.source.id !== undefined ? { id: instance.source.id } : undefined;
      const tried = (steps: readonly string[]): Promise<JsonLdError | undefined> =>
        refusal(instance, { ...rival, [name]: only(value, steps) });
      let error = await tried([]);
      // A context that is wrong refuses anything, and has a finding of its own.
      if (!error || (await refusal(instance, {}))) continue;
      const steps: string[] = [];
      for (let isNarrowed = true; isNarrowed;) {
        const inner = valueAt(value, steps);
        isNarrowed = false;
        for (const step of typeof inner === "object" && inner ? Object.keys(inner) : []) {
          const narrower = await tried([...steps, step]);
          if (!narrower) continue;
          [error, isNarrowed] = [narrower, true];
          steps.push(step);
          break;
        }
      }
      const culprit = [name, ...steps].findLast((step) => !/^\d+$/.test(step)) ?? name;
      const reason = REASONS[error.code ?? ""] ?? error.message;
      faults.push({
        severity: "warning",
        rule: RULE,
        message:
          error.code === NOT_LOADED
            ? 'A context is loaded from its URL only in the document\'s own "@context", so this one is not.'
            : `JSON-LD processors refuse the whole document because of ${quote(culprit)}: ${reason}.`,
        pointer: joinPointer(instance.pointer, name, ...steps),
        onName: true,
        hint: rival
          ? "Keep one of them."
          : error.code === NOT_LOADED
            ? "Move it there, or write out its terms."
            : "Remove it, or rename it or the member around it.",
      });
    }
  }
  return faults;
}

function isSuspect(name: string, value: Json): boolean {
  if (name === "@type") return !asArray(value).every((type) => typeof type === "string");
  return (
    name.startsWith("@") ||
    (typeof value === "object" &&
      value !== null &&
      (!Array.isArray(value) || value.some((item) => typeof item === "object")))
  );
}

/** A value with nothing but what lies along the steps and below them. */
function only(value: Json, [step, ...rest]: readonly string[]): Json {
  if (step === undefined) return value;
  const inner = only(valueAt(value, [step]) ?? null, rest);
  return Array.isArray(value) ? [inner] : Object.fromEntries([[step, inner]]);
}

/** A document with nothing but these members, in the place of an instance. */
export function inPlace({ parent, member, step }: Instance, members: JsonObject): JsonObject {
  if (!parent) return members;
  const held = typeof step === "string" ? { entry: members } : members;
  return inPlace(parent, { [parent.writtenName(member)]: held });
}
