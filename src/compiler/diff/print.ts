import { terminalJson, terminalText } from "../../base/text/escape.js";
import { countOf, listOf } from "../../base/text/wording.js";
import {
  STEPS,
  type Change,
  type ChangedVerdict,
  type ChangePlace,
  type ComparedThing,
  type Diff,
  type DiffFormat,
  type Verdict,
} from "./change.js";

const VERDICTS: Record<Verdict, [label: string, one: string, many: string]> = {
  breaks: ["breaks", "breaks consumers", "break consumers"],
  "may-break": ["can break", "can break consumers", "can break consumers"],
  undecided: ["undecided", "can't be decided", "can't be decided"],
  safe: ["safe", "is safe", "are safe"],
};

/** A comparison as the text to print. Names and values from the sources stay text in each format. */
export function printDiff(diff: Diff, format: DiffFormat): string {
  if (format === "json") return `${terminalJson(diff)}\n`;
  const vocabulary = { ...diff, changes: diff.changes.filter(({ verdict }) => !verdict) };
  const things = { ...diff, changes: diff.changes.filter(({ verdict }) => verdict) };
  const hasVocabulary = !diff.step || vocabulary.changes.length > 0 || diff.corpus !== undefined;
  const hasThings = diff.step && (!hasVocabulary || things.changes.length > 0);
  const sections = [
    hasVocabulary && (format === "text" ? asText(vocabulary).map(terminalText) : asMarkdown(vocabulary)),
    hasThings && (format === "text" ? thingsAsText(things).map(terminalText) : thingsAsMarkdown(things)),
  ];
  return sections.flatMap((lines) => (lines ? `${lines.join("\n")}\n` : [])).join("\n");
}

function thingsAsText(diff: Diff): string[] {
  const changes = diff.changes.flatMap(({ file, line, column, verdict = "safe", subject, message, old, new: now }) => [
    `${file}:${line}:${column}: ${VERDICTS[verdict][0]}: ${subject}`,
    `  ${message}`,
    ...(old ? [`  old: ${whereIs(old)}`] : []),
    ...(now ? [`  new: ${whereIs(now)}`] : []),
    "",
  ]);
  return [...changes, ...summaryOfThings(diff)];
}

function thingsAsMarkdown(diff: Diff): string[] {
  const rows = diff.changes.map(({ verdict = "safe", subject, message, old, new: now }) => [
    verdict === "safe" ? "safe" : `**${VERDICTS[verdict][0]}**`,
    code(subject),
    markdownText(message),
    ...[old, now].map((place) => (place ? code(whereIs(place)) : "")),
  ]);
  const summary = summaryOfThings(diff).flatMap((line) => ["", markdownText(line)]);
  return ["### Changes to Things", ...table(["Verdict", "Subject", "Change", "Old", "New"], rows), ...summary];
}

function whereIs({ file, line, pointer }: ChangePlace): string {
  return `${file}:${line} ${pointer}`.trimEnd();
}

/** The last line names the step that the changes call for. */
function summaryOfThings({ changes, things = [], step = "none", notCompared = [] }: Diff): string[] {
  const left = notCompared.length > 0 ? ` ${countOf(notCompared.length, "file")} could not be compared.` : "";
  if (changes.length === 0) return [left ? `No changes in the rest.${left}`.trim() : "No changes."];
  const counts = Object.entries(VERDICTS).flatMap(([verdict, [, one, many]]) => {
    const count = changes.filter((change) => change.verdict === verdict).length;
    return count > 0 ? `${count} ${count === 1 ? one : many}` : [];
  });
  const short = things.filter(({ step: due, version }) => version && STEPS.indexOf(version.step) < STEPS.indexOf(due));
  const took = ({ version }: ComparedThing): string =>
    version?.old === version?.new
      ? `"version" is still ${version?.old}`
      : `"version" took a smaller step, from ${version?.old} to ${version?.new}`;
  const isOne = things.length === 1 && changes.every((change) => change.old && change.new);
  const isDoubted = step === "major" && changes.every(({ verdict }) => verdict === "safe" || verdict === "undecided");
  const shortfall = isOne
    ? short.map((thing) => `, but ${took(thing)}`).join("")
    : short.length > 0
      ? `, and in ${countOf(short.length, "Thing")} "version" took a smaller step than is due`
      : "";
  return [
    ...(isOne ? [] : short.map((thing) => `${thing.new} calls for a ${thing.step} version, but ${took(thing)}.`)),
    `${countOf(changes.length, "change")}: ${listOf(counts, "and")}.${left}`,
    `This calls for a ${step} version${isDoubted ? " unless you know that what can't be decided is safe" : ""}${shortfall}.`,
  ];
}

