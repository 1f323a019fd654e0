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
  setPropertyReadHandler<N extends Readable<T>, const V extends Reading<T, N>>(
    name: N,
    handler: ReadHandler<T, N, V>,
  ): this;
  setPropertyWriteHandler<N extends Writable<T>>(name: N, handler: WriteHandler<T, N>): this;
  setPropertyObserveHandler<N extends Readable<T>, const V extends Reading<T, N>>(
    name: N,
    handler: ReadHandler<T, N, V>,
  ): this;
  setPropertyUnobserveHandler<N extends Readable<T>, const V extends Reading<T, N>>(
    name: N,
    handler: ReadHandler<T, N, V>,
  ): this;
  emitPropertyChange(name: Readable<T>): void;
  setActionHandler<N extends Name<T, "actions">, const V extends Result<T, N>>(
    name: N,
    handler: ActionHandler<T, N, V>,
  ): this;
  setEventSubscribeHandler<N extends Name<T, "events">>(name: N, handler: SubscriptionHandler<T, N>): this;
  setEventUnsubscribeHandler<N extends Name<T, "events">>(name: N, handler: SubscriptionHandler<T, N>): this;
  emitEvent<N extends Name<T, "events">>(name: N, ...data: WithValue<EventData<T, N>>): void;
  getThingDescription(): ThingDescription;
}

// What a handler returns is a `const` type parameter. Otherwise `{ state: "idle" }` would be widened before the name
// is known, and then not fit.
type Reading<T extends ThingShape, N> = InteractionInput<PropertyValue<T, N>>;
type Result<T extends ThingShape, N> =
  InteractionInput<ActionOutput<T, N>> | (undefined extends ActionOutput<T, N> ? Nothing : never);

type ReadHandler<T extends ThingShape, N, V> = (options?: OptionsFor<T, "properties", N>) => Promise<V | Reading<T, N>>;

type WriteHandler<T extends ThingShape, N> = (
  value: InteractionOutput<PropertyValue<T, N>>,
  options?: OptionsFor<T, "properties", N>,
) => Promise<void>;

type ActionHandler<T extends ThingShape, N, V> = (
  input: InteractionOutput<ActionInput<T, N>>,
  options?: OptionsFor<T, "actions", N>,
) => Promise<V | Result<T, N>>;

/** What a function without a `return` gives. */
type Nothing = ReturnType<() => void>;

type SubscriptionHandler<T extends ThingShape, N> = (options?: OptionsFor<T, "events", N>) => Promise<void>;
