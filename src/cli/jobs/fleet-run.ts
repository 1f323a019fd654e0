/** `--fleet` in a run of `validate`. */
import { pathToFileURL } from "node:url";
import { hasErrors, placeOf, type Finding, type Report } from "../../base/findings/finding.js";
import { STDIN, type Input } from "../../io/documents/stream.js";
import { shiftFinding } from "../../io/documents/open-input.js";
import { isUrl } from "../../io/references/loader.js";
import { documentName } from "../../report/fingerprints.js";
import type { Entry } from "../../report/format.js";
import { Fleet } from "../../things/validate/fleet.js";
import type { CoreValidator, Examined } from "../../things/validate/validator.js";

/** A document's links that lead to no Thing so far. */
interface Waiting {
  report: Omit<Report, "findings">;
  name: string | undefined;
  links: { names: string[]; finding: Finding }[];
}

export class FleetRun {
  readonly #fleet = new Fleet();
  readonly #waiting: Waiting[] = [];

  /** Adds a repeated id to the entry's own report. Its links have to wait for the last document. */
  add(input: Input, { thing }: Examined, entry: Entry, grade: CoreValidator["grade"]): void {
    const { report } = entry;
    if (!thing || report.kind !== "td") return;
    const { file, start = { line: 1, column: 1 } } = input;
    const url = file === STDIN || report.line !== undefined ? undefined : isUrl(file) ? file : pathToFileURL(file).href;
    const { faults, links } = this.#fleet.add(thing.value, placeOf(report), url);
    const located = (fault: (typeof faults)[number]): Finding[] =>
      [shiftFinding(thing.locate(fault), start)].filter(grade);
    report.findings.push(...faults.flatMap(located));
    report.valid &&= !hasErrors(report.findings);
    const open = links
      .filter(({ names }) => !this.#fleet.has(names))
      .flatMap(({ names, fault }) => located(fault).map((finding) => ({ names, finding })));
    const { line, column, kind, valid } = report;
    if (open.length > 0)
      this.#waiting.push({ report: { file, line, column, kind, valid }, name: documentName(entry), links: open });
  }

  /** A second report for each document with links that lead nowhere. `valid` is still that of its first. */
  finish(): Entry[] {
    return this.#waiting.flatMap(({ report, name, links }) => {
      const findings = links.filter(({ names }) => !this.#fleet.has(names)).map(({ finding }) => finding);
      return findings.length > 0 ? { report: { ...report, findings }, name } : [];
    });
  }
}
