/** Says in types what `things/types/` says in code, and must stay in step with it. */
import type { Kind } from "./shape.js";

/**
 * What `wotc types` would declare for a Thing Description that is written as a literal, `as const`. Where the
 * literal's type is wider, so is this: of a plain `ThingDescription` it takes any name and any value.
 */
export type ThingOf<D> = {
  properties: string extends keyof MapIn<D, "properties"> ? Open : Properties<MapIn<D, "properties">>;
  actions: string extends keyof MapIn<D, "actions">
    ? { [name: string]: { input: unknown; output: unknown } }
    : Actions<MapIn<D, "actions">>;
  events: string extends keyof MapIn<D, "events"> ? Open : Events<MapIn<D, "events">>;
  readOnly: Flagged<MapIn<D, "properties">, "readOnly">;
  writeOnly: Flagged<MapIn<D, "properties">, "writeOnly">;
  uriVariables: {
    thing: Variables<D>;
    properties: VariablesByName<D, "properties">;
    actions: VariablesByName<D, "actions">;
    events: VariablesByName<D, "events">;
  };
};

/** The type of the values that a data schema accepts. `Outer` is the `type` of a schema whose `oneOf` holds it. */
export type ValueOf<S, Outer = undefined> = 0 extends 1 & S
  ? unknown
  : S extends { const: infer Only }
    ? Literal<Only>
    : S extends { enum: readonly (infer Listed)[] }
      ? Literal<Listed>
      : ByType<S, TypeIn<S, Outer>> & Alternatives<S, TypeIn<S, Outer>>;

type Open = { [name: string]: unknown };
type Flat<T> = { [K in keyof T]: T[K] };
/** A name that looks like a number is a string all the same. */
type Key<K> = K extends string | number ? `${K}` : never;
type MapIn<Holder, Member> = 0 extends 1 & Holder
  ? Open
  : Member extends keyof Holder
    ? NonNullable<Holder[Member]>
    : Record<never, never>;

type Flagged<Map, Flag extends string> = keyof {
  [K in keyof Map as Map[K] extends Record<Flag, true> ? Key<K> : never]: true;
} &
  string;

type Properties<Map> = Flat<
  { readonly [K in keyof Map as Extract<Key<K>, Flagged<Map, "readOnly">>]: ValueOf<Map[K]> } & {
    -readonly [K in keyof Map as Exclude<Key<K>, Flagged<Map, "readOnly">>]: ValueOf<Map[K]>;
  }
>;
type Payload<Holder, Member> = Member extends keyof Holder ? ValueOf<Holder[Member]> : undefined;
type Actions<Map> = {
  -readonly [K in keyof Map as Key<K>]: { input: Payload<Map[K], "input">; output: Payload<Map[K], "output"> };
};
type Events<Map> = { -readonly [K in keyof Map as Key<K>]: Payload<Map[K], "data"> };

type Variables<Holder, Map = MapIn<Holder, "uriVariables">> = string extends keyof Map
  ? Open
  : { -readonly [K in keyof Map as Key<K>]?: ValueOf<Map[K]> };
type VariablesByName<D, Of extends Kind, Map = MapIn<D, Of>> = {
  -readonly [K in keyof Map as "uriVariables" extends keyof Map[K] ? Key<K> : never]: Variables<Map[K]>;
};

type Literal<V> = V extends readonly unknown[]
  ? { -readonly [I in keyof V]: Literal<V[I]> }
  : V extends object
    ? [keyof V] extends [never]
      ? { [name: string]: never }
      : { -readonly [K in keyof V as Key<K>]: Literal<V[K]> }
    : V;

type TypeIn<S, Outer> = S extends { type: infer Own } ? Own : Outer;

type Alternatives<S, Type> = S extends { oneOf: readonly (infer Each)[] }
  ? [Each] extends [never]
    ? unknown
    : ValueOf<Each, Type>
  : unknown;

interface Primitives {
  string: string;
  number: number;
  integer: number;
  boolean: boolean;
  null: null;
}

type ByType<S, Type> = Type extends "object"
  ? ObjectOf<MapIn<S, "properties">, RequiredIn<S>>
  : Type extends "array"
    ? ArrayOf<S>
    : Type extends keyof Primitives
      ? Primitives[Type]
      : unknown;

type RequiredIn<S> = S extends { required: readonly (infer Names extends string)[] }
  ? string extends Names
    ? never
    : Names
  : never;

type ObjectOf<Map, Names extends string> = string extends keyof Map
  ? Open
  : Flat<
      { -readonly [K in keyof Map as Extract<Key<K>, Names>]: ValueOf<Map[K]> } & {
        -readonly [K in keyof Map as Exclude<Key<K>, Names>]?: ValueOf<Map[K]>;
      } & Record<Exclude<Names, Key<keyof Map>>, unknown> &
        Open
    >;

type ArrayOf<S> = S extends { items: infer Items }
  ? Items extends readonly unknown[]
    ? Tuple<Items, Count<S, "minItems", 0>, Count<S, "maxItems", never>>
    : ValueOf<Items>[]
  : unknown[];

type Count<S, Member extends string, Otherwise> =
  S extends Record<Member, infer N> ? (number extends N ? Otherwise : N) : Otherwise;

/** `Done` holds the places so far. From the `Least`th on, any count will do, and so the rest are optional. */
type Tuple<Items, Least, Most, Done extends unknown[] = []> = Done["length"] extends Most
  ? []
  : Items extends readonly [infer First, ...infer Rest]
    ? Done["length"] extends Least
      ? [ValueOf<First>?, ...Tuple<Rest, number, Most, [...Done, First]>]
      : [ValueOf<First>, ...Tuple<Rest, Least, Most, [...Done, First]>]
    : unknown[];
