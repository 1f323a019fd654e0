/** What holds the types of one Thing against Ajv, and against those that are inferred from its literal. */
import Ajv from "ajv";

const ajv = new Ajv({ strict: false, validateFormats: false, logger: false });
const ANY = [null, true, 0, 1.5, "", "text", [], [1, "a"], {}, { other: 1 }];

/** Values that come close to a schema. Ajv says which of them it accepts. */
function candidates(schema, depth = 0) {
  if (typeof schema !== "object" || schema === null || depth > 6) return ANY;
  const below = (part) => acceptedValues(part, depth + 1);
  const members = Object.entries(schema.properties ?? {}).map(([name, part]) => [name, below(part)]);
  const required = Array.isArray(schema.required) ? schema.required : [];
  const objects = [0, 1, 2].flatMap((turn) => {
    const entries = members.flatMap(([name, values]) => (values.length ? [[name, values[turn % values.length]]] : []));
    const full = { ...Object.fromEntries(required.map((name) => [name, 1])), ...Object.fromEntries(entries) };
    return [full, { ...full, other: [1] }, Object.fromEntries(required.map((name) => [name, full[name]]))];
  });
  const items = Array.isArray(schema.items) ? schema.items.map((part) => below(part)[0] ?? null) : below(schema.items);
  const arrays = [...items.keys(), items.length].map((length) => items.slice(0, length));
  return [
    ...[schema.const, schema.default, schema.minimum, schema.maximum].filter((value) => value !== undefined),
    ...(Array.isArray(schema.enum) ? schema.enum.slice(0, 4) : []),
    ...(Array.isArray(schema.oneOf)
      ? schema.oneOf.flatMap((part) => candidates({ ...schema, oneOf: 0, ...part }, depth + 1))
      : []),
    ...objects,
    ...arrays.slice(-4),
    [...items, "more"],
    ...ANY,
  ];
}

/** Some values that Ajv accepts for a schema. None if Ajv can't compile it, as for one with placeholders. */
export function acceptedValues(schema = {}, depth = 0) {
  let accepts;
  try {
    accepts = ajv.compile({ ...schema, id: undefined, $id: undefined });
  } catch {
    return [];
  }
  const distinct = new Map(candidates(schema, depth).map((value) => [JSON.stringify(value), value]));
  return [...distinct.values()].filter((value) => accepts(value)).slice(0, depth === 0 ? 12 : 3);
}

/** A statement for each data schema of a document, which compiles if the values that Ajv accepts fit its type. */
export function valueChecks(type, { properties = {}, actions = {}, events = {} }) {
  const entry = (kind, name) => `Required<${type}["${kind}"]>[${JSON.stringify(name)}]`;
  const schemas = [
    ...Object.entries(properties).map(([name, schema]) => [entry("properties", name), schema]),
    ...Object.entries(actions).flatMap(([name, action]) =>
      ["input", "output"].map((member) => [`${entry("actions", name)}["${member}"]`, action[member]]),
    ),
    ...Object.entries(events).map(([name, { data }]) => [entry("events", name), data]),
  ];
  return schemas.flatMap(([place, schema]) => {
    const values = schema === undefined ? [] : acceptedValues(schema);
    return values.length > 0
      ? [{ count: values.length, text: `(${JSON.stringify(values)}) satisfies ${place}[];` }]
      : [];
  });
}

/** `Same` takes only `true`. Beyond fitting each other, the two must agree on `unknown`, `?` and `readonly`. */
export const SAME = `import type { ThingOf } from "wot-compiler/node-wot";
type Identical<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Spelt<T> = unknown extends T ? "unknown" : T extends object ? { [K in keyof T]: Spelt<T[K]> } : T;
type Fits<A, B> = [A, Spelt<A>] extends [B, Spelt<B>] ? true : false;
type Marks<T extends { properties: object }> = { [K in keyof T["properties"]]: 0 };
type Same<A extends { properties: object }, B extends { properties: object }> =
  Fits<A, B> & Fits<B, A> & Identical<Marks<A>, Marks<B>>;
`;

/** A statement that compiles if a declared type is the one that is inferred from the description. */
export function sameCheck(type, description) {
  const literal = `const literalOf${type} = ${JSON.stringify(description)} as const;`;
  return `${literal}\ntrue satisfies Same<${type}, ThingOf<typeof literalOf${type}>>;`;
}
