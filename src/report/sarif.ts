import { rangeAt, type Finding, type Fix, type Range } from "../base/findings/finding.js";
import { terminalJson } from "../base/text/escape.js";
import { maskSecrets } from "../base/text/secrets.js";
import type { RuleHelp } from "../things/validate/rule-help.js";
import { fingerprints } from "./fingerprints.js";
import { fileUri, type Format } from "./format.js";

const LEVELS = { error: "error", warning: "warning", info: "note" };
/** GitHub takes no longer description of a rule. */
const LONGEST_DESCRIPTION = 1024;

/** SARIF 2.1.0, for code scanning. The tool comes after the results, since only then are the rules known. */
export function sarifFormat(version: string, helpOn: (rule: string) => RuleHelp | undefined): Format {
  return {
    head: '{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{"columnKind":"utf16CodeUnits","results":[\n',
    separator: ",\n",
    document(entry) {
      const [{ file, findings }, marks] = [entry.report, fingerprints(entry)];
      return findings.map((finding, index) => terminalJson(result(finding, file, marks[index]))).join(",\n");
    },
    tail({ byRule, failures = [] }) {
      const rules = new Set([...byRule.values()].map(({ rule }) => rule));
      const driver = { name: "wotc", version, rules: [...rules].sort().map((id) => descriptor(id, helpOn(id))) };
      return `\n],"invocations":${terminalJson([invocation(failures)])},"tool":${terminalJson({ driver })}}]}\n`;
    },
  };
}

/** In a message, SARIF reads {0} as a placeholder and [text](target) as a link. */
function escaped(text: string): string {
  return text.replace(/[{}]/g, "$&$&").replace(/\[([^[\]]*)\](?=\()/g, "\\[$1\\]");
}

function result(finding: Finding, reportFile: string, fingerprint: string | undefined): object {
  const { rule, severity, message, hint, pointer, file = reportFile, fix } = finding;
  const artifactLocation = { uri: fileUri(file) };
  const physicalLocation = { artifactLocation, region: region(rangeAt(finding)) };
  return {
    ruleId: rule,
    level: LEVELS[severity],
    message: { text: escaped(hint ? `${message} ${hint}` : message) },
    locations: [{ physicalLocation, ...(pointer && { logicalLocations: [{ fullyQualifiedName: pointer }] }) }],
    // GitHub reads no other name.
    partialFingerprints: { primaryLocationLineHash: fingerprint },
    fixes: fix && fixes(fix, artifactLocation),
  };
}

function region({ line, column, endLine, endColumn }: Range): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

/** SARIF has no fix without an edit. One that would show a secret is left out, since stars in it would spoil the file. */
function fixes({ description, edits, safe }: Fix, artifactLocation: object): object[] | undefined {
  if (edits.length === 0 || edits.some(({ text }) => maskSecrets(text) !== text)) return undefined;
  const replacements = edits.map((edit) => ({ deletedRegion: region(edit), insertedContent: { text: edit.text } }));
  return [
    {
      description: { text: escaped(maskSecrets(description)) },
      artifactChanges: [{ artifactLocation, replacements }],
      properties: { safe },
    },
  ];
}

function descriptor(id: string, help: RuleHelp | undefined): object {
  const { summary, details, severity } = help ?? { summary: `The rule ${id}.`, details: ["Each finding says more."] };
  return {
    id,
    shortDescription: { text: shortened(summary) },
    fullDescription: { text: shortened([summary, ...details].join(" ")) },
    help: { text: escaped([summary, ...details].join("\n\n")) },
    defaultConfiguration: severity && { level: LEVELS[severity] },
  };
}

/** The text is cut before it is escaped, so that no escape is cut in two. */
function shortened(text: string): string {
  if (escaped(text).length <= LONGEST_DESCRIPTION) return escaped(text);
  let end = LONGEST_DESCRIPTION - 1;
  while (escaped(text.slice(0, end)).length >= LONGEST_DESCRIPTION) end--;
  return `${escaped(text.slice(0, end).replace(/[\ud800-\udbff]$/, ""))}…`;
}

/** A run that finds faults is successful. One that could not check all of its input is not. */
function invocation(failures: readonly string[]): object {
  const notifications = failures.map((text) => ({ level: "error", message: { text: escaped(maskSecrets(text)) } }));
  return failures.length === 0
    ? { executionSuccessful: true }
    : { executionSuccessful: false, toolExecutionNotifications: notifications };
}
