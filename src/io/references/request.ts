import type { Dispatcher } from "undici";
import { cached } from "../../base/collections.js";
import { messageOf, WotcError } from "../../base/findings/errors.js";
import type { ProxyChoice } from "./proxy.js";

const agents = new Map<string, Dispatcher>();

/** A response whose body is still in its content coding, and a clause that names the proxy that it came through. */
export interface Answer {
  response: Response;
  via?: string;
}

/** `fetch`, through the proxy that the environment names. Node's own ignores the variables. */
export async function request(url: URL, init: RequestInit): Promise<Answer> {
  const [undici, { withRawBodies }, { proxyFor }] = await Promise.all([
    import("undici"),
    import("./content-coding.js"),
    import("./proxy.js"),
  ]);
  const send = (dispatcher: Dispatcher): Promise<Response> =>
    fetch(url, { ...init, dispatcher: withRawBodies(dispatcher) } as RequestInit);
  const proxy = proxyFor(url);
  if (!proxy) return { response: await send(undici.getGlobalDispatcher()) };

  const { uri, isBorrowed } = proxy;
  try {
    // As curl does, it tunnels only https.
    const agent = cached(agents, uri, () => new undici.ProxyAgent({ uri, proxyTunnel: false }));
    return { response: await send(agent), via: nameOf(proxy) };
  } catch (error) {
    const failure = new Error(`through ${nameOf(proxy)}: ${causeOf(error)}`);
    if (!isBorrowed) throw failure;
    const response = await send(undici.getGlobalDispatcher()).catch((direct: unknown) => {
      throw new Error(`${failure.message}; without it: ${causeOf(direct)}`);
    });
    return { response };
  }
}

function nameOf({ uri, variable }: ProxyChoice): string {
  return `the proxy ${URL.parse(uri)?.host.concat(" ") ?? ""}of ${variable}`;
}

/** What `fetch` throws says only that it failed. */
export function causeOf(error: unknown): string {
  const { cause, code } = error as NodeJS.ErrnoException;
  return cause instanceof Error ? causeOf(cause) : messageOf(error) || (code ?? "");
}

/** The header of credentials that `WOTC_HEADER` holds. No message ever shows any of it. */
export function credentials(): Record<string, string> {
  const header = process.env.WOTC_HEADER?.trim();
  if (!header) return {};
  const [, name, value] = /^([\w!#$%&'*+.^`|~-]+):[ \t]*([ -~]+)$/.exec(header) ?? [];
  if (name === undefined || value === undefined)
    throw new WotcError('WOTC_HEADER must be one header in ASCII, such as "Authorization: Bearer TOKEN".');
  return { [name]: value };
}
