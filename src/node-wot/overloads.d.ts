/**
 * Lets the Scripting API's own `consume` and `produce` take our `ThingDescription`. No type that takes all valid
 * documents is assignable to theirs, in which a context's terms are strings and `forms` is a tuple.
 */
import type { ThingDescription as Description } from "../api/document-types.js";

// In a program that has node-wot's definitions, these names mean its own types in the declaration below.
// In any other, the declaration has no effect and only has to compile.
type ConsumedThing = unknown;
type ExposedThing = unknown;
type ExposedThingInit = unknown;
type ThingDescription = unknown;

/** Only an argument that is declared as our type gets ours back. For any other the result is as it always was. */
type WayBack<T> = 0 extends 1 & T
  ? unknown
  : [Description] extends [T]
    ? { getThingDescription(): Description }
    : unknown;

// The added signatures are generic, so that what implements the original ones still implements the namespace. The
// original ones are said again after them, since `Parameters` and `ReturnType` go by the last.
declare module "wot-typescript-definitions" {
  function consume<T extends Description>(td: T): Promise<WayBack<T> & ConsumedThing>;
  function consume(td: ThingDescription): Promise<ConsumedThing>;
  function produce<T extends Description>(init: T): Promise<WayBack<T> & ExposedThing>;
  function produce(init: ExposedThingInit): Promise<ExposedThing>;
}

export {};
