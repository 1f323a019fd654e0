import { groupBy } from "../base/collections.js";
import type { Finding } from "../base/findings/finding.js";
import { terminalText } from "../base/text/escape.js";
import { countOf } from "../base/text/wording.js";
import { showExcerpt } from "./excerpt.js";
import type { Entry, Format, Summary } from "./format.js";

const STYLES = { error: "1;31", warning: "1;33", info: "1;36", good: "1;32", bold: "1", dim: "2" };
const PLACES_LISTED = 8;
/** More findings of one rule than this get a line each, without their source. */
const SHOWN_IN_FULL = 3;
const SHOWN_IN_BRIEF = 10;

type Paint = (style: keyof typeof STYLES, text: string) => string;

/** For people: each finding with its source line, a caret and the next step. `noun` is what the closing line counts. */
export function textFormat(color: boolean, noun: string): Format {
  const paint: Paint = (style, text) => (color ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text);
  return {
    head: "",
    separator: "",
    document: (entry) => printEntry(entry, paint),
    tail: (summary) => closing(summary, noun, paint),
  };
}

function printEntry(entry: Entry, paint: Paint): string {
  const placeOf = ({ file = entry.report.file, line, column }: Finding): string =>
    `${terminalText(file)}:${line}:${column}`;
  const headline = (finding: Finding): string =>
    `${paint("bold", placeOf(finding))}: ${paint(finding.severity, finding.severity)}: ${terminalText(finding.message)} ${paint("dim", `[${terminalText(finding.rule)}]`)}\n`;
  const elsewhere = (first: Finding, repeats: Finding[]): string => {
    const places = repeats
      .slice(0, PLACES_LISTED)
      .map((each) => (each.file === first.file ? `${each.line}:${each.column}` : placeOf(each)));
    const more = repeats.length > PLACES_LISTED ? ` and ${repeats.length - PLACES_LISTED} more` : "";
    return repeats.length > 0 ? `  ${paint("dim", "also at")} ${places.join(", ")}${more}\n` : "";
  };

  let output = "";
  for (const ofRule of groupBy(entry.report.findings, ({ severity, rule }) => `${severity} ${rule}`).values()) {
    const groups = [...groupBy(ofRule, ({ message }) => message).values()];
    const inFull = groups.length > SHOWN_IN_FULL ? 1 : groups.length;
    for (const [index, [first, ...repeats]] of groups.slice(0, SHOWN_IN_BRIEF).entries()) {
      if (!first) continue;
      const help = first.hint ? `  ${paint("bold", "help:")} ${terminalText(first.hint)}\n` : "";
      output +=
        headline(first) + (index < inFull ? excerpt(entry, first, paint) + help : "") + elsewhere(first, repeats);
      if (index < inFull) output += "\n";
    }
    const hidden = groups.slice(SHOWN_IN_BRIEF).flat().length;
    if (hidden > 0) output += `  ${paint("dim", `and ${hidden} more of this rule; --format json lists all`)}\n`;
    if (groups.length > inFull) output += "\n";
  }
  return output;
}

function excerpt(entry: Entry, finding: Finding, paint: Paint): string {
  const source = entry.excerpt?.(finding);
  if (!source || source.text.trim() === "") return "";
  const { text, indent, width } = showExcerpt(source);
  const caret = " ".repeat(indent) + paint(finding.severity, "^".repeat(width));
  const number = String(finding.line);
  return `  ${paint("dim", `${number} |`)} ${text}\n  ${paint("dim", `${" ".repeat(number.length)} |`)} ${caret}\n`;
}

function closing(
  { documents, invalid, skipped, fragments, fixable, errors, warnings, infos, ignored = 0 }: Summary,
  noun: string,
  paint: Paint,
): string {
  // What kept the run from finding any has been said, and "0 errors" would read like a pass.
  const unread = ignored > 0 ? `Ignored ${countOf(ignored, "file")}.` : "";
  if (documents + skipped + fragments === 0) return unread && `${unread}\n`;
  const verdicts = [
    paint("good", `${documents - invalid} valid`),
    ...(invalid > 0 ? [paint("error", `${invalid} invalid`)] : []),
  ];
  const counts = [
    countOf(errors, "error"),
    countOf(warnings, "warning"),
    ...(infos > 0 ? [countOf(infos, "note")] : []),
  ];
  const others = skipped > 0 ? ` Skipped ${countOf(skipped, "other JSON file")}.` : "";
  const excerpts =
    fragments > 0
      ? ` Passed over ${countOf(fragments, "example that is a fragment", "examples that are fragments")}.`
      : "";
  const mending = fixable > 0 ? `"wotc fix" would mend ${fixable} of these findings.\n` : "";
  return `Checked ${countOf(documents, noun)}: ${verdicts.join(", ")}. ${counts.join(", ")}.${others}${excerpts}${unread && ` ${unread}`}\n${mending}`;
}
