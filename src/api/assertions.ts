import { readdirSync, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { groupBy, unique } from "../base/collections.js";
import { WotcError } from "../base/findings/errors.js";
import { findingAt, hasErrors, type Finding } from "../base/findings/finding.js";
import type { GradingOptions } from "../base/findings/grading.js";
import { printCsv } from "../base/text/csv.js";
import { listOf, countOf } from "../base/text/wording.js";
import { cannotRead } from "../io/files.js";
import type { CommonOptions } from "../io/load-setup.js";
import { loadValidator } from "../io/load-validator.js";
import type { FileInput } from "../io/ontologies/choices.js";
import { readPackageFile } from "../io/package-files.js";
import type { ReportRow } from "../site/documents/implementation-table.js";
import type { Answers, AssertionResult } from "../things/assertions/answers.js";
import type { CoreValidator } from "../things/validate/validator.js";
import { checkArgument, checkedOptions, ONE_OR_MORE_FILES, TEXT } from "./options.js";

export interface AssertionsOptions extends CommonOptions, GradingOptions {
  /** A CSV file whose column `ID` has the assertions to answer. Default: all that the vocabularies know. */
  list?: FileInput;
  /** CSV files with the implementer's own answers. */
  manual?: FileInput | readonly FileInput[];
}

/** One implementation's results. */
export interface AssertionResults {
  /** No assertion fails, and no document has an error. */
  valid: boolean;
  results: AssertionResult[];
  csv: string;
  /** The documents' errors, and warnings on answers that the list has no place for. */
  findings: Finding[];
}

export interface ImplementationReportOptions extends Omit<AssertionsOptions, "manual"> {
  /** Documents whose regions `implementation-report` and `implementation-report/at-risk` get the result. */
  inject?: readonly string[];
}

/** The results of several implementations, side by side. */
export interface ImplementationReport extends Omit<AssertionResults, "results"> {
  implementations: string[];
  rows: ReportRow[];
  html: string;
}

/** Which assertions one implementation's descriptions and models meet. Each source is a file, a folder or a text. */
export async function assertions(
  sources: FileInput | readonly FileInput[],
  given?: AssertionsOptions,
): Promise<AssertionResults> {
  const options = checkedOptions("assertions", given);
  checkArgument("The first argument of assertions", sources, ONE_OR_MORE_FILES);
  const list = await listFor(options);
  const { answers, answered, documents, findings } = await answersOf(
    await validatorFor(options),
    [sources].flat(),
    [options.manual ?? []].flat(),
    list,
  );
  if (documents === 0) throw new WotcError("There is no Thing Description or Thing Model to read.", "no-input");
  const results = answers.results(list ?? unique([...answers.known, ...answered]).sort(), list !== undefined);
  const csv = printCsv([
    ["ID", "Status", "Comment"],
    ...results.map(({ id, status, comment }) => [id, status, comment]),
  ]);
  return { valid: !hasErrors(findings) && results.every(({ status }) => status !== "fail"), results, csv, findings };
}

/** The table for a folder that has a folder for each implementation. CSV files at the top of those are its own answers. */
export async function implementationReport(
  folder: string,
  given?: ImplementationReportOptions,
): Promise<ImplementationReport> {
  const options = checkedOptions("implementationReport", given);
  checkArgument("The folder", folder, TEXT);
  const { reportCsv, reportFragments, reportRows, REPORT_MARKER } =
    await import("../site/documents/implementation-table.js");
  const [list, validator] = [await listFor(options), await validatorFor(options)];
  const names = entriesOf(folder).filter((name) =>
    statSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory(),
  );
  if (names.length === 0)
    throw new WotcError(`${folder} has no folders. It needs one for each implementation.`, "no-input");
  const all = new Map<string, Answered>();
  for (const name of names) {
    const path = join(folder, name);
    const manual = entriesOf(path).flatMap((file) => (/\.csv$/i.test(file) ? join(path, file) : []));
    const answered = await answersOf(validator, [path], manual, list);
    const message = "This folder has no document and no answers, so the implementation passes nothing.";
    if (answered.documents + manual.length === 0)
      answered.findings.push(findingAt({ file: path, line: 1, column: 1 }, "warning", "assertions-file", message));
    all.set(name, answered);
  }
  const ids =
    list ?? unique([...all.values()].flatMap(({ answers, answered }) => [...answers.known, ...answered])).sort();
  const rows = reportRows(
    new Map([...all].map(([name, { answers }]) => [name, answers.results(ids, list !== undefined)])),
  );
  const findings = [...all.values()].flatMap((each) => each.findings);
  const fragments = reportFragments(rows);

  const { injectFile } = await import("../io/output/inject-file.js");
  const injected = (options.inject ?? []).map((file) => ({
    ...injectFile(file, fragments, true),
    path: realpathSync(file),
  }));
  const faults = injected.flatMap((document) => document.findings.filter(({ severity }) => severity === "error"));
  if (faults.length > 0) throw new WotcError("The report could not be put into the document.", faults);
  const { writeAll } = await import("../io/output/transaction.js");
  writeAll(unique(injected, ({ path }) => path).filter(({ content, expected }) => !content.equals(expected)));

  return {
    valid: !hasErrors(findings) && rows.every(({ failing }) => failing.length === 0),
    implementations: names,
    rows,
    csv: reportCsv(names, rows),
    html: fragments.get(REPORT_MARKER)?.text ?? "",
    findings,
  };
}

interface Answered {
  answers: Answers;
  /** The ids that the implementer has answered. */
  answered: string[];
  documents: number;
  findings: Finding[];
}

async function answersOf(
  validator: CoreValidator,
  sources: readonly FileInput[],
  manual: readonly FileInput[],
  list: readonly string[] | undefined,
): Promise<Answered> {
  const [{ Answers }, { survey }, { listFinding, readManualAnswers }] = await Promise.all([
    import("../things/assertions/answers.js"),
    import("../io/documents/survey.js"),
    import("../io/assertion-files.js"),
  ]);
  const files = manual.map(readManualAnswers);
  const given = files.flatMap((file) => file.answers).filter(({ status }) => status !== "null");
  const answers = new Answers(validator.setup);
  const { documents, errors } = await survey(validator, sources, answers);
  for (const { id, status, comment } of given) answers.add(id, status, () => comment);
  const unlisted = given.filter(({ id }) => list && !list.includes(id));
  const warnings = [...groupBy(unlisted, ({ file }) => file)].map(([file, rows]) => {
    const ids = unique(rows.map(({ id }) => id));
    const message = `The list has no place for ${countOf(ids.length, "answer")}: ${listOf(ids, "and")}.`;
    return listFinding(file, rows[0]?.line ?? 1, "warning", message);
  });
  return {
    answers,
    answered: given.map(({ id }) => id),
    documents,
    findings: [...errors, ...files.flatMap((file) => file.findings), ...warnings],
  };
}

async function listFor({ list }: AssertionsOptions): Promise<string[] | undefined> {
  return list === undefined ? undefined : (await import("../io/assertion-files.js")).readAssertionList(list);
}

/** What meets the prose assertions is a vocabulary of its own, so that no other command pays for it. */
function validatorFor(options: AssertionsOptions): Promise<CoreValidator> {
  const path = "ontology/report/assertions.ttl";
  const uses = options.bundled === false ? [] : [{ file: `wot-compiler/${path}`, content: readPackageFile(path) }];
  return loadValidator({ ...options, vocab: [...uses, ...(options.vocab ?? [])] });
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => !name.startsWith(".") && name !== "node_modules")
      .sort();
  } catch (error) {
    throw cannotRead(folder, error);
  }
}
