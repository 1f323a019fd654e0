import { placeOf, type Finding, type Report } from "../base/findings/finding.js";
import { xmlText } from "../base/text/escape.js";
import { maskSecrets } from "../base/text/secrets.js";
import type { Format } from "./format.js";

/** JUnit XML: a suite with one test case per document, so that the counts are known when each is written. */
export const junitFormat: Format = {
  head: '<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="wotc">\n',
  separator: "",
  document: ({ report }) => suite(report),
  tail: ({ failures = [] }) => `${failures.map(failedSuite).join("")}</testsuites>\n`,
};

/** Input that could not be checked is an error, so that the report is not green. */
function failedSuite(failure: string): string {
  return [
    '  <testsuite name="wotc" tests="1" failures="0" errors="1">\n',
    '    <testcase name="run" classname="wotc.run">\n',
    `      <error message="${xmlText(maskSecrets(failure))}"/>\n`,
    "    </testcase>\n  </testsuite>\n",
  ].join("");
}

function suite(report: Report): string {
  const { file, kind, valid, findings } = report;
  const name = xmlText(placeOf(report));
  const lines = (some: Finding[]): string =>
    some
      .map((f) =>
        xmlText(
          `${f.file ?? file}:${f.line}:${f.column}: ${f.severity}: ${f.message}${f.hint ? ` ${f.hint}` : ""} [${f.rule}]`,
        ),
      )
      .join("\n");
  const errors = findings.filter(({ severity }) => severity === "error");
  const others = findings.filter(({ severity }) => severity !== "error");
  const [first] = errors;
  return [
    `  <testsuite name="${name}" tests="1" failures="${valid ? 0 : 1}" errors="0">\n`,
    `    <testcase name="${name}" classname="wotc.${kind}">\n`,
    first
      ? `      <failure type="${xmlText(first.rule)}" message="${xmlText(first.message)}">${lines(errors)}</failure>\n`
      : "",
    others.length > 0 ? `      <system-out>${lines(others)}</system-out>\n` : "",
    "    </testcase>\n  </testsuite>\n",
  ].join("");
}
