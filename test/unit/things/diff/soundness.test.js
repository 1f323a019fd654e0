/** Where `diff` says "safe", whatever Ajv accepts on the sending side it accepts on the receiving side. */
import Ajv from "ajv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { diff } from "#src/index.js";

const SCALARS = [null, true, false, -2, -1, 0, 0.5, 1, 1.5, 2, 3, 4, 6, "", "a", "b", "ab", "abc", "😀"];
const FEW = [0, 1, 1.5, 4, "a", "abc", null];
const ARRAYS = [[], ...FEW.flatMap((one) => [[one], [one, 1], [0, one], [1, 1, one], [[one]], [{ x: one }]])];
const OBJECTS = [
  {},
  ...FEW.flatMap((one) => [
    { x: one },
    { y: one },
    { x: one, y: 1 },
    { x: "a", y: one },
    { x: [one] },
    { x: { x: one } },
  ]),
];
const VALUES = [...SCALARS, ...ARRAYS, ...OBJECTS];

const small = fc.constantFrom(-1, 0, 1, 1.5, 2, 4);
const count = fc.nat(3);
const keywords = (inner) => ({
  type: fc.constantFrom("string", "integer", "number", "boolean", "null", "array", "object"),
  const: fc.constantFrom(...FEW),
  enum: fc.uniqueArray(fc.constantFrom(...SCALARS, [1], { x: 1 }), { minLength: 1, maxLength: 4 }),
  ...{ minimum: small, maximum: small, exclusiveMinimum: small, exclusiveMaximum: small },
  multipleOf: fc.constantFrom(0.5, 1, 2, 3),
  ...{ minLength: count, maxLength: count, minItems: count, maxItems: count },
  pattern: fc.constantFrom("^a", "b$", "^.$"),
  required: fc.subarray(["x", "y"]),
  ...(inner && {
    items: fc.oneof(inner, fc.array(inner, { minLength: 1, maxLength: 2 })),
    properties: fc.record({ x: inner, y: inner }, { requiredKeys: [], noNullPrototype: true }),
    oneOf: fc.array(inner, { minLength: 1, maxLength: 3 }),
  }),
});
const entry = (inner) =>
  fc.oneof(...Object.entries(keywords(inner)).map(([name, value]) => fc.tuple(fc.constant(name), value)));
const schemaOf = (inner) =>
  fc
    .tuple(fc.option(keywords().type, { freq: 3 }), fc.array(entry(inner), { maxLength: 3 }))
    .map(([type, entries]) => ({ ...(type && { type }), ...Object.fromEntries(entries) }));
const leaf = schemaOf();
const schema = schemaOf(schemaOf(leaf));

/** The same schema with one keyword set or dropped at some depth, as a new version would have it. */
function edited(original, [name, value], depth, drops) {
  const copy = structuredClone(original);
  let holder = copy;
  for (let step = 0; step < depth; step++)
    holder = [holder.items, holder.oneOf, holder.properties?.x, holder.properties?.y].flat().find(Boolean) ?? holder;
  if (drops) delete holder[Object.keys(holder).at(-1)];
  else holder[name] = value;
  return copy;
}

const pairs = fc.oneof(
  fc.tuple(schema, schema),
  fc.tuple(schema, entry(leaf), fc.nat(2), fc.boolean()).map(([old, ...edit]) => [old, edited(old, ...edit)]),
);

/** A consumer sends only the members that the schema names (section 8.2 of TD 1.1). */
function hasOnlyNamed(value, each = {}) {
  if (typeof value !== "object" || value === null) return true;
  if (each.oneOf) return !JSON.stringify(value).includes("{");
  if (Array.isArray(value))
    return value.every((item, place) => hasOnlyNamed(item, Array.isArray(each.items) ? each.items[place] : each.items));
  return Object.entries(value).every(
    ([name, member]) => !each.properties || (name in each.properties && hasOnlyNamed(member, each.properties[name])),
  );
}

const model = (member, value) => ({
  "@context": "https://www.w3.org/2022/wot/td/v1.1",
  "@type": "tm:ThingModel",
  actions: { a: { [member]: value } },
});

test.each(["input", "output"])("for an action's %s", { tags: ["slow"] }, async (member) => {
  const ajv = new Ajv({ strict: false });
  const seen = { safe: 0, breaks: 0 };
  const holds = async ([old, now]) => {
    const { breaking, changes } = await diff(model(member, old), model(member, now));
    if (changes.length > 0) seen[breaking ? "breaks" : "safe"]++;
    if (breaking) return;
    const [sender, receiver] = member === "input" ? [old, now] : [now, old];
    const [sends, takes] = [ajv.compile(sender), ajv.compile(receiver)];
    const sent = VALUES.filter((value) => sends(value) && (member === "output" || hasOnlyNamed(value, sender)));
    expect(sent.filter((value) => !takes(value))).toEqual([]);
  };
  await fc.assert(fc.asyncProperty(pairs, holds), { seed: 27, numRuns: 5000 });
  expect(Math.min(seen.safe, seen.breaks)).toBeGreaterThan(500);
});
