import { quote } from "../../base/text/wording.js";
import { schemeOf, splitUri } from "../../base/uri/uri.js";

/** What a tool or an author was to replace. A template's `{name}` is none, and a model's `{{NAME}}` has its own rule. */
const MARKER = /##[\w.-]+##|<[\w .:-]+>|\$\{[\w.]+\}|%(?![\dA-F]{2})[A-Z_]{2,}%|(?<=\/\/)\[[a-z][\w -]*\]/i;
/** Most targets are this, and need no closer look. That saves a twentieth of the time that validation takes. */
const PLAIN =
  /^(?:[a-z][a-z+.-]*:\/\/[\w.-]+(?::(?:\d{1,4}|[1-5]\d{4}))?(?=\/|$)|(?=\/[^/]|[a-z][\w.-]*(?:[/?{]|$)))[\w./~=?&;,:+{}-]*(?:%[\da-f]{2}[\w./~=?&;,:+{}-]*){0,99}$/i;
const NEEDS_HOST = /^(https?|wss?|coaps?(\+\w+)?|mqtts?|opc\.tcp|modbus(\+\w+)?|bacnet|amqps?|ftp)$/i;
const AUTHORITY = /^(?:[^@]*@)?(\[[^\]]*\]|[^:]*)(?::([^]*))?$/;

export interface TargetProblem {
  /** It is in the scheme, the host or the port, of which a binding's grammar speaks too. */
  isInAddress: boolean;
  /** A clause that can follow the target. */
  clause: string;
}

/** Why no client can use a URI, which may be a template. `isBase` says that it has to be absolute. */
export function targetProblem(uri: string, isBase: boolean): TargetProblem | undefined {
  if (PLAIN.test(uri) && (!isBase || schemeOf(uri) !== undefined)) return undefined;
  const inAddress = (clause: string): TargetProblem => ({ isInAddress: true, clause });
  const marker = MARKER.exec(uri.slice(0, 2000))?.[0];
  if (marker)
    return {
      isInAddress: false,
      clause: `still has the marker ${quote(marker)}${marker.startsWith("#") && /\/\/#/.test(uri) ? ", and so no host" : ""}`,
    };
  if (uri.startsWith("{")) return undefined;
  const { scheme, authority, path } = splitUri(uri.replace(/\{[?&#/;][^{}]*\}/g, "").replace(/\{+[^{}]*\}+/g, "1"));
  const startsAsHost =
    authority === undefined &&
    (scheme === undefined
      ? /^\d+(\.\d+){3}(?![^:/])/.test(path)
      : /^\d+(\/|$)/.test(path) && !/^(tel|sms|urn)$/i.test(scheme));
  if (startsAsHost || (isBase && scheme === undefined)) return inAddress('has no scheme, such as "https://"');
  if (scheme !== undefined) {
    const [, host = "", port] = AUTHORITY.exec(authority ?? "") ?? [];
    if (host === "" && NEEDS_HOST.test(scheme)) return inAddress("has no host");
    if (/^(https?|coaps?|mqtts?)$/i.test(host) && port === "") return inAddress("has two schemes");
    if (port !== undefined && port !== "" && !(/^\d+$/.test(port) && Number(port) <= 65_535) && NEEDS_HOST.test(scheme))
      return inAddress(`has ${quote(port)} for a port, which is a number up to 65535`);
  }
  // A NodeId of OPC UA has its spaces raw.
  return /[\s\\]/.test(uri.replace(/\?id=[^]*/, "").replace(/\{+[^{}]*\}+/g, ""))
    ? { isInAddress: false, clause: "has white space or a backslash, which a URI has to percent-encode" }
    : undefined;
}