function asText(diff: Diff): string[] {
  const changes = diff.changes.flatMap((change) => [
    `${change.file}:${change.line}:${change.column}: ${change.kind} ${change.subject}${placeOf(change)}`,
    `  ${change.message}`,
    `  Valid documents ${change.breaksDocuments ? "can become invalid" : "stay valid"}. Programs ${change.breaksPrograms ? "can break" : "keep working"}.`,
    "",
  ]);
  const verdicts = diff.corpus?.changed.map((each) => `${nameOf(each)}: ${verdictOf(each)}: ${each.reason}`) ?? [];
  return [...changes, ...verdicts, ...(verdicts.length > 0 ? [""] : []), summaryOf(diff)];
}

function asMarkdown(diff: Diff): string[] {
  const answer = (breaks: boolean): string => (breaks ? "**yes**" : "no");
  const changes = diff.changes.map((change) => [
    code(change.subject) + markdownText(placeOf(change)),
    markdownText(change.message),
    answer(change.breaksDocuments),
    answer(change.breaksPrograms),
  ]);
  const verdicts = diff.corpus?.changed.map((each) => [code(nameOf(each)), verdictOf(each), markdownText(each.reason)]);
  return [
    "### Vocabulary changes",
    "",
    summaryOf(diff),
    ...table(["Subject", "Change", "Valid documents can become invalid", "Programs can break"], changes),
    ...table(["Document", "Verdict", "Error"], verdicts ?? []),
  ];
}

function table(head: string[], rows: string[][]): string[] {
  if (rows.length === 0) return [];
  return ["", ...[head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`)];
}

/**
 * Any text as the text of a table cell. What a code host would turn into a link, a mention or a reference whatever
 * its escapes is set as code.
 */
function markdownText(text: string): string {
  const words = terminalText(text).split(" ");
  return words
    .map((word) => (/[@#]\w|:\/\/|www\.|:\w+:/i.test(word) ? code(word) : word.replace(/[\\`*_[\]<>&|~$!]/g, "\\$&")))
    .join(" ");
}

function code(text: string): string {
  // In a table, a backslash in front of a bar would undo that bar's escape.
  const safe = terminalText(text)
    .replace(/\\(?=\|)/g, "\\ ")
    .replaceAll("|", "\\|");
  const fence = "`".repeat((safe.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0) + 1);
  const padding = fence.length > 1 ? " " : "";
  return fence + padding + safe + padding + fence;
}

function placeOf({ classes }: Change): string {
  return classes.length > 0 ? ` in ${classes.join(", ")}` : "";
}

function nameOf({ file, line }: ChangedVerdict): string {
  return line === undefined ? file : `${file}:${line}`;
}

function verdictOf({ valid }: ChangedVerdict): string {
  return valid ? "becomes valid" : "becomes invalid";
}

function summaryOf({ changes, corpus }: Diff): string {
  const documents = changes.filter(({ breaksDocuments }) => breaksDocuments).length;
  const programs = changes.filter(({ breaksPrograms }) => breaksPrograms).length;
  const breaks =
    documents + programs > 0
      ? `${documents} can make valid documents invalid, and ${programs} can break programs`
      : "none breaks documents or programs";
  const summary = changes.length > 0 ? `${countOf(changes.length, "change")}: ${breaks}.` : "No changes.";
  return corpus
    ? `${summary} The verdict changes for ${corpus.changed.length} of ${countOf(corpus.documents, "document")}.`
    : summary;
}
