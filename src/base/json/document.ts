import { withDetails } from "../findings/details.js";
import {
  HERE,
  rangeAt,
  type Edit,
  type Fault,
  type Finding,
  type JsonChange,
  type Position,
  type Range,
} from "../findings/finding.js";
import type { Address } from "../loader.js";
import { maskSecrets } from "../text/secrets.js";
import { listOf } from "../text/wording.js";
import type { Json } from "./json.js";

/** A document as users hand it over: text, bytes, or a value that is parsed already. */
export type DocumentSource = string | Uint8Array | object;

/** A parsed JSON document that can say where each of its values stands. */
export interface JsonDocument {
  address: Address;
  value: Json;
  /** The decoded text. For a value that came parsed, its JSON with two spaces of indentation. */
  text: string;
  /** Some member may be a whole number that is written with a fraction or an exponent, such as `1.0`. */
  hasWholeFloats: boolean;
  /** Where the value at `pointer` stands, or its member's name. Falls back on the nearest ancestor that exists. */
  locate(pointer: string, onName?: boolean): Range;
  /** The edits that make the changes. One at a value that the document does not have is left out. */
  editsFor(changes: readonly JsonChange[]): Edit[];
  /** The number at `pointer` as it is written. */
  numberAt(pointer: string): string | undefined;
}

/** A long value is cut short in a message, perhaps before the "@" that marks a password in a URI. */
function maskMessage(message: string): string {
  return maskSecrets(message).replace(/(:\/\/[^\s/?#@:"]*:)[^\s/?#@"]+…/g, "$1…");
}

/** Gives a fault its place. */
export function toFinding(fault: Fault, place: Position): Finding {
  const { severity, rule, pointer, hint, file, cause, proposals } = fault;
  const statement = maskMessage(fault.message);
  const flags = proposals?.map((name) => `--with ${name}`);
  const message = flags ? `${statement} A proposal would allow this: ${listOf(flags, "or")}.` : statement;
  const finding: Finding = { severity, rule, message, pointer, ...rangeAt(place) };
  if (cause ?? proposals) withDetails(finding, { statement, cause, proposals });
  if (hint) finding.hint = maskMessage(hint);
  if (file) finding.file = file;
  return finding;
}

export function locateFault(document: JsonDocument, fault: Fault): Finding {
  const finding = toFinding(fault, document.locate(fault.pointer, fault.onName));
  const { remedy, file } = fault;
  const edits =
    remedy && file === undefined ? document.editsFor(remedy.changes.map((change) => at(change, fault.pointer))) : [];
  if (remedy && edits.length > 0) finding.fix = { safe: remedy.safe, description: remedy.description, edits };
  return finding;
}

function at(change: JsonChange, pointer: string): JsonChange {
  return "replace" in change && change.replace === HERE ? { ...change, replace: pointer } : change;
}
