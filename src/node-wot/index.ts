/** `wot-compiler/node-wot`: the Scripting API with the types of one Thing. It adds nothing at run time. */
import type { ConsumedThing } from "./consumed-thing.js";
import type { ExposedThing } from "./exposed-thing.js";
import type { ThingOf } from "./infer.js";
import type { ThingShape } from "./shape.js";

export type { ConsumedThing, ExposedThing, ThingOf, ThingShape };
export type { ValueOf } from "./infer.js";
export type { InteractionOutput } from "./interaction.js";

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

/** `wot.produce(td)`, which fills in forms and security. `T` is as in `consume`. */
export function produce<T extends ThingShape = never, const D extends object = object>(
  wot: { produce(init: never): Promise<object> },
  init: D,
): Promise<ExposedThing<Chosen<T, D>>>;
export function produce(wot: { produce(init: unknown): Promise<object> }, init: unknown): Promise<object> {
  return wot.produce(init);
}
