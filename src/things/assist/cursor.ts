import { limitFault } from "../../base/findings/limits.js";
import { isObject, type JsonObject } from "../../base/json/json.js";
import type { TypedToken } from "../../base/json/unfinished.js";
import type { Address } from "../../base/loader.js";
import type { Member } from "../../compiler/model/model.js";
import { Thing, type Form } from "../interactions/thing.js";
import { loadContexts } from "../setup/load-contexts.js";
import type { Setup } from "../setup/setup.js";
import { kindOf } from "../structure/document-kind.js";
import type { Instance } from "../structure/instance.js";
import { walk, type Structure } from "../structure/walk.js";

/** What the model knows of the place where a token stands. */
export interface Cursor extends Structure {
  setup: Setup;
  address: Address;
  thing: Thing;
  token: TypedToken;
  /** The innermost object around the token that is an instance of a class. */
  instance: Instance;
  /** The form that is that object, or holds it. */
  form: Form | undefined;
  /** The instance's member that the token names, or in whose value it stands. */
  member: Member | undefined;
  /** The maps and arrays between the instance and the token. */
  inner: TypedToken["containers"];
}

export async function cursorAt(
  setup: Setup,
  document: JsonObject,
  token: TypedToken,
  address: Address,
): Promise<Cursor | undefined> {
  const { spelling } = await loadContexts(setup, document, address);
  const structure = walk(setup.layouts(kindOf(setup.model, document, spelling)), spelling, document, setup.root, 0);
  const { containers, isName, word } = token;
  const sources = new Set(containers.map(({ value }) => value).filter(isObject));
  const instance = structure.instances.findLast(({ source }) => sources.has(source));
  if (!instance) return undefined;
  const level = containers.findIndex(({ value }) => value === instance.source);
  const inner = containers.slice(level + 1);
  const name = spelling.canonical(isName && inner.length === 0 ? word : String(containers[level]?.step));
  const { members, aliases } = instance.layout;
  const thing = new Thing(structure, setup.limits);
  let form: Form | undefined;
  for (let holder: Instance | undefined = instance; holder && !form; holder = holder.parent)
    form = thing.formAt(holder);
  return {
    ...structure,
    setup,
    address,
    thing,
    token,
    instance,
    form,
    inner,
    member: members.get(aliases.get(name) ?? name)?.member,
  };
}

/** A document that is past a limit gets no help. Validating it says why. */
export async function withinLimits<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    limitFault(error);
    return undefined;
  }
}
