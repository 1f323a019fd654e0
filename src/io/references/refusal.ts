/** What to say, and what to do, when a server answers with a status that is no success. */
import { isObject } from "../../base/json/json.js";
import { maskSecrets } from "../../base/text/secrets.js";
import { credentials } from "./request.js";

const LONGEST_WAIT = 10;
const LONGEST_DETAIL = 300;

/** The seconds after which a busy server wants to be asked again. */
function retryAfter({ status, headers }: Response): number | undefined {
  const value = headers.get("retry-after");
  if (value === null || (status !== 429 && status !== 503)) return undefined;
  const now = Date.parse(headers.get("date") ?? "") || Date.now();
  const seconds = /^\d+$/.test(value) ? Number(value) : Math.ceil((Date.parse(value) - now) / 1000);
  return Number.isNaN(seconds) ? undefined : Math.max(0, seconds);
}

/** Those seconds, if they are few enough to wait for. */
export function shortWait(response: Response): number | undefined {
  const seconds = retryAfter(response);
  return seconds !== undefined && seconds <= LONGEST_WAIT ? seconds : undefined;
}

/** The reason as a clause. `sent` is the header of credentials that the request had, if any. */
export function reasonFor(response: Response, body: Uint8Array | undefined, sent: Record<string, string>): string {
  const problem = problemIn(body, Object.values(sent));
  const seconds = retryAfter(response);
  return [
    `the server answered with status ${response.status}${problem && ` (${problem})`}`,
    seconds === undefined ? [] : `it asks to be tried again in ${seconds} s`,
    [401, 403].includes(response.status) ? adviceOn(sent) : [],
  ]
    .flat()
    .join("; ");
}

function adviceOn(sent: Record<string, string>): string {
  if (Object.keys(sent).length > 0) return "the header in WOTC_HEADER was sent";
  return Object.keys(credentials()).length > 0
    ? "WOTC_HEADER was not sent, since it goes only to the origin of a URL on the command line"
    : "no credentials were sent, since WOTC_HEADER is not set";
}

/** The title and the detail of RFC 9457. A server may quote the credentials in them. */
function problemIn(body: Uint8Array | undefined, secrets: readonly string[]): string {
  let problem: unknown;
  try {
    problem = JSON.parse(new TextDecoder().decode(body));
  } catch {
    return "";
  }
  const parts = isObject(problem) ? [problem.title, problem.detail] : [];
  let text = parts.filter((part) => typeof part === "string" && part !== "").join(": ");
  for (const secret of secrets) text = text.replaceAll(secret.replace(/^[a-z]+ +/i, ""), "***");
  return maskSecrets(text.length > LONGEST_DETAIL ? `${text.slice(0, LONGEST_DETAIL)}…` : text);
}
