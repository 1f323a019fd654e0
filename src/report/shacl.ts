import type { Finding } from "../base/findings/finding.js";
import { SH, WOTC } from "../base/rdf/namespaces.js";
import { turtleIri, turtleString } from "../base/rdf/turtle-syntax.js";
import { terminalText } from "../base/text/escape.js";
import { SHACL_SEVERITIES } from "../compiler/emit/shapes/print.js";
import { fileUri, type Entry, type Format } from "./format.js";

/** A SHACL validation report per document. As SHACL defines it, a document conforms only if it has no result at all. */
export const shaclFormat: Format = {
  head: `@prefix sh: <${SH}> .\n@prefix wotc: <${WOTC}> .\n`,
  separator: "",
  document: (entry) => {
    const { file, line, findings } = entry.report;
    const start = line === undefined ? "" : `  wotc:line ${line} ;\n`;
    const results = findings.map((finding) => ` ;\n  sh:result [\n    ${result(entry, finding).join(" ;\n    ")}\n  ]`);
    return `\n[] a sh:ValidationReport ;\n  wotc:file ${literal(file)} ;\n${start}  sh:conforms ${findings.length === 0}${results.join("")} .\n`;
  },
  tail: () => "",
};

/** Turtle reads the escapes that keep a terminal safe as the characters that they stand for. */
function literal(text: string): string {
  return terminalText(turtleString(text));
}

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
    `sh:resultMessage ${literal(message)}`,
    `sh:sourceShape ${turtleIri(origin?.shape ?? ruleIri)}`,
    `sh:sourceConstraintComponent ${turtleIri(origin?.component ?? ruleIri)}`,
    `wotc:assertion ${literal(rule)}`,
    `wotc:pointer ${literal(pointer)}`,
    `wotc:line ${line}`,
    `wotc:column ${column}`,
  ];
}
