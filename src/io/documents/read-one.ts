import { createReadStream } from "node:fs";
import { WotcError } from "../../base/findings/errors.js";
import { DEFAULT_LIMITS, type Limits } from "../../base/findings/limits.js";
import { isObject, type JsonObject } from "../../base/json/json.js";
import { parseExactly } from "../../base/json/large-integers.js";
import { readDocument } from "../../base/json/read-document.js";
import { maskSecrets } from "../../base/text/secrets.js";
import { cannotRead } from "../files.js";
import { isUrl } from "../references/loader.js";

/** The content of a file, a URL or `-`, cut off past `mostBytes`. `file` is absent for standard input. */
export async function readOne(
  path: string,
  mostBytes: number,
  hosts: readonly string[] = [],
): Promise<{ content: Uint8Array; file?: string }> {
  if (isUrl(path)) {
    const { fetchPage, originOf } = await import("./live.js");
    const { content, url } = await fetchPage(path, { hosts, mostBytes, trusted: originOf([path]) });
    return { content, file: maskSecrets(url) };
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    for await (const chunk of (path === "-" ? process.stdin : createReadStream(path)) as AsyncIterable<Uint8Array>) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > mostBytes) break;
    }
  } catch (error) {
    throw cannotRead(path, error);
  }
  return { content: Buffer.concat(chunks), file: path === "-" ? undefined : path };
}

export function limitsOf({ limits }: { limits?: Partial<Limits> }): Limits {
  return { ...DEFAULT_LIMITS, ...limits };
}

/** A file that an option names, and that has to hold a JSON object. Its large integers are stand-ins. */
export async function readObject(path: string | undefined, limits: Limits): Promise<JsonObject | undefined> {
  if (path === undefined) return undefined;
  const { document, findings } = readDocument((await readOne(path, limits.size)).content, { file: path }, limits);
  if (isObject(document?.value)) return parseExactly(document.text) as JsonObject;
  throw new WotcError(
    `${path} must hold a JSON object.`,
    findings.map((finding) => ({ ...finding, file: path })),
  );
}
