/** Telling a Thing Description or a Thing Model from JSON of another kind, such as a configuration with comments. */
import { parse, type ParseError } from "jsonc-parser";
import { asArray, isObject } from "../../base/json/json.js";
import type { ReadResult } from "../../base/json/read-document.js";

const LONGEST_LENIENT = 1_000_000;
const TD_CONTEXT = /w3\.org\/[^"\s]{0,200}\b(wot|td)\b/i;

/** Whether the name says that the file holds Things. */
function isNamedAsThing(file: string): boolean {
  return /(^|[./\\])t[dm]s?(\.(json(ld|l)?|ndjson))?$|\.jsontd$/i.test(file) && !/context[/\\]td\.jsonld$/.test(file);
}

/** Whether a document, or the name of its file, shows any sign of being a description or a model. */
export function showsThing(file: string, read: ReadResult): boolean {
  return !(isOtherJson(file, read) ?? !TD_CONTEXT.test(read.text));
}

/**
 * Whether a document is plainly something else.
 * Undefined if it is too broken to tell.
 */
export function isOtherJson(file: string, { document, text }: ReadResult): boolean | undefined {
  // A listing with nothing in it.
  if (Array.isArray(document?.value) && document.value.length === 0) return true;
  if (isNamedAsThing(file))
    return (
      isObject(document?.value) && isObject(document.value["@context"]) && Object.keys(document.value).length === 1
    );
  const value = document ? document.value : parseLeniently(text);
  if (value === undefined) return undefined;
  if (!isObject(value)) return true;
  const mentions = (name: string, pattern: RegExp): boolean =>
    asArray(value[name]).some((entry) => typeof entry === "string" && pattern.test(entry.slice(0, 200)));
  const hasForms = (name: string): boolean =>
    isObject(value[name]) && Object.values(value[name]).some((each) => isObject(each) && Array.isArray(each.forms));
  return !(
    mentions("@context", TD_CONTEXT) ||
    mentions("context", TD_CONTEXT) ||
    mentions("@type", /^(Thing|.*ThingModel)$/) ||
    ("securityDefinitions" in value && !("swagger" in value)) ||
    ["properties", "actions", "events"].some(hasForms)
  );
}

function parseLeniently(text: string): unknown {
  const errors: ParseError[] = [];
  try {
    const value: unknown =
      text.length > LONGEST_LENIENT ? undefined : parse(text, errors, { allowTrailingComma: true });
    return errors.length === 0 ? value : undefined;
  } catch {
    return undefined;
  }
}
