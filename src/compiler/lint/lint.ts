import { groupBy, unique } from "../../base/collections.js";
import { hasErrors, type Report } from "../../base/findings/finding.js";
import { createGrader, type GradingOptions } from "../../base/findings/grading.js";
import { buildAgainst } from "../interpret/build-against.js";
import { declaredIn } from "../interpret/translate/source-kinds.js";
import type { Source } from "../read/statement.js";
import { checkDocumentation } from "./documentation.js";
import { checkEndlessNesting } from "./endless-nesting.js";
import { checkExamples } from "./examples.js";
import { asLintFinding, checkSettings, stopsReading } from "./rules.js";

/** What these report may be due to another file that could not be read. */
const NEED_ALL_FILES = ["ontology-undefined-term", "ontology-drift", "ontology-parents", "ontology-ignored"];

/** One report for each of the `given` files. `samples` are documents and excerpts that show their vocabularies in use. */
export function lintSources(
  background: readonly Source[],
  given: readonly Source[],
  options: GradingOptions,
  samples: readonly Source[] = [],
): Report[] {
  checkSettings(options);
  const grade = createGrader(options);
  const { sources, model, findings, remarks } = buildAgainst(background, given);
  const declared = new Set(sources.flatMap((source) => [...declaredIn(source)]));
  const files = new Set(given.map(({ file }) => file));
  const further = model
    ? [
        ...remarks,
        ...checkDocumentation(model, declared),
        ...checkEndlessNesting(model),
        ...checkExamples(model, files, samples),
      ]
    : [];
  const all = [...findings, ...further.filter(({ file = "" }) => files.has(file))]
    .filter(({ rule }) => sources.length === given.length || !NEED_ALL_FILES.includes(rule))
    .flatMap((finding) => (stopsReading(finding) ? finding : (grade(asLintFinding(finding)) ?? [])));

  // A fault that the files cause in the background goes with the first of them, and names the file that it is in.
  const [first] = files;
  const distinct = unique(all, ({ file, line, column, rule }) => `${line}:${column} ${rule} ${file}`);
  const byFile = groupBy(distinct, ({ file = "" }) => (files.has(file) ? file : first));
  return [...files].map((file) => {
    const located = (byFile.get(file) ?? []).map(({ file: holder, ...rest }) =>
      holder === file ? rest : { ...rest, file: holder },
    );
    const own = located.sort((a, b) => a.line - b.line || a.column - b.column);
    return { file, kind: "ontology", valid: !hasErrors(own), findings: own };
  });
}
