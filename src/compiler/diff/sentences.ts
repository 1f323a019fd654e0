/** What changed in a text for people, sentence by sentence and each at its line. */
import { cached } from "../../base/collections.js";
import type { Location } from "../../base/findings/finding.js";
import { MOST_CANDIDATES } from "../../base/text/suggest.js";
import { listOf } from "../../base/text/wording.js";
import { BLOCKS, plainText, TAGS } from "../emit/prose.js";
import type { Described, Passage } from "../model/model.js";
import { effect, type Effect } from "./change.js";

interface Sentence {
  text: string;
  at: Location;
}

type Edit = [gone: Sentence[], come: Sentence[]];

/** How much of a sentence is quoted, and how much of that stands before the first difference. */
const LONGEST_QUOTE = 240;
const LEAD = 80;

const MARKUP = new RegExp(`<!--[^]*?-->|</?(${TAGS.join("|")})(?:\\s[^<>]*)?/?>`, "gi");
/** They take the place of markup, character for character, so that offsets stay those of the source. */
const [FILLER, BREAK] = ["\uE000", "\uE001"];
const SENTENCE_END =
  /(?<!\b(?:e\.g|i\.e|cf|etc|vs|resp))[.!?]\uE000*(?=\s[\s\uE000]*[^a-z\s\uE000]|\s+\uE000)|\uE001|\n[ \t]*\n|$/g;

/** `noun` is what the passages are: "description". A new line break or indentation is no change. */
export function compareTexts(noun: string, old: readonly Passage[], now: readonly Passage[]): Effect[] {
  const raw = (passages: readonly Passage[]): string =>
    passages
      .map(({ text }) => text)
      .join(" ")
      .replace(/\s+/g, " ");
  if (raw(old) === raw(now)) return [];
  const [had, has] = [old.flatMap(sentencesOf), now.flatMap(sentencesOf)];
  const effects = runsOf(had, has).flatMap(([gone, come]) => {
    const [was, is] = [gone, come].map((run) => run.map(({ text }) => text).join(" ")) as [string, string];
    const told = !is
      ? `no longer says ${excerpt(was)}`
      : !was
        ? `now says ${excerpt(is)}`
        : `says ${excerpt(is, was)}, and said ${excerpt(was, is)}`;
    return effect(`The ${noun} changed. It ${told}.`).map((each) => ({ ...each, at: (come[0] ?? gone[0])?.at }));
  });
  const at = (now[0] ?? old[0])?.place.at;
  const [wasIds, isIds] = [old, now].map(idsIn) as [string[], string[]];
  const [lost, gained] = [wasIds.filter((id) => !isIds.includes(id)), isIds.filter((id) => !wasIds.includes(id))];
  const isReordered = effects.length === 0 && had.some(({ text }, place) => text !== has[place]?.text);
  const links = (passages: readonly Passage[]): string =>
    (raw(passages).match(/href= ?["'][^"']*/g) ?? []).map((each) => each.replace(/^.*["']/, "")).join();
  const others = [
    lost.length > 0 ? effect(`The ${noun} no longer has the id ${listOf(lost, "or")}.`) : [],
    gained.length > 0 && had.length > 0 ? effect(`The ${noun} now has the id ${listOf(gained, "and")}.`) : [],
    isReordered ? effect(`The sentences of the ${noun} stand in another order.`) : [],
    effects.length === 0 && !isReordered && links(old) !== links(now)
      ? effect(`The links in the ${noun} changed.`)
      : [],
  ];
  return [...effects, ...others.flat().map((each) => ({ ...each, at }))];
}

function sentencesOf({ text, place: { at, lines } }: Passage): Sentence[] {
  const blanked = text.replace(MARKUP, (markup, tag = "") =>
    (BLOCKS.includes(tag.toLowerCase()) ? BREAK : FILLER).padEnd(markup.length, FILLER),
  );
  const sentences: Sentence[] = [];
  let start = 0;
  for (const { index, 0: end } of blanked.matchAll(SENTENCE_END)) {
    const piece = blanked.slice(start, index + end.length);
    const words = plainText(piece.replace(/[\uE000\uE001]/g, "")).replace(/\s+/g, " ");
    const breaks = text.slice(0, start + piece.search(/[^\s\uE000\uE001]/)).split("\n").length - 1;
    const below = Math.min(breaks, lines - 1);
    if (words !== "") sentences.push({ text: words, at: below > 0 ? { ...at, line: at.line + below, column: 1 } : at });
    start = index + end.length;
  }
  return sentences;
}

