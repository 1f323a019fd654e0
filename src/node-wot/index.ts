/** `wot-compiler/node-wot`: the Scripting API with the types of one Thing. */
import type { ConsumedThing } from "./consumed-thing.js";
import type { ExposedThing } from "./exposed-thing.js";
import type { ThingOf } from "./infer.js";
import type { CheckedInit, PartialThingDescription } from "./partial.js";
import type { ThingShape } from "./shape.js";
import { convertUriVariables } from "./uri-variables.js";

export type { ConsumedThing, ExposedThing, PartialThingDescription, ThingOf, ThingShape };
export type { ActionResult, PropertyReadMap, Subscription } from "./consumed-thing.js";
export type { ActionHandler, ReadHandler, SubscriptionHandler, WriteHandler } from "./exposed-thing.js";
export type { ValueOf } from "./infer.js";
export type { InteractionInput, InteractionOptions, InteractionOutput, OptionsFor } from "./interaction.js";
export type { ActionInput, ActionOutput, EventData, Name, PropertyValue, Readable, Writable } from "./shape.js";

/** Enough of a Thing Description for ours to fit, and node-wot's, a constant, and a JSON import. */
interface Description {
  readonly "@context": unknown;
  readonly title: string;
  readonly security: unknown;
}

/** For a literal, whose other members would count as excess ones. */
type OpenDescription = Description & { readonly [member: string]: unknown };

/** The type that was given, or else the one that the description shows. */
type Chosen<T extends ThingShape, D> = [T] extends [never] ? ThingOf<D> : T;

/** `wot.consume(td)`. `T` is from `wotc types`, and is taken on trust. Without it, the types come from `td`. */
export function consume<T extends ThingShape = never, const D extends Description = Description | OpenDescription>(
  wot: { consume(td: never): Promise<object> },
  td: D,
): Promise<ConsumedThing<Chosen<T, D>>>;
export function consume(wot: { consume(td: unknown): Promise<object> }, td: unknown): Promise<object> {
  return wot.consume(td);
}

/**
 * `wot.produce(td)`, which fills in forms and security. `T` is as in `consume`, and without it the literal is checked.
 * Handlers get each URI variable as the value that its schema describes, and as a string only if the client sent no
 * such value.
 */
export function produce<
  T extends ThingShape = never,
  const D extends PartialThingDescription | object = PartialThingDescription | object,
>(
  wot: { produce(init: never): Promise<object> },
  init: [T] extends [never] ? CheckedInit<D> : D,
): Promise<ExposedThing<Chosen<T, D>>>;
export async function produce(wot: { produce(init: unknown): Promise<object> }, init: object): Promise<object> {
  const thing = await wot.produce(init);
  convertUriVariables(thing, init);
  return thing;
}
