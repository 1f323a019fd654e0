import { remember } from "../../../base/collections.js";
import { LimitError, type Limits } from "../../../base/findings/limits.js";
import type { Json, JsonObject } from "../../../base/json/json.js";
import { parseExactly, standInFor } from "../../../base/json/large-integers.js";
import { XSD } from "../../../base/rdf/namespaces.js";
import { standardType } from "../../../compiler/model/xsd-types.js";
import {
  LANG_STRING,
  RDF_JSON,
  XSD_BOOLEAN,
  XSD_DOUBLE,
  XSD_INTEGER,
  XSD_STRING,
  type Literal,
} from "../../jsonld/graph.js";

/** A literal as JSON has it. `isText`: its term takes any string, whatever datatype or language RDF gives it. */
export function literalToJson(
  literal: Literal,
  isText: boolean,
  termType: string | undefined,
  language: string | undefined,
): Json {
  const { value, datatype } = literal;
  if (datatype === XSD_STRING) return value;
  const json = jsonTypes.get(datatype) ?? remember(jsonTypes, datatype, jsonTypeOf(datatype));
  if (datatype === RDF_JSON)
    return parseJson(value) ?? (value === "null" ? null : { "@value": value, "@type": datatype });
  if (json === "boolean" && /^(true|false|1|0)$/.test(value)) return value === "true" || value === "1";
  if ((json === "integer" || json === "number") && /^[+-]?[\d.]/.test(value) && Number.isFinite(Number(value)))
    return standInFor(value.replace(/^\+?(-?)0*(?=\d)/, "$1")) ?? Number(value);
  if (isText || (datatype === termType && json !== "number")) return value;
  if (datatype === LANG_STRING)
    return literal.language === language ? value : { "@value": value, "@language": literal.language };
  return { "@value": value, "@type": datatype };
}

const jsonTypes = new Map<string, string>();

function jsonTypeOf(datatype: string): string {
  return (datatype.startsWith(XSD) ? standardType(datatype)?.json : undefined) ?? "";
}

export function parseJson(text: string): Json | undefined {
  try {
    // The first reading throws if the text is no JSON.
    return JSON.parse(text) === null ? undefined : parseExactly(text);
  } catch {
    return undefined;
  }
}

/** JSON in a literal has not passed the checks of a document. Throws a `LimitError` if it is too deep. */
export function checkDepth<T extends Json | undefined>(json: T, limits: Limits): T {
  const isHolder = (value: Json | undefined): value is Json[] | JsonObject =>
    typeof value === "object" && value !== null;
  if (!isHolder(json)) return json;
  let level = [json as Json[] | JsonObject];
  for (let depth = 1; level.length > 0; depth++) {
    if (depth > limits.depth) throw new LimitError("A JSON literal is nested too deeply", "depth", limits);
    const below: typeof level = [];
    for (const holder of level) for (const value of Object.values(holder)) if (isHolder(value)) below.push(value);
    level = below;
  }
  return json;
}

const KEPT = new Set([XSD_STRING, LANG_STRING, `${XSD}anyURI`, XSD_BOOLEAN, XSD_DOUBLE, RDF_JSON]);
const CANONICAL_TIME = /^\d{4}-\d\d-\d\dT([01]\d|2[0-3]):\d\d:[0-5]\d(\.\d{0,8}[1-9])?(Z|[+-](?!00:00)\d\d:\d\d)$/;

/** Whether every store gives a literal back with the same meaning in JSON. Most rewrite dates and numbers their own way. */
export function survivesStores({ value, datatype }: Literal): boolean {
  if (/\p{Cs}/u.test(value)) return false;
  if (datatype === XSD_STRING) return true;
  if (datatype === XSD_INTEGER) return Number.isSafeInteger(Number(value));
  return datatype === `${XSD}dateTime` ? CANONICAL_TIME.test(value) : KEPT.has(datatype) || !datatype.startsWith(XSD);
}
