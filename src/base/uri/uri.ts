/** The parts of a URI reference (RFC 3986). Nothing in them is encoded, decoded or normalised. */
export interface UriParts {
  scheme?: string;
  authority?: string;
  path: string;
  query?: string;
  fragment?: string;
}

const PARTS = /^(?:([A-Za-z][A-Za-z0-9+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#([^]*))?$/;

export function splitUri(reference: string): UriParts {
  const [, scheme, authority, path = "", query, fragment] = PARTS.exec(reference) ?? [];
  return { scheme, authority, path, query, fragment };
}

/** The scheme in lower case, if the reference has one. */
export function schemeOf(reference: string): string | undefined {
  return /^[A-Za-z][A-Za-z0-9+.-]*(?=:)/.exec(reference)?.[0].toLowerCase();
}

/** The text with its escapes undone, unless they are no UTF-8. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** While a URI template is taken apart, the delimiters inside its expressions are private-use characters. */
const hide = (text: string): string =>
  text.replace(/\{[^{}]*\}/g, (expression) =>
    expression.replace(/[/?#]/g, (c) => String.fromCharCode(0xf700 + c.charCodeAt(0))),
  );
const show = (text: string): string =>
  text.includes("{")
    ? text.replace(/[\uf72f\uf73f\uf723]/g, (c) => String.fromCharCode(c.charCodeAt(0) - 0xf700))
    : text;

/** Resolves a reference as RFC 3986 does. `URL` won't do: it would encode templates, spaces and CJK, which TDs keep raw. */
export function resolveUri(reference: string, base: string | undefined): string {
  if (base === undefined || schemeOf(reference) !== undefined || reference.startsWith("{+")) return reference;
  const [from, to] = [splitUri(hide(base)), splitUri(hide(reference))];
  let { path, query } = to;
  if (to.authority === undefined) {
    // A template's query or fragment, as in {?unit}, adds to the base's path and does not replace its last segment.
    if (path === "") [path, query] = [from.path, query ?? from.query];
    else if (path.startsWith("{\uf723") && from.query !== undefined) [path, query] = [from.path, from.query + path];
    else if (/^\{[\uf73f\uf723&]/.test(path)) path = from.path + path;
    else if (!/^(\/|\{\uf72f)/.test(path))
      path =
        (from.authority !== undefined && from.path === "" ? "/" : from.path.slice(0, from.path.lastIndexOf("/") + 1)) +
        path;
  }
  const authority = to.authority ?? from.authority;
  const parts = [
    from.scheme === undefined ? "" : `${from.scheme}:`,
    authority === undefined ? "" : `//${authority}`,
    withoutDotSegments(path),
    query === undefined ? "" : `?${query}`,
    to.fragment === undefined ? "" : `#${to.fragment}`,
  ];
  return show(parts.join(""));
}

function withoutDotSegments(path: string): string {
  const kept: string[] = [];
  const segments = path.split("/");
  for (const [index, segment] of segments.entries()) {
    if (segment === ".." && kept.length > (path.startsWith("/") ? 1 : 0)) kept.pop();
    if (segment !== "." && segment !== "..") kept.push(segment);
    else if (index === segments.length - 1) kept.push("");
  }
  return kept.join("/");
}

const DEFAULT_PORTS = new Map(
  Object.entries({
    80: "http ws coap+ws",
    443: "https wss coaps+ws",
    502: "modbus+tcp",
    1883: "mqtt",
    4840: "opc.tcp",
    5683: "coap coap+tcp",
    5684: "coaps coaps+tcp",
    8883: "mqtts",
  }).flatMap(([port, schemes]) => schemes.split(" ").map((scheme) => [scheme, port] as const)),
);

/** One spelling for all URIs that RFC 3986 holds to be the same: by case, escapes, dot segments and the default port. */
export function normalUri(uri: string): string {
  const unescaped = hide(uri).replace(/%[\da-f]{2}/gi, (escape) => {
    const character = String.fromCharCode(parseInt(escape.slice(1), 16));
    return /[\w.~-]/.test(character) ? character : escape.toUpperCase();
  });
  const { scheme = "", authority, path, query, fragment } = splitUri(unescaped);
  if (scheme === "" || authority === undefined) return show(unescaped);
  const name = scheme.toLowerCase();
  const [, user = "", host = "", port = ""] = /^([^@]*@)?(.*?)(?::(\d*))?$/s.exec(authority) ?? [];
  const ownPort = port === "" || port === DEFAULT_PORTS.get(name) ? "" : `:${port}`;
  const rest = (query === undefined ? "" : `?${query}`) + (fragment === undefined ? "" : `#${fragment}`);
  const server = user + (host.includes("{") ? host : host.toLowerCase()) + ownPort;
  return show(`${name}://${server}${withoutDotSegments(path) || "/"}${rest}`);
}
