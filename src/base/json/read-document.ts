import type { Edit, Fault, Finding, JsonChange, Position, Range } from "../findings/finding.js";
import { LimitError, limitFault, type Limits } from "../findings/limits.js";
import type { Address } from "../loader.js";
import { decodeText, type Decoded } from "../text/decode.js";
import { Lines } from "../text/lines.js";
import { checkText, scanMembers, takeCensus } from "./census.js";
import { locateFault, toFinding, type DocumentSource, type JsonDocument } from "./document.js";
import { duplicateFindings } from "./duplicate-keys.js";
import { JsonEditor } from "./editor.js";
import type { Json } from "./json.js";
import { Offsets } from "./offsets.js";
import { serialise } from "./serialise.js";
import { explainSyntax, trailingCommaFix } from "./syntax-errors.js";

/** A document unless it could not be read, and what is wrong with the way it is written. */
export interface ReadResult {
  document?: JsonDocument;
  /** The decoded text, as far as there is one. */
  text: string;
  findings: Finding[];
  /** In the place of a document whose only fault is numbers that are too large: the same with the largest double for each. */
  clamped?: JsonDocument;
}

const START = { line: 1, column: 1 };

/** Decodes and parses a document. It never throws: whatever stops it is a finding. */
export function readDocument(source: DocumentSource, address: Address, limits: Limits): ReadResult {
  const result: ReadResult = { text: "", findings: [] };
  const refuse = (fault: Omit<Fault, "severity" | "pointer">, position: Position = START): ReadResult => {
    result.findings.push(toFinding({ severity: "error", pointer: "", ...fault }, position));
    return result;
  };
  let document: TextDocument | undefined;
  try {
    const content = typeof source === "string" ? source : (bytesOf(source) ?? serialise(source, limits));
    if (typeof content !== "string" && !(content instanceof Uint8Array)) return refuse(content);
    if (content.length > limits.size) throw new LimitError("The document is too large", "size", limits);

    const decoded = decodeText(content);
    const { text, problem } = decoded;
    result.text = text;
    if (problem) return refuse({ rule: "td-json-open_utf-8", message: problem.message }, problem);
    result.findings = encodingFindings(decoded);

    checkText(text, limits);
    const value = parse(text);
    if (value === undefined) {
      const { offset, ...explanation } = explainSyntax(text, limits);
      refuse({ rule: "json-syntax", ...explanation }, new Lines(text).positionAt(offset));
      const fix = trailingCommaFix(text, offset);
      if (fix) Object.assign(result.findings.at(-1) ?? {}, { fix });
      return result;
    }
    const { count, hasWholeFloats } = scanMembers(text);
    document = new TextDocument(address, text, value, hasWholeFloats);
    const census = takeCensus(value, limits);
    document.mayRepeat = census.members !== count;
    if (document.mayRepeat) result.findings.push(...duplicateFindings(text, limits));
    for (const pointer of census.infinite) {
      const message = "This number is too large to be represented.";
      const hint = `The largest double is ${Number.MAX_VALUE}, and the lowest is ${-Number.MAX_VALUE}. Write that, or leave the bound out.`;
      result.findings.push(
        locateFault(document, { severity: "error", rule: "td-number-type", message, pointer, hint }),
      );
    }
    if (census.infinite.length === 0) result.document = document;
    else result.clamped = new TextDocument(address, text, JSON.parse(text, clamp) as Json, hasWholeFloats);
    return result;
  } catch (error) {
    const fault = limitFault(error);
    // The pointer to a place that is too deep is as long as the limit, and finding it would read the text that often.
    return refuse({ ...fault, pointer: "" } as Fault, document?.locate(fault.pointer.split("/", 4).join("/")));
  }
}

/** Bytes may come from another realm, as they do under some test runners. */
function bytesOf(source: object): Uint8Array | undefined {
  if (source instanceof Uint8Array) return source;
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  return source instanceof ArrayBuffer ? new Uint8Array(source) : undefined;
}

function parse(text: string): Json | undefined {
  try {
    return JSON.parse(text) as Json;
  } catch {
    return undefined;
  }
}

function clamp(_: string, value: Json): Json {
  return value === Infinity || value === -Infinity ? Math.sign(value) * Number.MAX_VALUE : value;
}

/** Lines and offsets are worked out only when a finding needs them. */
class TextDocument implements JsonDocument {
  readonly address: Address;
  readonly text: string;
  readonly value: Json;
  readonly hasWholeFloats: boolean;
  /** Whether an object may have two members of one name. */
  mayRepeat = false;
  #offsets?: Offsets;
  #lines?: Lines;

  constructor(address: Address, text: string, value: Json, hasWholeFloats: boolean) {
    this.address = address;
    this.text = text;
    this.value = value;
    this.hasWholeFloats = hasWholeFloats;
  }

  locate(pointer: string, onName = false): Range {
    const offsets = (this.#offsets ??= new Offsets(this.text, this.mayRepeat));
    const entry = offsets.find(pointer);
    return onName
      ? this.#rangeOf(entry.name, offsets.endOfName(entry))
      : this.#rangeOf(entry.value, offsets.endOf(entry));
  }

  editsFor(changes: readonly JsonChange[]): Edit[] {
    const editor = new JsonEditor(this.text, (this.#offsets ??= new Offsets(this.text, this.mayRepeat)));
    const edits: Edit[] = [];
    for (const change of changes) {
      for (const { start, end, text } of editor.splices(change)) {
        const { line, column, endLine, endColumn } = this.#rangeOf(start, end);
        edits.push({ line, column, endLine, endColumn, text });
      }
    }
    return edits;
  }

  #rangeOf(start: number, end: number): Range {
    const lines = (this.#lines ??= new Lines(this.text));
    const from = lines.positionAt(start);
    const to = lines.positionAt(end);
    return { line: from.line, column: from.column, endLine: to.line, endColumn: to.column };
  }

  numberAt(pointer: string): string | undefined {
    const number = /-?\d[\d.eE+-]*/y;
    number.lastIndex = (this.#offsets ??= new Offsets(this.text, this.mayRepeat)).find(pointer).value;
    return number.exec(this.text)?.[0];
  }
}

export function encodingFindings({ encoding, byteOrderMark }: Pick<Decoded, "encoding" | "byteOrderMark">): Finding[] {
  if (encoding === "utf-8" && !byteOrderMark) return [];
  const warn = (rule: string, message: string, description: string): Finding[] => [
    // The text stays as it is, and is only stored in another way.
    {
      ...toFinding({ severity: "warning", rule, message, hint: `${description}.`, pointer: "" }, START),
      fix: { safe: true, description, edits: [] },
    },
  ];
  if (encoding !== "utf-8")
    return warn("td-json-open_utf-8", "The file is UTF-16, and a TD has to be UTF-8.", "Save it as UTF-8");
  return warn(
    "td-json-open_no-byte-order",
    "The file starts with a byte-order mark, which not every reader skips.",
    "Save it as UTF-8 without one",
  );
}
