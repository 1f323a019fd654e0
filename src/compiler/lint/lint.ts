import { groupBy, unique } from "../../base/collections.js";
import { hasErrors, type Report } from "../../base/findings/finding.js";
import { createGrader, type GradingOptions } from "../../base/findings/grading.js";
import { buildAgainst } from "../interpret/build-against.js";
import { declaredIn } from "../interpret/translate/source-kinds.js";
import type { Source } from "../read/statement.js";
import { checkDocumentation } from "./documentation.js";
import { checkEndlessNesting } from "./endless-nesting.js";
import { asLintFinding, checkSettings } from "./rules.js";

/** What these report may be due to another file that could not be read. */
const NEED_ALL_FILES = ["ontology-undefined-term", "ontology-drift", "ontology-ignored"];

/** One report for each of the `given` files. */
export function lintSources(
  background: readonly Source[],
  given: readonly Source[],
  options: GradingOptions,
): Report[] {
  checkSettings(options);
  const grade = createGrader(options);
  const { sources, model, findings, remarks } = buildAgainst(background, given);
  const declared = new Set(sources.flatMap((source) => [...declaredIn(source)]));
  const files = new Set(given.map(({ file }) => file));
  const further = model ? [...remarks, ...checkDocumentation(model, declared), ...checkEndlessNesting(model)] : [];
  const all = [...findings.map(asLintFinding), ...further.filter(({ file = "" }) => files.has(file))].filter(
    ({ rule }) => sources.length === given.length || !NEED_ALL_FILES.includes(rule),
  );

  // A fault that the files cause in the background goes with the first of them, and names the file that it is in.
  const [first] = files;
  const distinct = unique(all, ({ file, line, column, rule }) => `${line}:${column} ${rule} ${file}`);
  const byFile = groupBy(distinct, ({ file = "" }) => (files.has(file) ? file : first));
  return [...files].map((file) => {
    const located = (byFile.get(file) ?? []).map(({ file: holder, ...rest }) =>
      holder === file ? rest : { ...rest, file: holder },
    );
    const own = located.filter(grade).sort((a, b) => a.line - b.line || a.column - b.column);
    return { file, kind: "ontology", valid: !hasErrors(own), findings: own };
  });
}
