import { unique } from "../../base/collections.js";
import { WotcError } from "../../base/findings/errors.js";
import { DEFAULT_LIMITS, limitMessage, rdfSizeOf, type Limits } from "../../base/findings/limits.js";
import { isObject } from "../../base/json/json.js";
import { readDocument } from "../../base/json/read-document.js";
import { UNNAMED } from "../../base/loader.js";
import { maskSecrets } from "../../base/text/secrets.js";
import { LISTING } from "../../things/vocabularies/discovery/listing.js";
import { download, isAllowed, type Download, type DownloadOptions } from "../references/download.js";
import { linkOf } from "../references/link-header.js";
import { isUrl } from "../references/loader.js";
import { credentials } from "../references/request.js";
import { fromStream, type Input } from "./stream.js";

/** As many as a batch from a file has at most. */
const MOST_IN_BATCH = 64;

/** The origin of the URLs among some paths. Credentials are for one, so with them there may be no other. */
export function originOf(paths: readonly string[]): string | undefined {
  const [origin, other] = unique(paths.filter(isUrl).flatMap((path) => URL.parse(path)?.origin ?? []));
  if (other !== undefined && Object.keys(credentials()).length > 0)
    throw new WotcError(
      `WOTC_HEADER is set, and the URLs are on ${origin} and on ${other}. Read each origin in a run of its own.`,
    );
  return other === undefined ? origin : undefined;
}

/** One page, from a host that `--fetch` names. */
export async function fetchPage(
  address: string,
  terms: Omit<DownloadOptions, "isDocument">,
): Promise<Extract<Download, { url: string }>> {
  const url = URL.parse(address);
  const fail = (reason: string): WotcError =>
    new WotcError(`Can't read ${maskSecrets(address)}: ${reason}.`, "unreadable-input");
  if (!url) throw fail("it is no URL");
  if (!isAllowed(url, terms.hosts)) throw fail(`nothing is downloaded unless it is allowed. Add --fetch ${url.host}`);
  const page = await download(url, { ...terms, isDocument: true });
  if ("reason" in page) throw fail(page.reason);
  return page;
}

/**
 * The documents at a URL: a Thing, or a directory's listing with all its pages. Throws where a page can't be had, and
 * where the pages are not the whole listing. Calls `warn` if that is only likely.
 */
export async function* readLive(
  start: string,
  hosts: readonly string[],
  limits: Limits,
  warn?: (message: string) => void,
): AsyncGenerator<Input[]> {
  const terms = { hosts, mostBytes: rdfSizeOf(limits), trusted: originOf([start]) };
  const name = `The listing at ${maskSecrets(start)}`;
  const seen = new Set<string>();
  const stated: { etag?: string; total?: number } = {};
  const keep = <Key extends keyof typeof stated>(key: Key, value: (typeof stated)[Key]): void => {
    if (value !== undefined && (stated[key] ??= value) !== value)
      throw new WotcError(
        `${name} changed between its pages, as its ${key} shows. Things may be missing: read it again.`,
        "unreadable-input",
      );
  };
  let [members, pages, isListed] = [0, 0, false];
  for (let address: string | undefined = start; address !== undefined; pages++) {
    if (pages >= limits.pages)
      throw new WotcError(limitMessage(`${maskSecrets(start)} has more pages`, "pages", limits), "unreadable-input");
    const { url, content, headers } = await fetchPage(address, terms);
    if (seen.has(url)) throw loop(url);
    seen.add(url).add(address);
    keep("etag", linkOf(headers, url, "canonical")?.parameters.get("etag"));
    let next = linkOf(headers, url, "next")?.target;
    isListed = false;
    for await (const inputs of fromStream(maskSecrets(url), [content], limits.size)) {
      for (const { role, content: text } of inputs) {
        const envelope = role === "envelope" ? envelopeOf(text) : undefined;
        next ??= envelope?.next;
        keep("total", envelope?.total);
        if (!envelope) members++;
      }
      isListed ||= inputs.length === 0 || inputs.some((input) => input.start !== undefined);
      for (let from = 0; from < inputs.length; from += MOST_IN_BATCH) yield inputs.slice(from, from + MOST_IN_BATCH);
    }
    address = isListed && next ? resolveNext(next, url) : undefined;
    if (address !== undefined && seen.has(address)) throw loop(address);
  }
  const asked = (parameter: string): number => Number(new URL(start).searchParams.get(parameter)) || 0;
  const end = asked("offset") + members;
  if (end < (stated.total ?? 0))
    throw new WotcError(`${name} has a total of ${stated.total}, and ends after ${end}.`, "unreadable-input");
  // Some directories obey the limit, and never name a next page.
  if (isListed && pages === 1 && stated.total === undefined && members > 0 && members === asked("limit"))
    warn?.(
      `${name} fills its limit and names no next page, so it may have more. Read it with no limit, or with offset=${end}.`,
    );
}

function loop(url: string): WotcError {
  return new WotcError(
    `The pages of the listing form a loop: they lead back to ${maskSecrets(url)}.`,
    "unreadable-input",
  );
}

function envelopeOf(text: Uint8Array): { next?: string; total?: number } {
  const { document } = readDocument(text, UNNAMED, DEFAULT_LIMITS);
  const { [LISTING.next]: next, [LISTING.total]: total } = isObject(document?.value) ? document.value : {};
  return { next: typeof next === "string" ? next : undefined, total: typeof total === "number" ? total : undefined };
}

/** Discovery makes the link relative to the base of the directory's API, so "/things?…" from /api/things stays below /api. */
function resolveNext(next: string, page: string): string {
  const [target, current] = [URL.parse(next, page), new URL(page)];
  if (!target) throw new WotcError(`The link to the page after ${maskSecrets(page)} is no URL.`, "unreadable-input");
  if (/^\/[^/?]/.test(next) && current.pathname.endsWith(target.pathname)) target.pathname = current.pathname;
  target.hash = "";
  return target.href;
}
