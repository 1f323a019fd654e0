import { terminalJson } from "../base/text/escape.js";
import type { RuleSources } from "../things/validate/rule-help.js";
import type { Format, ReportFormat } from "./format.js";
import { textFormat } from "./text.js";

export interface FormatOptions {
  color: boolean;
  /** What the closing line of text counts: "document", "file". */
  noun: string;
  version: string;
}

const jsonFormat: Format = {
  head: "",
  separator: "",
  document: ({ report }) => `${terminalJson(report)}\n`,
  tail: () => "",
};

/** A format by its name. The rarer ones are loaded when asked for. `sources` are for those that describe rules. */
export async function loadFormat(
  name: ReportFormat,
  { color, noun, version }: FormatOptions,
  sources: RuleSources = {},
): Promise<Format> {
  switch (name) {
    case "text":
      return textFormat(color, noun);
    case "json":
      return jsonFormat;
    case "summary":
      return (await import("./summary.js")).summaryFormat(color, noun);
    case "github":
      return (await import("./github.js")).githubFormat(noun);
    case "junit":
      return (await import("./junit.js")).junitFormat;
    case "turtle":
      return (await import("./shacl.js")).shaclFormat;
    case "sarif":
      return (await import("./sarif.js")).sarifFormat(
        version,
        (await import("../things/validate/rule-help.js")).ruleHelp(sources),
      );
  }
}
