/** What a consumer and a producer have in common in the Scripting API, with the type of the value. */
import type { Kind, ThingShape, UriVariables } from "./shape.js";

/** The platform's `ReadableStream`, whether its types come from the DOM's or from Node's. */
type Stream = typeof globalThis extends { ReadableStream: { prototype: infer S } } ? S : { getReader(): unknown };

/** A value that has come in. */
export interface InteractionOutput<V> {
  data?: Stream;
  dataUsed: boolean;
  form?: { [member: string]: unknown };
  schema?: { [member: string]: unknown };
  arrayBuffer(): Promise<ArrayBuffer>;
  /** node-wot throws if the schema has no `type`, `enum`, `const` or `oneOf`. Read `arrayBuffer()` then. */
  value(): Promise<V>;
}

/** Stands beside a method whose result node-wot's definitions declare too narrowly. It can't be called, and fits them. */
export interface Uncallable {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- it has to fit types that we can't name
  (this: never): any;
}

/** An `InteractionOutput` that fits node-wot's, whose values are never `undefined` or `unknown`. */
export type Received<V> = undefined extends V ? { value: Uncallable } & InteractionOutput<V> : InteractionOutput<V>;

/** A value to send, or its bytes. */
export type InteractionInput<V> = 0 extends 1 & V ? V : [V] extends [undefined] ? undefined : Sent<V> | Stream;

/**
 * A schema lets an object have members that it does not name. In a literal that is sent they are almost surely typos,
 * so here they are not declared. That also lets in a value whose type is an interface.
 */
type Sent<V> = unknown extends V
  ? NonNullable<unknown> | null
  : V extends readonly unknown[]
    ? { readonly [I in keyof V]: Sent<V[I]> }
    : V extends object
      ? [keyof Named<V>] extends [never]
        ? unknown extends V[keyof V]
          ? object
          : V
        : { [K in keyof V as string extends K ? never : K]: Sent<V[K]> }
      : V;

type Named<V> = { [K in keyof V as string extends K ? never : K]: V[K] };

export interface InteractionOptions<Variables> {
  formIndex?: number;
  uriVariables?: [keyof Variables] extends [never] ? { [name: string]: never } : Variables;
  data?: unknown;
}

export type OptionsFor<T extends ThingShape, K extends Kind, N> = InteractionOptions<UriVariables<T, K, N>>;

/** The parameters that carry a value, which may be left out only if the Thing asks for none in particular. */
export type WithValue<V, After extends unknown[] = []> = undefined extends V
  ? [value?: InteractionInput<V>, ...After]
  : [value: InteractionInput<V>, ...After];
