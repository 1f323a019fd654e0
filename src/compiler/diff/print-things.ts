import { countOf, listOf } from "../../base/text/wording.js";
import { STEPS, type ChangePlace, type ComparedThing, type Diff, type ChangeVerdict } from "./change.js";
import { code, markdownText, table } from "./markdown.js";

const VERDICTS: Record<ChangeVerdict, [label: string, one: string, many: string]> = {
  breaks: ["breaks", "breaks consumers", "break consumers"],
  "may-break": ["can break", "can break consumers", "can break consumers"],
  undecided: ["undecided", "can't be decided", "can't be decided"],
  safe: ["safe", "is safe", "are safe"],
};

export function thingsAsText(diff: Diff): string[] {
  const changes = diff.changes.flatMap(({ file, line, column, verdict = "safe", subject, message, old, new: now }) => [
    `${file}:${line}:${column}: ${VERDICTS[verdict][0]}: ${subject}`,
    `  ${message}`,
    ...(old ? [`  old: ${whereIs(old)}`] : []),
    ...(now ? [`  new: ${whereIs(now)}`] : []),
    "",
  ]);
  return [...changes, ...summaryOfThings(diff)];
}

export function thingsAsMarkdown(diff: Diff): string[] {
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
  if (changes.length === 0) return [left ? `No changes in the rest.${left}` : "No changes."];
  const counts = Object.entries(VERDICTS).flatMap(([verdict, [, one, many]]) => {
    const count = changes.filter((change) => change.verdict === verdict).length;
    return count > 0 ? `${count} ${count === 1 ? one : many}` : [];
  });
  const tally = `${countOf(changes.length, "change")}: ${listOf(counts, "and")}.${left}`;
  const isDoubted = step === "major" && changes.every(({ verdict }) => verdict === "safe" || verdict === "undecided");
  const call = `This calls for a ${step} version${isDoubted ? " unless you know that what can't be decided is safe" : ""}`;

  const short = things.filter(({ step: due, version }) => version && STEPS.indexOf(version.step) < STEPS.indexOf(due));
  const [first] = short;
  if (!first) return [tally, `${call}.`];
  if (things.length === 1 && changes.every((change) => change.old && change.new))
    return [tally, `${call}, but ${stepTaken(first)}.`];
  return [
    ...short.map((thing) => `${thing.new} calls for a ${thing.step} version, but ${stepTaken(thing)}.`),
    tally,
    `${call}, and in ${countOf(short.length, "Thing")} "version" took a smaller step than is due.`,
  ];
}

function stepTaken({ version }: ComparedThing): string {
  if (version?.old === version?.new) return `"version" is still ${version?.old}`;
  return `"version" took a smaller step, from ${version?.old} to ${version?.new}`;
}
