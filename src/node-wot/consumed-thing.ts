import type { ThingDescription } from "../api/document-types.js";
import type { InteractionInput, InteractionOptions, InteractionOutput, OptionsFor, WithValue } from "./interaction.js";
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

/** The Scripting API's `ConsumedThing`, for one Thing. */
export interface ConsumedThing<T extends ThingShape> {
  readProperty<N extends Readable<T>>(
    name: N,
    options?: OptionsFor<T, "properties", N>,
  ): Promise<InteractionOutput<PropertyValue<T, N>>>;
  readAllProperties(options?: ThingOptions<T>): Promise<PropertyReadMap<T, Readable<T>>>;
  readMultipleProperties<N extends Readable<T>>(
    names: readonly N[],
    options?: ThingOptions<T>,
  ): Promise<PropertyReadMap<T, N>>;
  writeProperty<N extends Writable<T>>(
    name: N,
    value: InteractionInput<PropertyValue<T, N>>,
    options?: OptionsFor<T, "properties", N>,
  ): Promise<void>;
  /** A `Map` has one type for all its values, so each is checked only against those of all writable properties. */
  writeMultipleProperties(
    values: ReadonlyMap<Writable<T>, InteractionInput<PropertyValue<T, Writable<T>>>>,
    options?: ThingOptions<T>,
  ): Promise<void>;
  observeProperty<N extends Readable<T>>(
    name: N,
    listener: (output: InteractionOutput<PropertyValue<T, N>>) => void,
    onError?: (error: Error) => void,
    options?: OptionsFor<T, "properties", N>,
  ): Promise<Subscription>;
  invokeAction<N extends Name<T, "actions">>(
    name: N,
    ...rest: WithValue<ActionInput<T, N>, [options?: OptionsFor<T, "actions", N>]>
  ): Promise<ActionResult<ActionOutput<T, N>> | (undefined extends ActionOutput<T, N> ? undefined : never)>;
  subscribeEvent<N extends Name<T, "events">>(
    name: N,
    listener: (output: InteractionOutput<EventData<T, N>>) => void,
    onError?: (error: Error) => void,
    options?: OptionsFor<T, "events", N>,
  ): Promise<Subscription>;
  getThingDescription(): ThingDescription;
}

type ThingOptions<T extends ThingShape> = InteractionOptions<T["uriVariables"]["thing"]>;

interface PropertyReadMap<T extends ThingShape, Names> extends Map<Names, InteractionOutput<PropertyValue<T, Names>>> {
  get<N extends Names>(name: N): InteractionOutput<PropertyValue<T, N>> | undefined;
}

interface ActionResult<V> extends InteractionOutput<V> {
  query(
    value?: InteractionInput<unknown>,
    options?: InteractionOptions<Record<string, unknown>>,
  ): Promise<InteractionOutput<unknown>>;
  cancel(value?: InteractionInput<unknown>, options?: InteractionOptions<Record<string, unknown>>): Promise<void>;
}

interface Subscription {
  active: boolean;
  stop(options?: InteractionOptions<Record<string, unknown>>): Promise<void>;
}
