/** A name that nobody knows restricts nothing. Under a term's name it may shut out a value that the schema itself gives. */
import { cached } from "../../../base/collections.js";
import { asArray, isObject, type Json, type JsonObject } from "../../../base/json/json.js";
import { meantName } from "../../structure/former-names.js";
import type { Instance } from "../../structure/instance.js";
import type { Layout, Layouts, PreparedMember } from "../../structure/layout.js";
import { misfit, RESTRICTING, type StepBudget } from "../../schemas/misfit.js";

const STEPS = 50_000;
const verdicts = new WeakMap<Instance, boolean>();

/** Whether each `default`, `const` and `enum` surely fits its schema, once this member and all like it are renamed. */
export function keepsOwnValues(layouts: Layouts, instance: Instance, member: PreparedMember, value: Json): boolean {
  if (!isSchema(instance.layout)) {
    const held = member.class === undefined ? undefined : layouts.of(member.class);
    return !held || !isSchema(held) || fitsItself(asMeant(layouts, held, value), { steps: STEPS });
  }
  if (member.name !== "default" && !RESTRICTING.has(member.name)) return true;
  // The values of an enclosing schema have parts that this one judges.
  let outermost = instance;
  while (outermost.parent && RESTRICTING.has(outermost.member) && isSchema(outermost.parent.layout))
    outermost = outermost.parent;
  return cached(verdicts, outermost, () =>
    fitsItself(asMeant(layouts, outermost.layout, outermost.source), { steps: STEPS }),
  );
}

function isSchema({ members }: Layout): boolean {
  return members.has("oneOf") && members.has("const");
}

function asMeant(layouts: Layouts, layout: Layout, schema: Json): Json {
  if (Array.isArray(schema)) return schema.map((each) => asMeant(layouts, layout, each));
  if (!isObject(schema)) return schema;
  const members = Object.entries(schema).map(([key, value]): [string, Json] => {
    const term = meantName(layouts, layout, key);
    const name = Object.hasOwn(schema, term) ? key : term;
    if (name === "type" && typeof value === "string") return [name, value.toLowerCase()];
    if (name === "items" || name === "oneOf") return [name, asMeant(layouts, layout, value)];
    if (name !== "properties" || !isObject(value)) return [name, value];
    return [
      name,
      Object.fromEntries(Object.entries(value).map(([own, each]) => [own, asMeant(layouts, layout, each)])),
    ];
  });
  return Object.fromEntries(members);
}

function fitsItself(schema: Json, budget: StepBudget): boolean {
  if (!isObject(schema)) return true;
  const fits = (value: Json | undefined): boolean =>
    value === undefined || (!misfit(value, schema, budget) && !budget.isInDoubt && budget.steps >= 0);
  return (
    [schema.default, schema.const, ...asArray(schema.enum)].every(fits) &&
    subschemasOf(schema).every((each) => fitsItself(each, budget))
  );
}

function subschemasOf({ items, oneOf, properties }: JsonObject): Json[] {
  return [...asArray(items), ...asArray(oneOf), ...(isObject(properties) ? Object.values(properties) : [])];
}
