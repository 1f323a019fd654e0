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
  setPropertyReadHandler<N extends Readable<T>>(name: N, handler: ReadHandler<T, N>): this;
  setPropertyWriteHandler<N extends Writable<T>>(name: N, handler: WriteHandler<T, N>): this;
  setPropertyObserveHandler<N extends Readable<T>>(name: N, handler: ReadHandler<T, N>): this;
  setPropertyUnobserveHandler<N extends Readable<T>>(name: N, handler: ReadHandler<T, N>): this;
  emitPropertyChange(name: Readable<T>): void;
  setActionHandler<N extends Name<T, "actions">>(name: N, handler: ActionHandler<T, N>): this;
  setEventSubscribeHandler<N extends Name<T, "events">>(name: N, handler: SubscriptionHandler<T, N>): this;
  setEventUnsubscribeHandler<N extends Name<T, "events">>(name: N, handler: SubscriptionHandler<T, N>): this;
  emitEvent<N extends Name<T, "events">>(name: N, ...data: WithValue<EventData<T, N>>): void;
  getThingDescription(): ThingDescription;
}

type ReadHandler<T extends ThingShape, N> = (
  options?: OptionsFor<T, "properties", N>,
) => Promise<InteractionInput<PropertyValue<T, N>>>;

type WriteHandler<T extends ThingShape, N> = (
  value: InteractionOutput<PropertyValue<T, N>>,
  options?: OptionsFor<T, "properties", N>,
) => Promise<void>;

type ActionHandler<T extends ThingShape, N> = (
  input: InteractionOutput<ActionInput<T, N>>,
  options?: OptionsFor<T, "actions", N>,
) => Promise<InteractionInput<ActionOutput<T, N>> | (undefined extends ActionOutput<T, N> ? Nothing : never)>;

/** What a function without a `return` gives. */
type Nothing = ReturnType<() => void>;

type SubscriptionHandler<T extends ThingShape, N> = (options?: OptionsFor<T, "events", N>) => Promise<void>;
