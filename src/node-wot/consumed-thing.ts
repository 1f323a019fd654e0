import type { ThingDescription } from "../api/document-types.js";
import type {
  InteractionInput,
  InteractionOptions,
  OptionsFor,
  Received,
  Uncallable,
  WithValue,
} from "./interaction.js";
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

/** The Scripting API's `ConsumedThing`, for one Thing. It stands in for that of any Thing that offers less. */
export interface ConsumedThing<T extends ThingShape> {
  /** Not there at run time. It tells the compiler which Things stand in for this one. */
  readonly "~offers"?: { [K in keyof T]-?: unknown } & Offers<T>;
  readProperty: Method<T, "readProperty">;
  /** node-wot reads each property by itself, and fails if one has no form to read it with. */
  readAllProperties: Uncallable & Method<T, "readAllProperties">;
  readMultipleProperties: Method<T, "readMultipleProperties">;
  writeProperty: Method<T, "writeProperty">;
  /** A `Map` has one type for all its values, so each is checked only against those of all writable properties. */
  writeMultipleProperties: Method<T, "writeMultipleProperties">;
  /** node-wot throws unless the property has a form for `observeproperty`. */
  observeProperty: Method<T, "observeProperty">;
  /** node-wot does not check the output of an action with `"synchronous": false`, which may be a status instead. */
  invokeAction: Method<T, "invokeAction">;
  subscribeEvent: Method<T, "subscribeEvent">;
  getThingDescription: Uncallable & (() => ThingDescription);
}

/** The second part is the same method, except in a generic function. There it is that of the constraint of `T`. */
type Method<T extends ThingShape, K extends keyof Methods<T>> = Methods<T>[K] &
  (T extends unknown ? Methods<T>[K] : never);

interface Methods<T extends ThingShape> {
  readProperty<N extends Readable<T>>(
    name: N,
    options?: OptionsFor<T, "properties", N>,
  ): Promise<Received<PropertyValue<T, N>>>;
  readAllProperties(options?: ThingOptions<T>): Promise<PropertyReadMap<T, Readable<T>>>;
  readMultipleProperties<N extends Readable<T>>(names: N[], options?: ThingOptions<T>): Promise<PropertyReadMap<T, N>>;
  readMultipleProperties<N extends Readable<T>>(
    // eslint-disable-next-line @typescript-eslint/unified-signatures -- only the first fits node-wot's definition
    names: readonly N[],
    options?: ThingOptions<T>,
  ): Promise<PropertyReadMap<T, N>>;
  writeProperty<N extends Writable<T>>(
    name: N,
    value: InteractionInput<PropertyValue<T, N>>,
    options?: OptionsFor<T, "properties", N>,
  ): Promise<void>;
  writeMultipleProperties(values: Map<Writable<T>, Written<T>>, options?: ThingOptions<T>): Promise<void>;
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- as above
  writeMultipleProperties(values: ReadonlyMap<Writable<T>, Written<T>>, options?: ThingOptions<T>): Promise<void>;
  observeProperty<N extends Readable<T>>(
    name: N,
    listener: (output: Received<PropertyValue<T, N>>) => void,
    onError?: (error: Error) => void,
    options?: OptionsFor<T, "properties", N>,
  ): Promise<Subscription>;
  invokeAction<N extends Name<T, "actions">>(
    name: N,
    ...rest: WithValue<ActionInput<T, N>, [options?: OptionsFor<T, "actions", N>]>
  ): Promise<ActionResult<ActionOutput<T, N>> | (undefined extends ActionOutput<T, N> ? undefined : never)>;
  subscribeEvent<N extends Name<T, "events">>(
    name: N,
    listener: (output: Received<EventData<T, N>>) => void,
    onError?: (error: Error) => void,
    options?: OptionsFor<T, "events", N>,
  ): Promise<Subscription>;
}

/** What can be read may be narrower in a Thing that stands in for another, and what is sent may be wider. */
interface Offers<T extends ThingShape> {
  reads: Omit<T["properties"], T["writeOnly"]>;
  writes: {
    [N in keyof T["properties"] as Exclude<N, T["readOnly"]>]: (value: InteractionInput<PropertyValue<T, N>>) => void;
  };
  invokes: { [N in keyof T["actions"]]: (input: InteractionInput<ActionInput<T, N>>) => Awaited<ActionOutput<T, N>> };
  notifies: T["events"];
}

type ThingOptions<T extends ThingShape> = InteractionOptions<T["uriVariables"]["thing"]>;
type Written<T extends ThingShape> = InteractionInput<PropertyValue<T, Writable<T>>>;

export type PropertyReadMap<T extends ThingShape, Names extends string> = ReadMap<{
  [N in Names]: PropertyValue<T, N>;
}>;

interface ReadMap<Values> extends Map<keyof Values, Received<Values[keyof Values]>> {
  get<N extends keyof Values>(name: N): Received<Values[N]> | undefined;
  get(name: keyof Values): Received<Values[keyof Values]> | undefined;
}

export type ActionResult<V> = Received<V> & {
  /** node-wot 0.9 throws, since it does not implement this. */
  query(
    value?: InteractionInput<unknown>,
    options?: InteractionOptions<Record<string, unknown>>,
  ): Promise<Received<unknown>>;
  /** node-wot 0.9 throws, since it does not implement this. */
  cancel(value?: InteractionInput<unknown>, options?: InteractionOptions<Record<string, unknown>>): Promise<void>;
};

export interface Subscription {
  active: boolean;
  stop(options?: InteractionOptions<Record<string, unknown>>): Promise<void>;
}
