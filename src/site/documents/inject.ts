import { groupBy } from "../../base/collections.js";
import { findingAt, type Finding, type Severity } from "../../base/findings/finding.js";
import { Lines } from "../../base/text/lines.js";
import { didYouMean } from "../../base/text/suggest.js";
import { listOf, quote } from "../../base/text/wording.js";
import type { Fragment, Fragments } from "../tables/fragments.js";
import { REPORT_MARKER } from "./implementation-table.js";
import { isSameMarkup } from "./same-markup.js";

const MARKER_START = /<!--\s*wotc:/g;
const MARKER = /<!--\s*wotc:(?:begin\s+(\S+?)(?:\s+(only|except)\s([^>]*?))?|end)\s*-->/y;
const USAGE = "Write <!-- wotc:begin PREFIX --> or <!-- wotc:begin PREFIX:Class -->, and later <!-- wotc:end -->.";
const REPORT_USAGE = `Write <!-- wotc:begin ${REPORT_MARKER} -->, and later <!-- wotc:end -->.`;

/** A document with its marked regions refreshed. With an error among the findings, the text is not fit to be written. */
export interface Injected {
  text: string;
  findings: Finding[];
}

/** What a marker asks for, and where that marker starts and ends. */
interface Region {
  name: string;
  /** Some rows of the fragment, or all but those. */
  choice?: { keeps: boolean; names: string[] };
  start: number;
  end: number;
}

type Report = (offset: number, message: string, severity?: Severity) => void;

/**
 * Puts fragments between the markers of a document, and leaves everything else as it is. The implementation report and
 * the vocabularies come from different commands, each of which leaves the other's regions alone.
 */
export function inject(file: string, text: string, fragments: Fragments, isReport = false): Injected {
  const isOurs = ({ name }: Region): boolean => (name.split("/")[0] === REPORT_MARKER) === isReport;
  const lines = new Lines(text);
  const findings: Finding[] = [];
  const report: Report = (offset, message, severity = "error") => {
    const finding = findingAt({ file, ...lines.positionAt(offset) }, severity, "inject-marker", message);
    findings.push(severity === "error" ? { ...finding, hint: isReport ? REPORT_USAGE : USAGE } : finding);
  };
  const reportUnclosed = ({ name, start }: Region): void => report(start, `The region ${quote(name)} is not closed.`);

  const starts = [...text.matchAll(MARKER_START)].map(({ index }) => index);
  if (starts.length === 0) report(0, "The file has no marked region.");
  const regions: Region[] = [];
  let [output, copied, content] = ["", 0, ""];
  let open: Region | undefined;
  for (const start of starts) {
    MARKER.lastIndex = start;
    const [marker, name, word, names = ""] = MARKER.exec(text) ?? [];
    if (marker === undefined) report(start, "This is not a marker that wotc knows.");
    else if (name !== undefined) {
      if (open) reportUnclosed(open);
      const choice = word ? { keeps: word === "only", names: names.trim().split(/[\s,]+/) } : undefined;
      open = { name, choice, start, end: start + marker.length };
      regions.push(open);
      content = isOurs(open) ? contentOf(open, fragments, report) : "";
    } else if (!open) report(start, "This marker ends a region, and none has begun.");
    else {
      const [old, fresh] = [text.slice(open.end, start), fitted(content, text, open.end, start)];
      output += text.slice(copied, open.end) + (!isOurs(open) || isSameMarkup(fresh, old) ? old : fresh);
      [copied, open] = [start, undefined];
    }
  }
  if (open) reportUnclosed(open);
  if (isReport && starts.length > 0 && !regions.some(isOurs))
    report(0, `The file has no region ${quote(REPORT_MARKER)}.`);
  reportLeftOut(regions, fragments, report);
  return { text: output + text.slice(copied), findings };
}

function contentOf(region: Region, fragments: Fragments, report: Report): string {
  const { name, choice, start } = region;
  const fragment = fragments.get(name);
  if (!fragment) report(start, unknownName(name, fragments));
  if (!fragment || !choice) return fragment?.text ?? "";
  if (!fragment.parts)
    report(start, `${quote(name)} has no rows to choose from. Names that end in /rows or /items do.`);
  const keys = [...(fragment.parts?.keys() ?? [])];
  const unknown = fragment.parts && choice.names.find((each) => !keys.some((key) => isCalled(key, each)));
  if (unknown)
    report(
      start,
      `${quote(name)} has no ${quote(unknown)}.${didYouMean(
        unknown,
        keys.flatMap((key) => [key, bare(key)]),
      )}`,
    );
  return chosenKeys(region, fragment)
    .map((key) => fragment.parts?.get(key))
    .join("");
}

/** Those that `only` names come in that order. */
function chosenKeys({ choice }: Region, { parts }: Fragment): string[] {
  const keys = [...(parts?.keys() ?? [])];
  if (!choice?.keeps) return keys.filter((key) => !choice?.names.some((name) => isCalled(key, name)));
  return [...new Set(choice.names.flatMap((name) => keys.filter((key) => isCalled(key, name))))];
}

function isCalled(key: string, name: string): boolean {
  return key === name || bare(key) === name;
}

function bare(key: string): string {
  return key.replace(/^[^:]*:/, "");
}

/** A term that comes later would otherwise be missing from a document that picks its rows by name. */
function reportLeftOut(regions: readonly Region[], fragments: Fragments, report: Report): void {
  for (const [name, group] of groupBy(regions, (region) => region.name)) {
    const [fragment, first] = [fragments.get(name), group[0]];
    if (!fragment?.parts || !first || group.some(({ choice }) => !choice?.keeps)) continue;
    const shown = group.flatMap((region) => chosenKeys(region, fragment));
    const missing = [...fragment.parts.keys()].filter((key) => !shown.includes(key));
    if (missing.length > 0)
      report(first.start, `No region of ${quote(name)} shows ${listOf(missing.map(quote), "or")}.`, "warning");
  }
}

function unknownName(name: string, fragments: Fragments): string {
  const known = [...fragments.keys()];
  const [whole = name] = name.split("/");
  if (whole !== name && fragments.has(whole)) {
    const parts = known.filter((each) => each.startsWith(`${whole}/`)).map(quote);
    return `There is no ${quote(name)}.${parts.length > 0 ? ` There is ${listOf(parts, "and")}.` : ""}`;
  }
  const qualified = known.find((each) => each.endsWith(`:${whole}`));
  const advice = qualified ? ` Did you mean ${quote(qualified)}?` : didYouMean(whole, known);
  return `There is no ${whole.includes(":") ? "table" : "vocabulary"} ${quote(whole)}.${advice}`;
}

/** The fragment in the document's line endings, and in ASCII so that the document's encoding does not matter. */
function fitted(fragment: string, text: string, start: number, end: number): string {
  const newline = /\r\n?|\n/.exec(text.slice(start))?.[0] ?? /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  const lastLine =
    text
      .slice(start, end)
      .split(/[\r\n]/)
      .at(-1) ?? "";
  const indentation = /^[ \t]*$/.test(lastLine) ? lastLine : "";
  const ascii = fragment.trimEnd().replace(/\P{ASCII}/gu, (character) => `&#${character.codePointAt(0)};`);
  return `\n${ascii}\n`.replace(/\r\n?|\n/g, newline) + indentation;
}
