import { findingAt, type Finding } from "../../base/findings/finding.js";
import { Lines } from "../../base/text/lines.js";
import { didYouMean } from "../../base/text/suggest.js";
import { quote } from "../../base/text/wording.js";
import type { Fragments } from "./fragments.js";

const MARKER_START = /<!--\s*wotc:/g;
const MARKER = /<!--\s*wotc:(?:begin\s+(\S+?)|end)\s*-->/y;
const USAGE = "Write <!-- wotc:begin PREFIX --> or <!-- wotc:begin PREFIX:Class -->, and later <!-- wotc:end -->.";

/** A document with its marked regions refreshed. With findings, the text is not fit to be written. */
export interface Injected {
  text: string;
  findings: Finding[];
}

/** Puts fragments between the markers of a document, and leaves everything else as it is. */
export function inject(file: string, text: string, fragments: Fragments): Injected {
  const lines = new Lines(text);
  const findings: Finding[] = [];
  const report = (offset: number, message: string): void => {
    findings.push({
      ...findingAt({ file, ...lines.positionAt(offset) }, "error", "inject-marker", message),
      hint: USAGE,
    });
  };
  const reportUnclosed = ({ name, start }: { name: string; start: number }): void =>
    report(start, `The region ${quote(name)} is not closed.`);

  const starts = [...text.matchAll(MARKER_START)].map(({ index }) => index);
  if (starts.length === 0) report(0, "The file has no marked region.");
  let [output, copied] = ["", 0];
  let open: { name: string; start: number; end: number } | undefined;
  for (const start of starts) {
    MARKER.lastIndex = start;
    const [marker, name] = MARKER.exec(text) ?? [];
    if (marker === undefined) report(start, "This is not a marker that wotc knows.");
    else if (name !== undefined) {
      if (open) reportUnclosed(open);
      if (!fragments.has(name)) report(start, unknownName(name, fragments));
      open = { name, start, end: start + marker.length };
    } else if (!open) report(start, "This marker ends a region, and none has begun.");
    else {
      output += text.slice(copied, open.end) + region(fragments.get(open.name) ?? "", text, open.end, start);
      [copied, open] = [start, undefined];
    }
  }
  if (open) reportUnclosed(open);
  return { text: output + text.slice(copied), findings };
}

function unknownName(name: string, fragments: Fragments): string {
  const qualified = [...fragments.keys()].find((known) => known.endsWith(`:${name}`));
  const advice = qualified ? ` Did you mean ${quote(qualified)}?` : didYouMean(name, fragments.keys());
  return `There is no ${name.includes(":") ? "table" : "vocabulary"} ${quote(name)}.${advice}`;
}

/** The fragment in the document's line endings, and in ASCII so that the document's encoding does not matter. */
function region(fragment: string, text: string, start: number, end: number): string {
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
