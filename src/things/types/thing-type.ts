import { isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { joinPointer } from "../../base/json/pointer.js";
import { AFFORDANCE_KINDS } from "../thing-models/terms.js";
import { cautionsOn, hoverOf } from "./hover.js";
import { hoverComment, literalOf, objectOf, unionOf, UNKNOWN, type Field, type TypeText } from "./print.js";
import { ValueTypes } from "./value-type.js";

/** A Thing Description, or a Thing Model with all that it refers to in place. */
export interface ResolvedThing {
  json: JsonObject;
  isModel: boolean;
  /** The pointers of what an instance may lack. */
  optional: ReadonlySet<string>;
}

const NOTHING: TypeText = { text: "undefined" };

/** The declaration of one Thing's interface. Its hover text names the `source`, if one is given. */
export function printThing(name: string, { json, isModel, optional }: ResolvedThing, source?: string): string {
  const values = new ValueTypes(isModel);
  const entries = (kind: string): [string, Json][] => Object.entries(isObject(json[kind]) ? json[kind] : {});
  const payload = (holder: Json, member: string): Omit<Field, "name"> => {
    // A placeholder may stand for a whole affordance.
    if (!isObject(holder)) return { type: UNKNOWN };
    const schema = holder[member];
    const cautions = member === "input" ? [] : cautionsOn(schema, holder.synchronous === false);
    return { type: schema === undefined ? NOTHING : values.of(schema), hover: [...hoverOf(schema), ...cautions] };
  };
  const affordances = (kind: string, describe: (affordance: Json) => Omit<Field, "name">, others = UNKNOWN): Field => {
    const fields = entries(kind).map(([key, affordance]) => ({
      name: key,
      optional: optional.has(`/${kind}`) || optional.has(joinPointer("", kind, key)),
      ...describe(affordance),
    }));
    return { name: kind, type: objectOf(fields, typeof json[kind] === "string" ? others : undefined) };
  };
  const action = (affordance: Json): TypeText =>
    objectOf(["input", "output"].map((member) => ({ name: member, ...payload(affordance, member) })));
  const flagged = (flag: string, hover: string): Field => {
    const names = entries("properties").filter(([, property]) => isSet(property, flag));
    return { name: flag, hover: [hover], type: unionOf(names.map(([key]) => literalOf(key))) };
  };

  // A variable without a value is left out of a URI (RFC 6570), so none is mandatory.
  const variables = (holder: JsonObject): TypeText =>
    objectOf(
      values.fields(holder.uriVariables, () => true),
      typeof holder.uriVariables === "string" ? UNKNOWN : undefined,
    );
  const variablesByName = (kind: string): Field => {
    const fields = entries(kind).flatMap(([key, affordance]) =>
      isObject(affordance) && affordance.uriVariables !== undefined ? { name: key, type: variables(affordance) } : [],
    );
    return { name: kind, type: objectOf(fields) };
  };

  const body = objectOf([
    affordances("properties", (property) => ({
      type: values.of(property),
      hover: [...hoverOf(property), ...cautionsOn(property)],
      readonly: isSet(property, "readOnly"),
    })),
    affordances("actions", (each) => ({ type: action(each), hover: hoverOf(each) }), action(null)),
    affordances("events", (event) => {
      const { type, hover = [] } = payload(event, "data");
      return { type, hover: [...hoverOf(event), ...hover] };
    }),
    flagged("readOnly", "The properties that can't be written."),
    flagged("writeOnly", "The properties that can't be read."),
    {
      name: "uriVariables",
      hover: ["Those of the whole Thing, and those that an affordance adds."],
      type: objectOf([{ name: "thing", type: variables(json) }, ...AFFORDANCE_KINDS.map(variablesByName)]),
    },
  ]);
  return `${hoverComment([...hoverOf(json), ...(source === undefined ? [] : [`From ${source}`])])}export interface ${name} ${body.text}\n`;
}

function isSet(property: Json, flag: string): boolean {
  return isObject(property) && property[flag] === true;
}
