/** A baseline: the findings that a project knows of and has put off. It is a stored format. */
import { append, groupBy } from "../base/collections.js";
import { WotcError } from "../base/findings/errors.js";
import { SEVERITIES, type Finding, type Severity } from "../base/findings/finding.js";
import { LIMIT_RULE } from "../base/findings/limits.js";
import { isObject, type Json } from "../base/json/json.js";
import { terminalJson } from "../base/text/escape.js";

const VERSION = 1;

/** A document that could not be read or checked must never come out as valid. */
const NEVER_KNOWN = ["json-syntax", "turtle-syntax", "file-unreadable", LIMIT_RULE];

/** A finding without its line, so that it stays known when lines move. */
export interface KnownFinding {
  /** From the baseline's folder. */
  file: string;
  /** In a file of several documents, what tells its own from the others. */
  document?: string;
  rule: string;
  pointer: string;
  severity: Severity;
  message: string;
}

export function canBeKnown({ rule }: Finding): boolean {
  return !NEVER_KNOWN.includes(rule);
}

export class Baseline {
  readonly findings: readonly KnownFinding[];
  /** The places in `findings`, by all that has to be equal. */
  readonly #places = new Map<string, number[]>();

  constructor(findings: readonly KnownFinding[]) {
    this.findings = findings;
    findings.forEach((finding, place) => append(this.#places, keyOf(finding), place));
  }

  /**
   * For each of one document's findings, the place of the known one that it is. Each is used once. An item may have
   * moved within its array, and a message may have been reworded or a severity changed, but not both of those.
   */
  match(found: readonly KnownFinding[]): (number | undefined)[] {
    const places: (number | undefined)[] = found.map(() => undefined);
    const used = new Set<number>();
    const tests: ((a: KnownFinding, b: KnownFinding) => boolean)[] = [
      (a, b) => a.pointer === b.pointer && a.message === b.message,
      (a, b) => a.message === b.message,
      (a, b) => a.pointer === b.pointer && a.severity === b.severity,
    ];
    for (const isSame of tests) {
      for (const [index, finding] of found.entries()) {
        const candidates = places[index] === undefined ? (this.#places.get(keyOf(finding)) ?? []) : [];
        const place = candidates.find(
          (each) => !used.has(each) && isSame(finding, this.findings[each] as KnownFinding),
        );
        if (place !== undefined) used.add((places[index] = place));
      }
    }
    return places;
  }
}

function keyOf({ file, document, rule, pointer }: KnownFinding): string {
  return JSON.stringify([file, document, rule, pointer.replace(/\/\d+(?=\/|$)/g, "/-")]);
}

/** Throws a `WotcError` if the value is no baseline that this release can read. */
export function readBaseline(name: string, value: Json | undefined): Baseline {
  const refuse = (why: string): never => {
    throw new WotcError(`${name} is no baseline: ${why}.`, "faulty-input");
  };
  if (!isObject(value) || typeof value.version !== "number" || !isObject(value.findings))
    return refuse('it needs to be a JSON object with "version" and "findings"');
  if (value.version !== VERSION)
    throw new WotcError(
      `The baseline ${name} has the version ${value.version}, and this wotc reads ${VERSION}. Update wotc.`,
      "faulty-input",
    );
  const findings = Object.entries(value.findings).flatMap(([file, entries]) =>
    (Array.isArray(entries) ? entries : [null]).map((entry): KnownFinding => {
      const { document, rule, pointer, severity: written, message } = isObject(entry) ? entry : {};
      const severity = SEVERITIES.find((each) => each === written);
      if (typeof rule !== "string" || typeof pointer !== "string" || typeof message !== "string" || !severity)
        return refuse(`each finding of ${file} needs "rule", "pointer", "severity" and "message"`);
      return { file, document: typeof document === "string" ? document : undefined, rule, pointer, severity, message };
    }),
  );
  return new Baseline(findings);
}

/** Sorted, and with a line for each finding, so that a review shows what came and went. */
export function printBaseline(findings: readonly KnownFinding[]): string {
  const files = [...groupBy(findings, ({ file }) => file)].sort(([a], [b]) => (a < b ? -1 : 1));
  const blocks = files.map(([file, own]) => {
    const lines = own.map(({ document, rule, pointer, severity, message }) =>
      terminalJson({ document, rule, pointer, severity, message }),
    );
    return `\n    ${terminalJson(file)}: [\n      ${lines.sort().join(",\n      ")}\n    ]`;
  });
  return `{\n  "version": ${VERSION},\n  "findings": {${blocks.join(",")}\n  }\n}\n`;
}
