import type { Finding, OriginTerm, Report } from "../base/findings/finding.js";
import { SH, WOTC, XSD } from "../base/rdf/namespaces.js";
import { turtlePath } from "../base/rdf/property-path.js";
import { turtleIri, turtleString } from "../base/rdf/turtle-syntax.js";
import { terminalText } from "../base/text/escape.js";
import { isSecretName, maskSecrets } from "../base/text/secrets.js";
import { SHACL_SEVERITIES } from "../compiler/emit/shapes/print.js";
import { digest } from "./digest.js";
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
function printable(turtle: string): string {
  return terminalText(turtle.replace(/\p{Cs}/gu, "\ufffd"));
}

function literal(text: string): string {
  return printable(turtleString(text));
}

/** A term of a document's graph, with stars for a secret. */
function term(shown: OriginTerm, { file, line = 0, findings }: Report, finding: Finding): string {
  // Labels hold for the whole output, and one line may have several documents.
  if (shown.kind === "blank")
    return `_:n${digest(file, line, findings[0]?.column ?? 0, finding.file ?? "", shown.value)}`;
  if (shown.kind !== "literal") return printable(turtleIri(maskSecrets(shown.value)));
  const { value, datatype, language, isSecret } = shown;
  const member = finding.pointer.replace(/(\/(\d+|@value|@list|@set))+$/, "").replace(/^[^]*\//, "");
  // A URL says where to get a token.
  if ((isSecret || isSecretName(member)) && !/^(https?|coaps?):\/\//.test(value)) return '"****"';
  // The credentials of a header are known by the quotes around them.
  const text = literal(maskSecrets(`"${value}"`).slice(1, -1));
  if (language !== "") return /^[a-z]+(-[a-z\d]+){0,99}$/i.test(language) ? `${text}@${language}` : text;
  return datatype === `${XSD}string` ? text : `${text}^^${printable(turtleIri(datatype))}`;
}

function result(entry: Entry, finding: Finding): string[] {
  const { severity, message, rule, pointer, line, column, file = entry.report.file } = finding;
  const origin = entry.originOf?.(finding);
  const ruleIri = `urn:wot-compiler:rule:${fileUri(rule)}`;
  const { focus, value } = origin?.terms?.() ?? {};
  // A finding that no shape gave is about JSON, and has its place in the file for a focus.
  const place = `urn:wot-compiler:file:${fileUri(file)}#${pointer.split("/").map(fileUri).join("/")}`;
  return [
    "a sh:ValidationResult",
    `sh:focusNode ${focus ? term(focus, entry.report, finding) : turtleIri(place)}`,
    ...(origin?.path ? [`sh:resultPath ${printable(turtlePath(origin.path))}`] : []),
    ...(value ? [`sh:value ${term(value, entry.report, finding)}`] : []),
    `sh:resultSeverity sh:${SHACL_SEVERITIES[severity]}`,
    `sh:resultMessage ${literal(message)}`,
    `sh:sourceShape ${printable(turtleIri(origin?.shape ?? ruleIri))}`,
    `sh:sourceConstraintComponent ${turtleIri(origin?.component ?? ruleIri)}`,
    `wotc:assertion ${literal(rule)}`,
    `wotc:pointer ${literal(pointer)}`,
    `wotc:line ${line}`,
    `wotc:column ${column}`,
  ];
}
