import { setTimeout } from "node:timers/promises";
import { linkOf } from "./link-header.js";
import { reasonFor, shortWait } from "./refusal.js";
import { causeOf, credentials, request } from "./request.js";

const JSON_TYPES = "application/tm+json, application/ld+json, application/json;q=0.9";
const ANY_TYPE = `${JSON_TYPES}, */*;q=0.1`;
/** Only what we can read, since a server such as WebThings Gateway gives its web page to whoever accepts HTML. */
const DOCUMENT_TYPES = `application/td+json, ${JSON_TYPES}, ${["application/x-ndjson", "application/n-quads", "application/trig", "text/turtle", "text/plain"].map((type) => `${type};q=0.1`).join(", ")}`;
const MOST_REDIRECTS = 5;
const MOST_RETRIES = 3;
const LARGEST_PROBLEM = 64 * 1024;
const SECONDS = 10;
const DOCUMENT_SECONDS = 60;
const MOST_KEPT = 32;
/** How long a failure is remembered. A validator may live for weeks, and a server come back. */
const RETRY_SECONDS = 60;

/** The final URL with its content, or a reason as a clause. */
export type Download = { url: string; content: Uint8Array; headers: Headers } | { reason: string };

const TOO_SLOW = { reason: `the download took more than ${SECONDS} seconds; supply a local copy with --map` };

/** The terms of one download. */
export interface DownloadOptions {
  hosts: readonly string[];
  mostBytes: number;
  /** The origin that the user named, which alone gets the header of credentials. */
  trusted?: string;
  /** For a Thing or a page of a listing, which may be large and slow. Otherwise it is a context or a model. */
  isDocument?: boolean;
}

/** Whether a URL is on one of the hosts. A host without a port stands for all its ports. */
export function isAllowed(url: URL, hosts: readonly string[]): boolean {
  const port = url.port || (url.protocol === "https:" ? "443" : "80");
  return (
    /^https?:$/.test(url.protocol) &&
    hosts.some((host) => [url.hostname, `${url.hostname}:${port}`].includes(host.toLowerCase()))
  );
}

/** Downloads each URL once. A host that ran out of time is left alone for a while, or each reference would wait anew. */
export function createDownloader(
  hosts: readonly string[],
  mostBytes: number,
): (url: URL, trusted?: string) => Promise<Download> {
  const kept = new Map<string, { pending: Promise<Download>; until: number }>();
  const slowUntil = new Map<string, number>();
  let keptBytes = 0;
  return async (url, trusted) => {
    const key = `${url.origin === trusted} ${url.href}`;
    const known = kept.get(key);
    if (known && known.until > Date.now()) return known.pending;
    if ((slowUntil.get(url.host) ?? 0) > Date.now()) return TOO_SLOW;
    if (kept.size >= MOST_KEPT || keptBytes > 2 * mostBytes) {
      kept.clear();
      keptBytes = 0;
    }
    const entry = { pending: download(url, { hosts, mostBytes, trusted }), until: Infinity };
    kept.set(key, entry);
    const result = await entry.pending;
    if ("content" in result) keptBytes += result.content.length;
    else entry.until = Date.now() + RETRY_SECONDS * 1000;
    if (result === TOO_SLOW) slowUntil.set(url.host, entry.until);
    return result;
  };
}

/** Downloads from allowed hosts only, redirects and links to a JSON-LD version included. A busy server is asked again. */
export async function download(start: URL, options: DownloadOptions): Promise<Download> {
  let accept = options.isDocument ? DOCUMENT_TYPES : ANY_TYPE;
  for (let retries = 0; ; retries++) {
    const result = await downloadOnce(start, accept, options);
    if (!("refused" in result)) return result;
    const wait = shortWait(result.refused);
    if (result.refused.status === 406 && accept !== ANY_TYPE) accept = ANY_TYPE;
    else if (wait !== undefined && retries < MOST_RETRIES) await setTimeout(wait * 1000);
    else return { reason: result.reason + (retries > 0 ? `, after ${retries + 1} attempts` : "") };
  }
}

async function downloadOnce(
  start: URL,
  accept: string,
  { hosts, mostBytes, trusted, isDocument }: DownloadOptions,
): Promise<Download | { reason: string; refused: Response }> {
  const signal = AbortSignal.timeout((isDocument ? DOCUMENT_SECONDS : SECONDS) * 1000);
  const secret = trusted === undefined ? {} : credentials();
  try {
    for (let url = start, redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      if (url.username || url.password) return { reason: "its URL holds credentials" };
      const sent = url.origin === trusted ? secret : {};
      const headers = { accept, "accept-encoding": "gzip, deflate, br", ...sent };
      const { response, via } = await request(url, { redirect: "manual", signal, headers });
      const location = nextLocation(response, url);
      if (location === undefined && response.ok && response.status !== 206) {
        const content = await readBody(response, mostBytes);
        if (content) return { url: url.href, content, headers: response.headers };
        return { reason: `it is larger than the limit "size" of ${mostBytes} bytes, which --limit size=N raises` };
      }
      if (location === undefined) {
        const body = await readBody(response, LARGEST_PROBLEM).catch(() => undefined);
        return { reason: (via ? `through ${via}, ` : "") + reasonFor(response, body, sent), refused: response };
      }
      await response.body?.cancel();
      const next = new URL(location, url);
      if (!isAllowed(next, hosts))
        return { reason: `the server redirects to ${next.host || next.protocol}, which --fetch does not name` };
      if (url.protocol === "https:" && next.protocol === "http:")
        return { reason: "the server redirects from https to http" };
      url = next;
    }
    return { reason: `the server redirects more than ${MOST_REDIRECTS} times` };
  } catch (error) {
    if (signal.aborted)
      return isDocument ? { reason: `the download took more than ${DOCUMENT_SECONDS} seconds` } : TOO_SLOW;
    return { reason: `the download failed (${causeOf(error)})` };
  }
}

/** A page for people may point to its JSON-LD, as schema.org does. */
function nextLocation({ status, ok, headers }: Response, url: URL): string | undefined {
  if (status >= 300 && status < 400) return headers.get("location") ?? undefined;
  const isJson = /^application\/([^;]*\+)?json\b/i.test(headers.get("content-type") ?? "");
  return ok && !isJson ? linkOf(headers, url.href, "alternate", "application/ld+json")?.target : undefined;
}

/** Undefined if it is larger than `mostBytes`. Throws if it is cut. */
async function readBody(response: Response, mostBytes: number): Promise<Uint8Array | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > mostBytes) return undefined;
    chunks.push(chunk);
  }
  const { decodeBody } = await import("./content-coding.js");
  return decodeBody(Buffer.concat(chunks), response.headers, mostBytes);
}
