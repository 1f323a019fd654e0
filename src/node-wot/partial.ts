/** A description as `produce` takes it. */
import type { DataSchema, ThingDescription } from "../api/document-types.js";

/** A Thing Description in which any member may be missing, and any object may have further ones. */
export type PartialThingDescription = Members<Omit<ThingDescription, "@context">> & { readonly "@context"?: unknown };

/** `D` itself if it is right wherever its type is known, and otherwise the type that shows what is wrong with it. */
export type CheckedInit<D> = IsRight<D> extends true ? D : PartialThingDescription;

type IsRight<D> = D extends Date | readonly unknown[] | ((...args: never) => unknown)
  ? false
  : Known<D> extends PartialThingDescription & Open
    ? true
    : false;

type Open = { readonly [member: string]: unknown };

/** What is only known to be some string, or nothing is known of, may be right. `never` fits every type. */
type Known<V> = unknown extends V
  ? never
  : string extends V
    ? never
    : V extends readonly unknown[]
      ? readonly Known<V[number]>[]
      : V extends object
        ? { [K in keyof V]: Known<V[K]> }
        : V;

type KeyOf<Union> = Union extends unknown ? keyof Union : never;
type MemberOf<Union, K> = Union extends unknown ? (K extends keyof Union ? Union[K] : never) : never;

/** The members of all variants of a class together, since node-wot does not mind which go with which. */
type Members<Union> = {
  readonly [K in KeyOf<Union> & string]?:
    (K extends "uriVariables" ? DraftObject<{ [name: string]: DataSchema }> : Draft<MemberOf<Union, K>>) | undefined;
};

type Draft<V> = unknown extends V
  ? unknown
  : | Exclude<V, object>
    | DraftList<Extract<V, readonly unknown[]>>
    | DraftObject<Exclude<Extract<V, object>, readonly unknown[]>>;

type DraftList<List extends readonly unknown[]> = [List] extends [never]
  ? never
  : readonly (Draft<List[number]> | undefined)[];

type DraftObject<Union> = [Union] extends [never]
  ? never
  : string extends keyof Union
    ? { readonly [name: string]: Draft<Union[string & keyof Union]> | undefined }
    : Members<Union> & Open;
