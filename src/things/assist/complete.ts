import { defined, unique } from "../../base/collections.js";
import { isObject, type JsonObject } from "../../base/json/json.js";
import { readUnfinished, type TypedToken } from "../../base/json/unfinished.js";
import type { Address } from "../../base/loader.js";
import { untagged } from "../../base/text/untagged.js";
import type { Scalar } from "../../compiler/model/model.js";
import { MINIMAL_TD } from "../rules/examples.js";
import type { Setup } from "../setup/setup.js";
import { cursorAt, withinLimits, type Cursor } from "./cursor.js";
import { declarationsAt, termsAt } from "./terms.js";
import { valuesAt } from "./values.js";

/** Something that can stand at a place in a document. Offsets count units of UTF-16, from 0. */
export interface CompletionItem {
  /** What a list shows, and what it filters by. It has no quotes. */
  label: string;
  /** A `name` is one that the document defines, and a `document` is a whole one to start from. */
  kind: "term" | "value" | "name" | "prefix" | "pointer" | "document";
  /** A word or two beside the label. */
  detail?: string;
  description?: string;
  /** The part of the document that `text` replaces, quotes included. */
  start: number;
  end: number;
  /** JSON. A new member comes with an empty value, and with a comma if another follows. */
  text: string;
  /** Where the cursor goes, as an offset in `text`. */
  cursor: number;
}

/** An item before it is fitted into the text. Its description may hold HTML. */
export interface Candidate extends Pick<CompletionItem, "kind" | "detail" | "description"> {
  value: Scalar;
  /** For a name, the value that a new member starts with. */
  emptyValue?: string;
}

/** What can stand at the cursor, the most likely first. It is not filtered by what has been typed. */
export async function completionsAt(
  setup: Setup,
  text: string,
  offset: number,
  address: Address,
): Promise<CompletionItem[]> {
  if (text.length > setup.limits.size) return [];
  if (text.trim() === "") return starters(setup, text.length);
  const { root, token } = readUnfinished(text, offset, { isPointer: false, deepest: setup.limits.depth });
  if (!isObject(root) || !token) return [];
  const items = await withinLimits(async () => {
    const cursor = await cursorAt(setup, root, token, address);
    if (!cursor) return [];
    const needsArray = !token.isName && cursor.inner.length === 0 && cursor.member?.container === "array";
    const candidates = unique(await candidatesAt(cursor), ({ value }) => value);
    return candidates.map((candidate) => fitted(candidate, token, text, needsArray));
  });
  return items ?? [];
}

async function candidatesAt(cursor: Cursor): Promise<Candidate[]> {
  const { token, inner, member } = cursor;
  const holder = inner.at(-1);
  if (!holder) return token.isName ? termsAt(cursor) : member ? valuesAt(cursor, member) : [];
  if (!Array.isArray(holder.value)) return member?.predicate === "@context" ? declarationsAt(cursor) : [];
  if (!member || inner.length > 1) return [];
  const others = holder.value.filter((_, index) => index !== holder.step || token.start === token.end);
  return (await valuesAt(cursor, member)).filter(({ value }) => !others.includes(value));
}

function fitted(
  { value, emptyValue = "", description, ...candidate }: Candidate,
  { start, end, isName }: TypedToken,
  whole: string,
  needsArray: boolean,
): CompletionItem {
  const next = /\S/.exec(whole.slice(end, end + 1000))?.[0];
  const isNewMember = isName && next !== ":";
  const written = JSON.stringify(value);
  const body = isNewMember ? `${written}: ${emptyValue}` : needsArray ? `[${written}]` : written;
  const closing = /(?<=\[)\]$|(?<=\{)\}\]?$|(?<=")"\]?$/.exec(isNewMember ? emptyValue : "")?.[0] ?? "";
  // The rest of a prefixed name is still to be typed.
  const cursor = String(value).endsWith(":")
    ? body.indexOf(written) + written.length - 1
    : body.length - closing.length;
  const text = next === '"' ? `${body},` : body;
  return defined({
    label: String(value),
    ...candidate,
    description: description && untagged(description),
    start,
    end,
    text,
    cursor,
  });
}

function starters({ contextUris, model }: Setup, end: number): CompletionItem[] {
  const context = contextUris.at(-1);
  if (context === undefined) return [];
  const marker = model.individuals.find(({ tag }) => tag?.marksModel);
  const property = { type: "boolean", forms: [{ href: "https://lamp.example/on" }] };
  const starter = (label: string, document: JsonObject): CompletionItem => {
    const text = JSON.stringify(document, null, 2);
    return { label, kind: "document", start: 0, end, text, cursor: text.indexOf('Lamp"') + "Lamp".length };
  };
  const modelOf = (type: string): JsonObject => ({
    "@context": context,
    "@type": type,
    title: "Lamp",
    properties: { on: { type: property.type } },
  });
  return [
    starter("Thing Description", { ...MINIMAL_TD, "@context": context, properties: { on: property } }),
    ...(marker ? [starter("Thing Model", modelOf(marker.name))] : []),
  ];
}
