import type { ThingDescription } from "../api/document-types.js";
import type { InteractionInput, InteractionOutput, OptionsFor, WithValue } from "./interaction.js";
import type {
  ActionInput,
  ActionOutput,
  EventData,
  Name,
  PropertyValue,
  Readable,
  ThingShape,
  Writable,
} from "./shape.js";

/** The Scripting API's `ExposedThing`, for one Thing. */
export interface ExposedThing<T extends ThingShape> {
  expose(): Promise<void>;
  destroy(): Promise<void>;
  setPropertyReadHandler<N extends Readable<T>, const V extends Returned>(name: N, handler: ReadHandler<T, N, V>): this;
  setPropertyWriteHandler<N extends Writable<T>>(name: N, handler: WriteHandler<T, N>): this;
  /** node-wot throws unless the property is `observable`. */
  setPropertyObserveHandler<N extends Readable<T>, const V extends Returned>(
    name: N,
    handler: ReadHandler<T, N, V>,
  ): this;
  /** node-wot throws unless the property is `observable`. */
  setPropertyUnobserveHandler<N extends Readable<T>, const V extends Returned>(
    name: N,
    handler: ReadHandler<T, N, V>,
  ): this;
  emitPropertyChange(name: Readable<T>): void;
  setActionHandler<N extends Name<T, "actions">, const V extends Returned>(
    name: N,
    handler: ActionHandler<T, N, V>,
  ): this;
  setEventSubscribeHandler<N extends Name<T, "events">>(name: N, handler: SubscriptionHandler<T, N>): this;
  setEventUnsubscribeHandler<N extends Name<T, "events">>(name: N, handler: SubscriptionHandler<T, N>): this;
  emitEvent<N extends Name<T, "events">>(name: N, ...data: WithValue<EventData<T, N>>): void;
  getThingDescription(): ThingDescription;
}

// What a handler returns is a `const` type parameter. Otherwise `{ state: "idle" }` would be widened before the name
// is known, and then not fit. Before TypeScript 6, the same goes for `"idle"` unless the constraint names strings.
type Returned = string | number | boolean | object | readonly [unknown] | null | undefined | Nothing;

// Taken through `infer`, the type is spelt out in an error message, and not hidden behind the alias.
type Reading<T extends ThingShape, N> = [InteractionInput<PropertyValue<T, N>>] extends [infer Value] ? Value : never;
type Result<T extends ThingShape, N> = [
  InteractionInput<ActionOutput<T, N>> | (undefined extends ActionOutput<T, N> ? Nothing : never),
] extends [infer Value]
  ? Value
  : never;

export type ReadHandler<T extends ThingShape, N, V = never> = (
  options?: OptionsFor<T, "properties", N>,
) => Promise<(V & Reading<T, N>) | Reading<T, N>>;

export type WriteHandler<T extends ThingShape, N> = (
  value: InteractionOutput<PropertyValue<T, N>>,
  options?: OptionsFor<T, "properties", N>,
) => Promise<void>;

export type ActionHandler<T extends ThingShape, N, V = never> = (
  input: InteractionOutput<ActionInput<T, N>>,
  options?: OptionsFor<T, "actions", N>,
) => Promise<(V & Result<T, N>) | Result<T, N>>;

/** What a function without a `return` gives. */
type Nothing = ReturnType<() => void>;

export type SubscriptionHandler<T extends ThingShape, N> = (options?: OptionsFor<T, "events", N>) => Promise<void>;
