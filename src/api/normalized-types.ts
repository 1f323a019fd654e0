/** The types of a description whose defaults are spelt out. A test holds the names here against the model's defaults. */
import type { ThingDescription } from "./document-types.js";

/** `T` with the members that `Changed` has in place of its own. A union keeps its variants. */
type With<T, Changed> = T extends unknown
  ? { [K in keyof T as K extends keyof Changed ? never : K]: T[K] } & Changed
  : never;
type MemberOf<T, Name> = Name extends keyof T ? NonNullable<T[Name]> : never;
type Stated<T, Names extends string> = With<T, { [Name in Names]: MemberOf<T, Name> }>;
type EntryOf<T, Name> = MemberOf<T, Name> extends { [name: string]: infer Entry } ? Entry : never;
type ItemOf<T, Name> = MemberOf<T, Name> extends readonly (infer Item)[] ? Item : never;

type Form<T, Names extends string> = With<
  Stated<T, Names>,
  { additionalResponses?: Stated<ItemOf<T, "additionalResponses">, "success" | "contentType">[] }
>;

type Affordance<T, Names extends string> = T extends unknown
  ? With<Stated<T, Names>, { forms: [AffordanceForm<T>, ...AffordanceForm<T>[]] }>
  : never;
type AffordanceForm<T> = Form<ItemOf<T, "forms">, "op" | "contentType">;

type Scheme<T> = T extends { scheme: "basic" | "apikey" }
  ? Stated<T, "in">
  : T extends { scheme: "digest" }
    ? Stated<T, "in" | "qop">
    : T extends { scheme: "bearer" }
      ? Stated<T, "in" | "alg" | "format">
      : T;

/** A Thing Description in which each member that has a default in the Recommendation is there. */
export type NormalizedThingDescription = With<
  ThingDescription,
  {
    properties?: {
      [name: string]: Affordance<EntryOf<ThingDescription, "properties">, "readOnly" | "writeOnly" | "observable">;
    };
    actions?: { [name: string]: Affordance<EntryOf<ThingDescription, "actions">, "safe" | "idempotent"> };
    events?: { [name: string]: Affordance<EntryOf<ThingDescription, "events">, never> };
    forms?: Form<ItemOf<ThingDescription, "forms">, "contentType">[];
    securityDefinitions: { [name: string]: Scheme<EntryOf<ThingDescription, "securityDefinitions">> };
  }
>;