/** The sentences that only one version has, in runs. Two runs that follow the same sentence are an edit. */
function runsOf(had: Sentence[], has: Sentence[]): Edit[] {
  const runs = new Map<string, Edit>();
  for (const [side, own, other] of [
    [1, has, had],
    [0, had, has],
  ] as const) {
    const shared = new Set(other.map(({ text }) => text));
    let anchor = "";
    for (const sentence of own) {
      if (shared.has(sentence.text)) anchor = sentence.text;
      else cached(runs, anchor, (): Edit => [[], []])[side].push(sentence);
    }
  }
  return [...runs.values()].flatMap(([gone, come]) => editsOf(gone, come));
}

/** Within a run, a sentence is an edit of the one that it is most like. One that states a requirement is told by itself. */
function editsOf(gone: Sentence[], come: Sentence[]): Edit[] {
  if (gone.length === 1 && come.length === 1) return [[gone, come]];
  const left = new Set(gone);
  const edits: Edit[] = [];
  const tell = (side: 0 | 1, sentence: Sentence): void => {
    const last = edits.at(-1);
    const isAlone = ({ text }: Sentence): boolean => /\b(MUST|SHOULD|MAY|SHALL|REQUIRED|RECOMMENDED)\b/.test(text);
    const joins = last?.[1 - side]?.length === 0 && ![sentence, ...last[side]].some(isAlone);
    if (joins) last[side].push(sentence);
    else edits.push(side === 0 ? [[sentence], []] : [[], [sentence]]);
  };
  for (const sentence of come) {
    const scored = [...left]
      .slice(0, MOST_CANDIDATES)
      .map((other) => ({ other, score: likeness(other.text, sentence.text) }));
    const [best] = scored.filter(({ score }) => score >= 0.5).sort((a, b) => b.score - a.score);
    if (best && left.delete(best.other)) edits.push([[best.other], [sentence]]);
    else tell(1, sentence);
  }
  for (const sentence of left) tell(0, sentence);
  return edits;
}

/** The share of their words that two sentences have in common. */
function likeness(a: string, b: string): number {
  const wordsOf = (text: string): Set<string> => new Set(text.toLowerCase().match(/[\p{L}\p{N}]+/gu));
  const [one, other] = [wordsOf(a), wordsOf(b)];
  return (2 * [...one].filter((word) => other.has(word)).length) / (one.size + other.size || 1);
}

/** A long text is cut so that the place where it parts from the other shows. */
function excerpt(text: string, other = ""): string {
  const characters = [...text];
  const others = [...other];
  const shared = characters.findIndex((character, place) => character !== others[place]);
  const start = characters.length > LONGEST_QUOTE ? Math.max(0, (shared < 0 ? characters.length : shared) - LEAD) : 0;
  const end = start + LONGEST_QUOTE;
  return `“${start > 0 ? "…" : ""}${characters.slice(start, end).join("")}${end < characters.length ? "…" : ""}”`;
}

/** An assertion's id is what test reports refer to. */
function idsIn(passages: readonly Passage[]): string[] {
  const tags = passages.flatMap(({ text }) => text.match(MARKUP) ?? []).filter((tag) => !tag.startsWith("<!--"));
  return tags.flatMap((tag) => /\sid\s*=\s*["']([^"']+)/.exec(tag)?.[1] ?? []);
}

/** A description as a passage, or none. */
export function descriptionOf({
  description,
  descriptionPlace,
}: Pick<Described, "description" | "descriptionPlace">): Passage[] {
  return description !== undefined && descriptionPlace ? [{ text: description, place: descriptionPlace }] : [];
}
