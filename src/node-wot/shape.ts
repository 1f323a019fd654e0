/** What `wotc types` declares for a Thing, and what `ThingOf` infers. */
export interface ThingShape {
  /** Each property's value. */
  properties: object;
  /** Each action's `input` and `output`, which are `undefined` where it has none. */
  actions: object;
  /** Each event's data. */
  events: object;
  /** The properties that can't be written. */
  readOnly: string;
  /** The properties that can't be read. */
  writeOnly: string;
  uriVariables: { thing: object; properties: object; actions: object; events: object };
}

export type Kind = "properties" | "actions" | "events";

/** Taken through `infer`, names are listed in an error message, and not hidden behind the alias. */
type Listed<Names> = [Names] extends [infer Each extends string] ? Each : never;

export type Name<T extends ThingShape, K extends Kind> = Listed<keyof T[K] & string>;
export type Readable<T extends ThingShape> = Listed<Exclude<Name<T, "properties">, T["writeOnly"]>>;
export type Writable<T extends ThingShape> = Listed<Exclude<Name<T, "properties">, T["readOnly"]>>;

/**
 * An entry of a map, also one that a model lets an instance leave out. When the compiler compares the methods of two
 * Things it puts `any` for the name, which then must not stand for all their entries at once.
 */
type Entry<Map, N> = 0 extends 1 & N
  ? N
  : N extends keyof Map
    ? [Required<Map>[N]] extends [never]
      ? undefined
      : Required<Map>[N]
    : never;

export type PropertyValue<T extends ThingShape, N> = Entry<T["properties"], N>;
export type ActionInput<T extends ThingShape, N> = Entry<Entry<T["actions"], N>, "input">;
export type ActionOutput<T extends ThingShape, N> = Entry<Entry<T["actions"], N>, "output">;
export type EventData<T extends ThingShape, N> = Entry<T["events"], N>;

/** An affordance's own URI variables, and those of the Thing that they do not replace. */
export type UriVariables<T extends ThingShape, K extends Kind, N> = N extends keyof T["uriVariables"][K]
  ? Omit<T["uriVariables"]["thing"], keyof T["uriVariables"][K][N]> & T["uriVariables"][K][N]
  : T["uriVariables"]["thing"];
