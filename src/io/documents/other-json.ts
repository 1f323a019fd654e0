import { parse, type ParseError } from "jsonc-parser";
import { asArray, isObject } from "../../base/json/json.js";
import type { ReadResult } from "../../base/json/read-document.js";

const LONGEST_LENIENT = 1_000_000;

/** Whether the name says that the file holds Things. */
function isNamedAsThing(file: string): boolean {
  return /(^|[./\\])t[dm]s?(\.(json(ld|l)?|ndjson))?$|\.jsontd$/i.test(file) && !/context[/\\]td\.jsonld$/.test(file);
}

/**
 * Whether a document that lay in a folder is plainly something else, such as a configuration with comments.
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
    mentions("@context", /w3\.org\/.*\b(wot|td)\b/i) ||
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
