import { hasErrors, type Report } from "../../base/findings/finding.js";
import { readDocument } from "../../base/json/read-document.js";
import { countOf } from "../../base/text/wording.js";
import type { Input } from "../../io/documents/stream.js";
import { addressOfInput, openInput, toEntry } from "../../io/documents/open-input.js";
import { loadValidator } from "../../io/load-validator.js";
import { addFindings, addToSummary, emptySummary, type Entry } from "../../report/format.js";
import { loadFormat } from "../../report/formats.js";
import { examineEnvelope, examineMember } from "../../things/validate/check-listing.js";
import type { CoreValidator, Examined } from "../../things/validate/validator.js";
import type { Handler, Job, Outcome } from "./job.js";
import { withoutRepeats } from "./repeated-findings.js";

export async function validateHandler(job: Job & { command: "validate" }): Promise<Handler> {
  const { options, format: name, formatOptions, baseline, updateBaseline = false, quiet, maxWarnings = Infinity } = job;
  const loaded = await loadValidator(options);
  const format = await loadFormat(name, formatOptions, loaded.ruleSources);
  const known = baseline === undefined ? undefined : await import("./known-findings.js");
  const knownFindings = known && baseline !== undefined ? new known.KnownFindings(baseline, updateBaseline) : undefined;
  const fleet = job.fleet ? new (await import("./fleet-run.js")).FleetRun() : undefined;
  const onceOnly = withoutRepeats();
  const emptyOutcome = (): Outcome => ({ texts: [], notes: "", summary: emptySummary(), seen: known?.nothingSeen() });
  const shown = (report: Report): Report =>
    quiet ? { ...report, findings: report.findings.filter(({ severity }) => severity === "error") } : report;
  const unknownOf = (entry: Entry, { seen }: Outcome): Entry => (seen && knownFindings?.without(entry, seen)) || entry;

  function print(entry: Entry, { texts }: Outcome): void {
    const text = format.document({ ...entry, report: shown(entry.report) });
    if (text !== "") texts.push(text);
  }

  return {
    ...format,
    notices: loaded.notices,
    needsOneThread: fleet !== undefined,
    async handle(batch) {
      const outcome = emptyOutcome();
      for (const input of batch) {
        const validator = loaded.forFile(input.file);
        const all = await examineInput(validator, input);
        if (!all) outcome.summary[input.role === "fragment" ? "fragments" : "skipped"]++;
        for (const examined of all ?? []) {
          const whole = toEntry(input, examined, validator.grade);
          fleet?.add(input, examined, whole, validator.grade);
          const entry = unknownOf(whole, outcome);
          const report = onceOnly(entry.report);
          addToSummary(outcome.summary, report);
          // The other formats have a report for each document, which has to show why it is not valid.
          print(["text", "sarif", "github"].includes(name) ? { ...entry, report } : entry, outcome);
        }
      }
      return outcome;
    },
    take: ({ seen }) => seen && knownFindings?.add(seen),
    last() {
      const outcome = emptyOutcome();
      for (const waiting of fleet?.finish() ?? []) {
        const entry = unknownOf(waiting, outcome);
        const { report } = entry;
        if (report.findings.length === 0) continue;
        if (report.valid && hasErrors(report.findings)) outcome.summary.invalid++;
        addFindings(outcome.summary, report.findings);
        print({ ...entry, report: { ...report, valid: !hasErrors(report.findings) } }, outcome);
      }
      return outcome;
    },
    conclude({ warnings }) {
      const excess = `${countOf(warnings, "warning is", "warnings are")} more than the ${maxWarnings} that --max-warnings allows.`;
      const lines = [knownFindings?.finish() ?? [], warnings > maxWarnings ? excess : []].flat();
      return { lines, hasFaults: warnings > maxWarnings };
    },
  };
}

/** The reports on the documents of one input. Undefined if it is skipped. */
async function examineInput(validator: CoreValidator, input: Input): Promise<Examined[] | undefined> {
  const { content, start, advice, role } = input;
  const { limits } = validator.setup;
  if (input.isRdf) {
    const { examineRdf } = await import("../../things/validate/check-rdf.js");
    const all = await examineRdf(validator, content, addressOfInput(input), { isPart: start !== undefined, advice });
    for (const { report } of all) if (start && report.line !== undefined) report.line += start.line - 1;
    return all;
  }
  if (role === "envelope") {
    const address = addressOfInput(input);
    return [examineEnvelope(validator, readDocument(content, address, limits), address) ?? []].flat();
  }
  const opened = openInput(input, limits);
  if (!opened) return undefined;
  const { read, address } = opened;
  return [await (role ? examineMember(validator, read, address) : validator.examine(read, address))];
}
