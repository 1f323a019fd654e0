/** `--baseline` and `--update-baseline` in a run of `validate`. */
import { existsSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { WotcError } from "../../base/findings/errors.js";
import { hasErrors, type Finding } from "../../base/findings/finding.js";
import { decodeText } from "../../base/text/decode.js";
import { maskSecrets } from "../../base/text/secrets.js";
import { countOf } from "../../base/text/wording.js";
import { STDIN } from "../../io/documents/stream.js";
import { readRequired } from "../../io/files.js";
import { isUrl } from "../../io/references/loader.js";
import { writeAll } from "../../io/output/transaction.js";
import { Baseline, canBeKnown, printBaseline, readBaseline, type KnownFinding } from "../../report/baseline.js";
import { documentName } from "../../report/fingerprints.js";
import type { Entry } from "../../report/format.js";

/** What some documents came to. It is plain data, so that it can come from another thread. */
export interface Seen {
  files: Set<string>;
  /** The places of the known findings that are still there, or for an update all findings. */
  places: number[];
  findings: KnownFinding[];
}

export class KnownFindings {
  readonly #path: string;
  readonly #isUpdate: boolean;
  readonly #baseline: Baseline;
  readonly #total = nothingSeen();

  constructor(path: string, isUpdate: boolean) {
    [this.#path, this.#isUpdate] = [path, isUpdate];
    if (!isUpdate && !existsSync(path))
      throw new WotcError(`There is no baseline ${path}. Add --update-baseline to write it.`, "unreadable-input");
    const text = existsSync(path) ? decodeText(readRequired(path)).text : "";
    this.#baseline = isUpdate && text.trim() === "" ? new Baseline([]) : readBaseline(path, parsed(text));
  }

  /** The entry without its known findings, which are noted in `seen`. In an update, all are known that can be. */
  without(entry: Entry, seen: Seen): Entry {
    const { report } = entry;
    const file = this.#nameOf(report.file);
    seen.files.add(file);
    const candidates = report.findings.filter(canBeKnown);
    if (candidates.length === 0) return entry;
    const document = documentName(entry);
    const found = candidates.map(({ rule, pointer, severity, message }) => ({
      file,
      document,
      rule,
      pointer,
      severity,
      message,
    }));
    const places = this.#isUpdate ? [] : this.#baseline.match(found);
    for (const place of places) if (place !== undefined) seen.places.push(place);
    if (this.#isUpdate) seen.findings.push(...found);
    const known = new Set<Finding>(candidates.filter((_, index) => this.#isUpdate || places[index] !== undefined));
    const findings = report.findings.filter((finding) => !known.has(finding));
    return {
      ...entry,
      report: { ...report, findings, valid: report.valid || (known.size > 0 && !hasErrors(findings)) },
    };
  }

  add({ files, places, findings }: Seen): void {
    for (const file of files) this.#total.files.add(file);
    for (const place of places) this.#total.places.push(place);
    for (const finding of findings) this.#total.findings.push(finding);
  }

  /** Writes an update, and gives the closing line. What is known of files that the run did not look at stays. */
  finish(): string {
    const { files, places, findings } = this.#total;
    const stays = (file: string): boolean =>
      !files.has(file) && (file === STDIN || isUrl(file) || existsSync(resolve(dirname(this.#path), file)));
    const kept = [...new Set(this.#baseline.findings.map(({ file }) => file))].filter(stays);
    const elsewhere = new Set(kept);
    const others = this.#baseline.findings.filter(({ file }) => elsewhere.has(file));
    if (this.#isUpdate) {
      writeAll([{ path: this.#path, content: Buffer.from(printBaseline([...others, ...findings])) }]);
      return `Wrote ${countOf(others.length + findings.length, "known finding")} to ${this.#path}.`;
    }
    const gone = this.#baseline.findings.length - others.length - new Set(places).size;
    const advice = gone > 0 ? ` ${countOf(gone, "is", "are")} gone, which --update-baseline would drop.` : "";
    return `Passed over ${countOf(places.length, "known finding")}.${advice}`;
  }

  #nameOf(file: string): string {
    if (file === STDIN || isUrl(file)) return maskSecrets(file);
    return relative(dirname(this.#path), file).replaceAll(sep, "/");
  }
}

export function nothingSeen(): Seen {
  return { files: new Set(), places: [], findings: [] };
}

function parsed(text: string): Parameters<typeof readBaseline>[1] {
  try {
    return JSON.parse(text) as Parameters<typeof readBaseline>[1];
  } catch {
    return undefined;
  }
}
