import type { DocumentSource } from "../base/json/document.js";
import type { JsonObject } from "../base/json/json.js";
import { withSlashes } from "../io/host.js";
import { addressFor, type CommonOptions, type SourceInfo } from "../io/load-setup.js";
import { loadValidator } from "../io/load-validator.js";
import type { DerivationOptions, Instantiation } from "../things/instantiate/instantiate.js";
import type { ThingDescription } from "./document-types.js";
import { checkedOptions } from "./options.js";

export interface InstantiateOptions extends CommonOptions, SourceInfo, DerivationOptions {}

/** An `Instantiation` that narrows: only if it is `valid` is there a description. */
export type InstantiationOf<Description> = Omit<Instantiation, "valid" | "td" | "parts"> &
  (
    | {
        valid: true;
        /** Its numbers are doubles: `text` has all the digits of a large integer. */
        td: Description & JsonObject;
        /** With `submodels: "linked"`, the descriptions of the submodels, each with the `href` of the link to it. */
        parts?: { name: string; href: string; td: Description & JsonObject }[];
        text: string;
      }
    | { valid: false; td?: undefined; parts?: undefined }
  );

/** Makes a Thing Description from a Thing Model, and validates it. */
export function instantiate(
  source: DocumentSource,
  options?: InstantiateOptions & { partial?: false },
): Promise<InstantiationOf<ThingDescription>>;
/** With `partial`, members may be missing and placeholders left, so the result is plain JSON. */
export function instantiate(source: DocumentSource, options?: InstantiateOptions): Promise<InstantiationOf<unknown>>;
export async function instantiate(source: DocumentSource, given?: InstantiateOptions): Promise<Instantiation> {
  const options = checkedOptions("instantiate", given);
  const [validator, { derive }] = await Promise.all([
    loadValidator(options),
    import("../things/instantiate/instantiate.js"),
  ]);
  const modelUrl = options.modelUrl ?? (options.file === undefined ? undefined : referenceTo(options.file));
  return derive(validator, source, addressFor(options), { ...options, modelUrl });
}

function referenceTo(file: string): string {
  return /^[a-z][\w+.-]+:\/\//i.test(file) ? file : withSlashes(file).split("/").map(encodeURIComponent).join("/");
}
