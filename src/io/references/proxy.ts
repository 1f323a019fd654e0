/** Which proxy the environment names for a URL. */
import { BlockList, isIP } from "node:net";

export interface ProxyChoice {
  /** As the variable has it, with a scheme. It may hold credentials. */
  uri: string;
  variable: string;
  /** It is the proxy of `http_proxy`, and the URL is https. curl would go direct, and so do we if this one fails. */
  isBorrowed: boolean;
}

/** The variables are read as curl reads them, but for `HTTP_PROXY` and a borrowed proxy, which set-ups rely on. */
export function proxyFor(url: URL, env: NodeJS.ProcessEnv = process.env): ProxyChoice | undefined {
  const names = url.protocol === "https:" ? ["https_proxy", "http_proxy", "all_proxy"] : ["http_proxy", "all_proxy"];
  const variable = names.flatMap((name) => [name, name.toUpperCase()]).find((name) => env[name]);
  if (variable === undefined || isExempt(url, env.no_proxy || env.NO_PROXY || "")) return undefined;
  const [name, value = ""] = [variable.toLowerCase(), env[variable]];
  const uri = value.includes("://") ? value : `http://${value}`;
  // This variable often names a SOCKS proxy for other programs.
  if (name === "all_proxy" && !/^https?:/i.test(uri)) return undefined;
  return { uri, variable, isBorrowed: url.protocol === "https:" && name === "http_proxy" };
}

function isExempt(url: URL, list: string): boolean {
  const host = url.hostname.replace(/^\[|\]$|\.$/g, "");
  const port = url.port || (url.protocol === "https:" ? "443" : "80");
  return list.split(/[\s,]+/).some((entry) => {
    if (entry === "*") return true;
    const [, named = entry, only = port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
    const name = named.toLowerCase().replace(/^\*?\.|[[\]]|\.$/g, "");
    if (name === "" || only !== port) return false;
    return (isIP(host) !== 0 && isInRange(host, name)) || host === name || host.endsWith(`.${name}`);
  });
}

/** The range is an address, alone or with the length of its prefix. */
function isInRange(address: string, range: string): boolean {
  const [family, longest] = isIP(address) === 4 ? (["ipv4", 32] as const) : (["ipv6", 128] as const);
  const [network = "", length = String(longest)] = range.split("/");
  if (isIP(network) !== isIP(address) || !/^\d+$/.test(length) || Number(length) > longest) return false;
  const list = new BlockList();
  list.addSubnet(network, Number(length), family);
  return list.check(address, family);
}
