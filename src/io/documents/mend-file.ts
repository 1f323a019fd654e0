import { WotcError } from "../../base/findings/errors.js";
import { hasErrors, type Finding } from "../../base/findings/finding.js";
import { encodingFindings } from "../../base/json/read-document.js";
import type { Address } from "../../base/loader.js";
import { decodeText } from "../../base/text/decode.js";
import { Lines } from "../../base/text/lines.js";
import { mend } from "../../things/validate/mend.js";
import type { CoreValidator } from "../../things/validate/validator.js";
import { fromStream } from "./inputs.js";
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
  /** Why nothing was changed, although there were safe fixes. */
  refusal?: string;
}

/** Mends each document of a file: one, NDJSON, an array or a listing. If one would come to harm, none is changed. */
export async function mendFile(
  validator: CoreValidator,
  content: string | Uint8Array,
  address: Address,
): Promise<Fixing> {
  const decoded = decodeText(content);
  const untouched = async (refusal?: string): Promise<Fixing> => {
    const { findings } = decoded.problem
      ? await validator.validate(content, address)
      : await mendText(validator, decoded.text, address, false);
    const all = [...(decoded.problem ? [] : encodingFindings(decoded).filter(validator.grade)), ...findings];
    return {
      valid: !hasErrors(all),
      text: decoded.text,
      changed: false,
      fixed: [],
      findings: all,
      ...(refusal !== undefined && { refusal }),
    };
  };
  if (decoded.problem) return untouched();
  const stored = encodingFindings(decoded);
  const { text, fixed, findings, refusal } = await mendText(validator, decoded.text, address, true);
  if (refusal !== undefined) return untouched(refusal);
  if (stored.length > 0 && !stored.some(validator.grade))
    return untouched(
      fixed.length > 0 ? "it is only ever written as UTF-8 with no byte-order mark, and that rule is off." : undefined,
    );
  const all = [...stored, ...fixed];
  const left = all.length > 0 ? (await mendText(validator, text, address, false)).findings : findings;
  return { valid: !hasErrors(left), text, changed: all.length > 0, fixed: all, findings: left };
}

/** Without `apply`, it only finds what there is to say of the text. */
async function mendText(
  validator: CoreValidator,
  whole: string,
  address: Address,
  apply: boolean,
): Promise<Pick<Fixing, "text" | "fixed" | "findings" | "refusal">> {
  const { limits } = validator.setup;
  const lines = new Lines(whole);
  const [fixed, findings]: [Finding[], Finding[]] = [[], []];
  let [text, from] = ["", 0];
  const replace = (start: number, length: number, by: string): void => {
    text += whole.slice(from, start) + by;
    from = start + length;
  };
  for await (const inputs of fromStream(address.file, [Buffer.from(whole)], limits.size, address.url === undefined)) {
    for (const { content, start = { line: 1, column: 1 }, problem, role, isRdf } of inputs) {
      if (isRdf) throw new WotcError(`${address.file} is RDF, and only JSON can be mended.`);
      const inFile = (found: Finding[]): Finding[] => found.map((finding) => shiftFinding(finding, start));
      const isComma = problem?.cause?.code === "trailing-comma";
      if (problem) (isComma && apply ? fixed : findings).push(problemFinding(problem, start));
      if (isComma && apply) replace(lines.offsetAt(start), 1, "");
      if (problem || role === "envelope") continue;
      const written = Buffer.from(content).toString();
      if (!apply || content.length > limits.size) {
        findings.push(...inFile((await validator.validate(content, address)).findings));
        continue;
      }
      const mended = await mend(validator, written, address);
      if (mended.refusal !== undefined) return { text: whole, fixed: [], findings: [], refusal: mended.refusal };
      for (const finding of inFile(mended.fixed)) fixed.push(finding);
      findings.push(...inFile(mended.report.findings));
      if (mended.text !== written) replace(lines.offsetAt(start), written.length, mended.text);
    }
  }
  return { text: text + whole.slice(from), fixed, findings };
}
