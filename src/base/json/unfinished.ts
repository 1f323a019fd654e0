/** Reads JSON that is being typed, and finds what stands at an offset in it. */
import { createScanner } from "jsonc-parser";
import { setMember, type Json, type JsonObject } from "./json.js";

/** An object or array that is open, with the name or index of what is read in it. */
export interface OpenValue {
  value: JsonObject | Json[];
  step: string | number;
}

/** A name or a value, or the empty place for one. */
export interface TypedToken {
  /** With the quotes of a string. */
  start: number;
  end: number;
  /** Its text, without quotes. */
  word: string;
  isName: boolean;
  /** From the root to the object or array that holds it. */
  containers: OpenValue[];
}

interface Frame extends OpenValue {
  expects: "name" | "colon" | "value" | "comma";
}

/** The scanner's kinds of token, which it declares as a `const enum` that a module compiled by itself can't import. */
const [OPEN_OBJECT, CLOSE_OBJECT, OPEN_ARRAY, CLOSE_ARRAY, COMMA, COLON, STRING, END] = [1, 2, 3, 4, 5, 6, 10, 17];
const BEFORE_COLON = /\s*:/y;
const AFTER_STRING = /[ \t]*(?:[:,}\]\r\n]|$)/y;

function follows(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/**
 * The value that a text has so far, and the token at `offset`. That is the cursor, which stands between two characters,
 * or with `isPointer` the character there. Commas, colons, values and closing marks may be missing.
 */
export function readUnfinished(
  text: string,
  offset: number,
  { isPointer, deepest }: { isPointer: boolean; deepest: number },
): { root?: Json; token?: TypedToken } {
  const scanner = createScanner(text.replace(/^\ufeff/, " "), true);
  const stack: Frame[] = [];
  let root: Json | undefined;
  let token: TypedToken | undefined;
  let isPast = false;

  const mark = (start: number, end: number, word: string, isName: boolean): void => {
    const containers = stack.map(({ value, step }) => ({
      value,
      step: Array.isArray(value) && value === stack.at(-1)?.value ? value.length : step,
    }));
    token = { start, end, word, isName, containers };
  };
  const add = (value: Json): void => {
    const frame = stack.at(-1);
    if (!frame) return void (root ??= value);
    if (Array.isArray(frame.value)) frame.step = frame.value.push(value) - 1;
    else if (frame.expects !== "name") setMember(frame.value, String(frame.step), value);
    frame.expects = "comma";
  };

  for (let kind = OPEN_OBJECT; kind !== END;) {
    kind = scanner.scan();
    const start = scanner.getTokenOffset();
    let end = start + scanner.getTokenLength();
    let word = scanner.getTokenValue();
    const frame = stack.at(-1);
    const isWord = kind > COLON && kind !== END;
    if (
      !isPast &&
      (offset < start || (offset === start && !isPointer && (!isWord || kind === STRING)) || kind === END)
    ) {
      isPast = true;
      const isOpen = frame ? frame.expects === "name" || frame.expects === "value" : root === undefined && kind === END;
      if (isOpen && !isPointer) mark(offset, offset, "", frame?.expects === "name");
    }
    if (isWord) {
      const isClosed = kind === STRING && end > start + 1 && text[end - 1] === '"' && follows(AFTER_STRING, text, end);
      const isHere: boolean = !isPast && (offset < end || (offset === end && !isPointer && !isClosed));
      if (isHere && kind === STRING && !isClosed && !isPointer) {
        // The quote that seems to close it opens the next string, if there is one at all.
        end = offset + (/^[^"\s,:{}[\]]*/.exec(text.slice(offset, offset + 200))?.[0].length ?? 0);
        word = text.slice(start + 1, end);
        scanner.setPosition(end);
      }
      const isName =
        frame !== undefined &&
        !Array.isArray(frame.value) &&
        (frame.expects !== "value" || (kind === STRING && follows(BEFORE_COLON, text, end)));
      if (isHere) mark(start, end, word, isName);
      isPast ||= isHere;
      if (frame && isName) [frame.step, frame.expects] = [word, "colon"];
      else add(kind === STRING ? word : scalarOf(word));
    } else if (kind === OPEN_OBJECT || kind === OPEN_ARRAY) {
      if (stack.length >= deepest) return {};
      const value = kind === OPEN_OBJECT ? {} : [];
      add(value);
      stack.push({ value, step: "", expects: kind === OPEN_OBJECT ? "name" : "value" });
    } else if (kind === CLOSE_OBJECT || kind === CLOSE_ARRAY) {
      const level = stack.findLastIndex(({ value }) => Array.isArray(value) === (kind === CLOSE_ARRAY));
      if (level >= 0) stack.length = level;
    } else if (frame && kind === COMMA) frame.expects = Array.isArray(frame.value) ? "value" : "name";
    else if (frame?.expects === "colon" && kind === COLON) frame.expects = "value";
  }
  return { root, token };
}

function scalarOf(word: string): Json {
  return word === "true" || word === "false" ? word === "true" : Number.isFinite(Number(word)) ? Number(word) : null;
}
