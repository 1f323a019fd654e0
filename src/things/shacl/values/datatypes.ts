/** The lexical spaces of XML Schema's datatypes. */
import { xpathPattern } from "../../../base/patterns/xpath.js";
import { XSD } from "../../../base/rdf/namespaces.js";
import { durationOf, momentOf, MOMENT_TYPES } from "./times.js";

type Lexical = (text: string) => boolean;

const matches =
  (pattern: RegExp): Lexical =>
  (text) =>
    pattern.test(text);

/** The classes of XML's names are long, so their patterns are made when they are first needed. */
function xmlName(pattern: string): Lexical {
  let compiled: RegExp | undefined;
  return (text) => (compiled ??= xpathPattern(pattern)).test(text);
}

const integer = matches(/^[+-]?\d+$/);
const between =
  (least: bigint | number, most: bigint | number): Lexical =>
  (text) =>
    integer(text) && BigInt(text) >= least && BigInt(text) <= most;
const signed = (bits: bigint): Lexical => between(-(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n);
const unsigned = (bits: bigint): Lexical => between(0, 2n ** bits - 1n);
const floating = matches(/^([+-]?((\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|INF)|NaN)$/);

const inXsd = (table: Record<string, Lexical>): Map<string, Lexical> =>
  new Map(Object.entries(table).map(([name, lexical]) => [XSD + name, lexical]));

const INTEGERS = inXsd({
  integer,
  nonNegativeInteger: between(0, Infinity),
  positiveInteger: between(1, Infinity),
  nonPositiveInteger: between(-Infinity, 0),
  negativeInteger: between(-Infinity, -1),
  long: signed(64n),
  int: signed(32n),
  short: signed(16n),
  byte: signed(8n),
  unsignedLong: unsigned(64n),
  unsignedInt: unsigned(32n),
  unsignedShort: unsigned(16n),
  unsignedByte: unsigned(8n),
});

const LEXICALS = new Map<string, Lexical>([
  ...INTEGERS,
  ...MOMENT_TYPES.map((type): [string, Lexical] => [type, (text) => momentOf(text, type) !== undefined]),
  ...inXsd({
    decimal: matches(/^[+-]?(\d+(\.\d*)?|\.\d+)$/),
    double: floating,
    float: floating,
    boolean: matches(/^(true|false|1|0)$/),
    duration: (text) => durationOf(text) !== undefined,
    dayTimeDuration: (text) => durationOf(text) !== undefined && !/^-?P\d+[YM]/.test(text),
    yearMonthDuration: (text) => durationOf(text) !== undefined && !/[DT]/.test(text),
    normalizedString: (text) => !/[\t\n\r]/.test(text),
    token: (text) => !/[\t\n\r]|^ | $| {2}/.test(text),
    language: (text) => /^[a-z]{1,8}(-|$)/i.test(text) && text.split("-").every(matches(/^[a-z\d]{1,8}$/i)),
    ...Object.fromEntries(["NCName", "ID", "IDREF", "ENTITY"].map((name) => [name, xmlName("^[\\i-[:]][\\c-[:]]*$")])),
    Name: xmlName("^\\i\\c*$"),
    NMTOKEN: xmlName("^\\c+$"),
    hexBinary: (text) => text.length % 2 === 0 && !/[^\da-f]/i.test(text),
    base64Binary: (text) => {
      const packed = text.replaceAll(" ", "");
      return packed.length % 4 === 0 && /^[A-Za-z\d+/]*([AEIMQUYcgkosw048]=|[AQgw]==)?$/.test(packed);
    },
  }),
]);

/** Whether a text is a value of a datatype. Any text is one of a datatype that is not known here. */
export function isWellFormed(text: string, datatype: string): boolean {
  return LEXICALS.get(datatype)?.(text) ?? true;
}

/** Whether a datatype is `xsd:integer` or derived from it. */
export function isIntegerType(datatype: string): boolean {
  return INTEGERS.has(datatype);
}
