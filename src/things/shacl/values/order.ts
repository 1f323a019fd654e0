/** The order of literals: that of SPARQL's `<`, and XML Schema's for the dates and durations that SPARQL leaves out. */
import { XSD } from "../../../base/rdf/namespaces.js";
import { XSD_BOOLEAN, XSD_DOUBLE, XSD_STRING, type Term } from "../../jsonld/graph.js";
import { isIntegerType, isWellFormed } from "./datatypes.js";
import { compareDurations, compareMoments, durationOf, momentOf, type Duration, type Moment } from "./times.js";

export type Ordered =
  /** `digits` are those of an integer or a decimal, which may be more than a double holds. */
  | { kind: "number"; number: number; digits?: string; isFloat?: boolean }
  | { kind: "boolean"; number: number }
  | { kind: "string"; text: string }
  | { kind: "moment"; datatype: string; moment: Moment }
  | { kind: "duration"; duration: Duration };

const [DECIMAL, FLOAT, DATE_TIME, STAMP] = [`${XSD}decimal`, `${XSD}float`, `${XSD}dateTime`, `${XSD}dateTimeStamp`];
const DURATIONS = new Set(["duration", "dayTimeDuration", "yearMonthDuration"].map((name) => XSD + name));

/** The value of a term. Undefined if it has no order: a node, an ill-formed literal, a text in a language. */
export function orderedValue(term: Term): Ordered | undefined {
  if (term.kind !== "literal") return undefined;
  const { value, datatype } = term;
  if (datatype === XSD_STRING) return { kind: "string", text: value };
  const moment = momentOf(value, datatype);
  if (moment) return { kind: "moment", datatype: datatype === STAMP ? DATE_TIME : datatype, moment };
  if (!isWellFormed(value, datatype)) return undefined;
  if (isIntegerType(datatype) || datatype === DECIMAL) return { kind: "number", number: Number(value), digits: value };
  const number = Number(value.replace("INF", "Infinity"));
  if (datatype === XSD_DOUBLE) return { kind: "number", number };
  if (datatype === FLOAT) return { kind: "number", number: Math.fround(number), isFloat: true };
  if (datatype === XSD_BOOLEAN) return { kind: "boolean", number: Number(value === "true" || value === "1") };
  const duration = DURATIONS.has(datatype) ? durationOf(value) : undefined;
  return duration && { kind: "duration", duration };
}

/** Below zero if `a` comes first, and zero if they are equal. NaN, which fails every test, if they have no order. */
export function compare(a: Ordered | undefined, b: Ordered | undefined): number {
  if (a?.kind === "number" && b?.kind === "number") {
    // Beside a float, an integer or a decimal becomes one.
    const [first, second] = [a, b].map(({ number, digits }) =>
      digits && (a.isFloat || b.isFloat) ? Math.fround(number) : number,
    ) as [number, number];
    if (first !== second) return first - second;
    return a.digits && b.digits && a.digits !== b.digits ? compareDigits(a.digits, b.digits) : 0;
  }
  if (a?.kind === "string" && b?.kind === "string") return compareCodePoints(a.text, b.text);
  if (a?.kind === "boolean" && b?.kind === "boolean") return a.number - b.number;
  if (a?.kind === "duration" && b?.kind === "duration") return compareDurations(a.duration, b.duration);
  if (a?.kind === "moment" && b?.kind === "moment" && a.datatype === b.datatype)
    return compareMoments(a.moment, b.moment);
  return NaN;
}

function compareDigits(a: string, b: string): number {
  const scaled = (digits: string): bigint => {
    const [whole = "", fraction = ""] = digits.split(".");
    return BigInt(whole + fraction.padEnd(a.length + b.length, "0"));
  };
  return Number(scaled(a) - scaled(b));
}

/** JavaScript's own order is that of UTF-16, in which the astral planes come before U+E000. */
function compareCodePoints(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a.charCodeAt(index) === b.charCodeAt(index)) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}
