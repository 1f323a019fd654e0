import { WotcError } from "../../base/findings/errors.js";
import { hasErrors, type Finding } from "../../base/findings/finding.js";
import { encodingFindings, readDocument } from "../../base/json/read-document.js";
import type { Address } from "../../base/loader.js";
import { utf8Bytes } from "../../base/text/bytes.js";
import { decodeText } from "../../base/text/decode.js";
import { Lines } from "../../base/text/lines.js";
import { showsThing } from "../../things/structure/other-json.js";
import { mend } from "../../things/validate/mend.js";
import type { CoreValidator } from "../../things/validate/validator.js";
import { fromStream } from "./stream.js";
import { problemFinding, shiftFinding } from "./open-input.js";

/** What `fix` makes of a file. */
export interface Fixing {
  /** True if no error is left. */
  valid: boolean;
  /** The text after the fixes. Stored as UTF-8 with no byte-order mark, it is the mended file. */
  text: string;
  /** Whether that differs from what was given. */
  changed: boolean;
  /** The findings that were mended. */
  fixed: Finding[];
  /** The findings that are left, at their places in `text`. */
  findings: Finding[];
  /** Why nothing was changed, although there were safe fixes, or although it has faults and is JSON of another kind. */
  refusal?: string;
}

/** A file on its way through `fix`. `onDocument` is called for each document that has been mended. */
interface Work {
  validator: CoreValidator;
  address: Address;
  onDocument?: () => void;
}

const BYTE_ORDER_MARK = "\ufeff";

/** Mends each document of a file: one, NDJSON, an array or a listing. If one would come to harm, none is changed. */
export async function mendFile(work: Work, content: string | Uint8Array): Promise<Fixing & { isOtherJson?: true }> {
  const { validator, address } = work;
  const decoded = decodeText(content);
  const stored = decoded.problem ? [] : encodingFindings(decoded);
  const untouched = async (refusal?: string): Promise<Fixing> => {
    const findings = decoded.problem
      ? (await validator.validate(content, address)).findings
      : [...stored.filter(validator.grade), ...(await findingsIn(work, decoded.text))];
    const result = { valid: !hasErrors(findings), text: decoded.text, changed: false, fixed: [], findings };
    return refusal === undefined ? result : { ...result, refusal };
  };
  if (decoded.problem) return untouched();
  const { text, fixed, findings, refusal, isOtherJson } = await mendText(work, decoded.text, true);
  if (isOtherJson)
    return { ...(await untouched("it shows no sign of being a Thing Description or a Thing Model.")), isOtherJson };
  if (refusal !== undefined) return untouched(refusal);
  if (stored.length > 0 && !stored.some(validator.grade))
    return untouched(
      fixed.length > 0 ? "it is only ever written as UTF-8 with no byte-order mark, and that rule is off." : undefined,
    );
  const all = [...stored, ...fixed];
  const left = all.length > 0 ? await findingsIn(work, text) : findings;
  return { valid: !hasErrors(left), text, changed: all.length > 0, fixed: all, findings: left };
}

async function findingsIn(work: Work, text: string): Promise<Finding[]> {
  return (await mendText(work, text, false)).findings;
}

/** Without `apply`, it only finds what there is to say of the text. */
async function mendText(
  { validator, address, onDocument }: Work,
  whole: string,
  apply: boolean,
): Promise<Pick<Fixing, "text" | "fixed" | "findings" | "refusal"> & { isOtherJson?: boolean }> {
  const { limits } = validator.setup;
  const lines = new Lines(whole);
  const [fixed, findings]: [Finding[], Finding[]] = [[], []];
  let [text, from, hasThing] = ["", 0, false];
  const replace = (start: number, length: number, by: string): void => {
    text += whole.slice(from, start) + by;
    from = start + length;
  };
  for await (const inputs of fromStream(address.file, [utf8Bytes(whole)], limits.size, address.url === undefined)) {
    for (const { content, start: place, problem, role, isRdf } of inputs) {
      if (isRdf) throw new WotcError(`${address.file} is RDF, and only JSON can be mended.`, "faulty-input");
      const start = place ?? { line: 1, column: 1 };
      const inFile = (found: Finding[]): Finding[] => found.map((finding) => shiftFinding(finding, start));
      const isComma = problem?.cause?.code === "trailing-comma";
      if (problem) (isComma && apply ? fixed : findings).push(problemFinding(problem, start));
      if (isComma && apply) replace(lines.offsetAt(start), 1, "");
      hasThing ||= role === "envelope" || content.length > limits.size;
      if (problem || role === "envelope") continue;
      if (!apply || content.length > limits.size) {
        findings.push(...inFile((await validator.validate(content, address)).findings));
        continue;
      }
      // Files that were joined into NDJSON bring their marks along.
      const written = new TextDecoder("utf-8", { ignoreBOM: true }).decode(content);
      const isMarked = written.startsWith(BYTE_ORDER_MARK);
      const marks = encodingFindings({ encoding: "utf-8", byteOrderMark: isMarked }).filter(validator.grade);
      const body = written.slice(Number(isMarked));
      // A file's name says nothing of each of its lines.
      const isThing = showsThing(place ? "" : address.file, readDocument(body, address, limits));
      const mended = isThing ? await mend(validator, body, address) : undefined;
      if (mended?.refusal !== undefined) return { text: whole, fixed: [], findings: [], refusal: mended.refusal };
      for (const finding of inFile([...marks, ...(mended?.fixed ?? [])])) fixed.push(finding);
      findings.push(...inFile((mended?.report ?? (await validator.validate(body, address))).findings));
      const result = (isMarked && marks.length === 0 ? BYTE_ORDER_MARK : "") + (mended?.text ?? body);
      if (result !== written) replace(lines.offsetAt(start), written.length, result);
      hasThing ||= isThing;
      onDocument?.();
    }
  }
  return { text: text + whole.slice(from), fixed, findings, isOtherJson: !hasThing };
}
