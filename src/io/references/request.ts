import { WotcError } from "../../base/findings/errors.js";

const PROXY_VARIABLES = ["http_proxy", "HTTP_PROXY", "https_proxy", "HTTPS_PROXY"];

let proxied: { key: string; send: typeof fetch } | undefined;

/** `fetch`, through the proxy that the environment names. Node's own ignores the variables. */
export async function request(url: URL, init: RequestInit): Promise<Response> {
  const proxies = PROXY_VARIABLES.map((name) => process.env[name] ?? "");
  if (proxies.every((proxy) => proxy === "")) return fetch(url, init);
  const key = proxies.join(" ");
  if (proxied?.key !== key) {
    const undici = await import("undici");
    // As curl does: a proxy may be given without a scheme, and only https is tunnelled.
    const [httpProxy, httpsProxy] = [proxies[0] || proxies[1], proxies[2] || proxies[3]].map((proxy) =>
      proxy && !proxy.includes("://") ? `http://${proxy}` : proxy || undefined,
    );
    const dispatcher = new undici.EnvHttpProxyAgent({ httpProxy, httpsProxy, proxyTunnel: false });
    proxied = {
      key,
      send: ((target: URL, options: object) =>
        undici.fetch(target, { ...options, dispatcher })) as unknown as typeof fetch,
    };
  }
  return proxied.send(url, init);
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
