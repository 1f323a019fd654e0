import { terminalJson, terminalText } from "../../base/text/escape.js";
import { countOf } from "../../base/text/wording.js";
import type { Change, ChangedVerdict, Diff, DiffFormat } from "./change.js";
import { code, markdownText, table } from "./markdown.js";
import { thingsAsMarkdown, thingsAsText } from "./print-things.js";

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
