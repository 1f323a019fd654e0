import { messageOf } from "../base/errors.js";

const MOST_REDIRECTS = 5;
const SECONDS = 10;

/** Whether a URL is on one of the hosts. A host without a port stands for all its ports. */
export function isAllowed(url: URL, hosts: readonly string[]): boolean {
  const port = url.port || (url.protocol === "https:" ? "443" : "80");
  return (
    /^https?:$/.test(url.protocol) &&
    hosts.some((host) => [url.hostname, `${url.hostname}:${port}`].includes(host.toLowerCase()))
  );
}

/** Downloads from allowed hosts only, redirects included. The result has the final URL, or a reason as a clause. */
export async function download(
  start: URL,
  hosts: readonly string[],
  mostBytes: number,
): Promise<{ url: string; content: Uint8Array } | { reason: string }> {
  const signal = AbortSignal.timeout(SECONDS * 1000);
  const headers = { accept: "application/tm+json, application/ld+json, application/json;q=0.9, */*;q=0.1" };
  try {
    for (let url = start, redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      if (url.username || url.password) return { reason: "its URL holds credentials" };
      const response = await fetch(url, { redirect: "manual", signal, headers });
      const location = response.status >= 300 && response.status < 400 ? response.headers.get("location") : null;
      if (response.ok) return await readBody(response, url.href, mostBytes);
      await response.body?.cancel();
      if (location === null) return { reason: `the server answered with status ${response.status}` };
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
      return { reason: `the download took more than ${SECONDS} seconds; supply a local copy with --map` };
    return { reason: `the download failed (${messageOf((error as Error).cause ?? error)})` };
  }
}

async function readBody(
  response: Response,
  url: string,
  mostBytes: number,
): Promise<{ url: string; content: Uint8Array } | { reason: string }> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body ?? []) as AsyncIterable<Uint8Array>) {
    size += chunk.length;
    if (size > mostBytes)
      return { reason: `it is larger than the limit "size" of ${mostBytes} bytes, which --limit size=N raises` };
    chunks.push(chunk);
  }
  return { url, content: Buffer.concat(chunks) };
}
