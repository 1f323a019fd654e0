import type { Finding } from "../base/finding.js";
import { SH, WOTC } from "../base/namespaces.js";
import { turtleIri, turtleString } from "../base/turtle.js";
import { SHACL_SEVERITIES } from "../emit/shapes/print.js";
import { fileUri, type Entry, type Format } from "./format.js";

/** A SHACL validation report per document. As SHACL defines it, a document conforms only if it has no result at all. */
export const shaclFormat: Format = {
  head: `@prefix sh: <${SH}> .\n@prefix wotc: <${WOTC}> .\n`,
  separator: "",
  document: (entry) => {
    const { file, findings } = entry.report;
    const results = findings.map((finding) => ` ;\n  sh:result [\n    ${result(entry, finding).join(" ;\n    ")}\n  ]`);
    return `\n[] a sh:ValidationReport ;\n  wotc:file ${turtleString(file)} ;\n  sh:conforms ${findings.length === 0}${results.join("")} .\n`;
  },
  tail: () => "",
};

function result(entry: Entry, finding: Finding): string[] {
  const { severity, message, rule, pointer, line, column, file = entry.report.file } = finding;
  const origin = entry.originOf?.(finding);
  const ruleIri = `urn:wot-compiler:rule:${fileUri(rule)}`;
  // Most nodes are blank, so the focus is named by its place in the file.
  const fragment = pointer.split("/").map(fileUri).join("/");
  return [
    "a sh:ValidationResult",
    `sh:focusNode ${turtleIri(`urn:wot-compiler:file:${fileUri(file)}#${fragment}`)}`,
    ...(origin?.path ? [`sh:resultPath ${turtleIri(origin.path)}`] : []),
    `sh:resultSeverity sh:${SHACL_SEVERITIES[severity]}`,
    `sh:resultMessage ${turtleString(message)}`,
    `sh:sourceShape ${turtleIri(origin?.shape ?? ruleIri)}`,
    `sh:sourceConstraintComponent ${turtleIri(origin?.component ?? ruleIri)}`,
    `wotc:assertion ${turtleString(rule)}`,
    `wotc:pointer ${turtleString(pointer)}`,
    `wotc:line ${line}`,
    `wotc:column ${column}`,
  ];
}
