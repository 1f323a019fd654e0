import type { Finding } from "../base/findings/finding.js";
import { terminalJson } from "../base/text/escape.js";
import { fileUri, type Format } from "./format.js";

const LEVELS = { error: "error", warning: "warning", info: "note" };

/** SARIF 2.1.0, for code scanning. The tool comes after the results, since only then are the rules known. */
export function sarifFormat(version: string, summaryOf: (rule: string) => string | undefined): Format {
  return {
    head: '{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{"columnKind":"utf16CodeUnits","results":[\n',
    separator: ",\n",
    document: ({ report }) => report.findings.map((finding) => terminalJson(result(finding, report.file))).join(",\n"),
    tail: ({ rules }) => {
      const described = [...rules].sort().map((id) => ({ id, shortDescription: { text: summaryOf(id) ?? id } }));
      return `\n],"tool":${terminalJson({ driver: { name: "wotc", version, rules: described } })}}]}\n`;
    },
  };
}

function result({ rule, severity, message, hint, pointer, line, column, file }: Finding, reportFile: string): object {
  const physicalLocation = {
    artifactLocation: { uri: fileUri(file ?? reportFile) },
    region: { startLine: line, startColumn: column },
  };
  // In a message, SARIF reads [text](target) as a link.
  const text = (hint ? `${message} ${hint}` : message).replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]");
  return {
    ruleId: rule,
    level: LEVELS[severity],
    message: { text },
    locations: [{ physicalLocation, ...(pointer && { logicalLocations: [{ fullyQualifiedName: pointer }] }) }],
  };
}
