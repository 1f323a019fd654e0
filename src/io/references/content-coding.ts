/** `fetch` takes a compressed body that breaks off for a whole one. So the coding is hidden from it, and undone here. */
import { brotliDecompressSync, gunzipSync, inflateRawSync, inflateSync, type ZlibOptions } from "node:zlib";
import type { Dispatcher } from "undici";

const HIDDEN = "x-wotc-content-encoding";

const DECODERS = new Map<string, (body: Uint8Array, options: ZlibOptions) => Uint8Array>([
  ["gzip", gunzipSync],
  ["x-gzip", gunzipSync],
  ["br", brotliDecompressSync],
  // Some servers leave out the zlib wrapper, whose first byte says 8 for its method.
  ["deflate", (body, options) => (((body[0] ?? 0) & 15) === 8 ? inflateSync : inflateRawSync)(body, options)],
]);

/** A dispatcher for `fetch`, whose responses have their bodies as they were sent. */
export function withRawBodies(inner: Dispatcher): Pick<Dispatcher, "dispatch"> {
  const hide = (field: Buffer, at: number): Buffer =>
    at % 2 === 0 && field.toString().toLowerCase() === "content-encoding" ? Buffer.from(HIDDEN) : field;
  return {
    dispatch(options, handler) {
      const onHeaders = handler.onHeaders?.bind(handler);
      if (onHeaders) handler.onHeaders = (status, fields, ...rest) => onHeaders(status, fields.map(hide), ...rest);
      return inner.dispatch(options, handler);
    },
  };
}

/** The content of such a body, or undefined if that is larger than `mostBytes`. Throws if it is cut. */
export function decodeBody(body: Uint8Array, headers: Headers, mostBytes: number): Uint8Array | undefined {
  const codings = (headers.get(HIDDEN) ?? "").toLowerCase().split(/\s*,\s*/);
  const options = { maxOutputLength: Math.min(mostBytes, 2 ** 31) };
  try {
    return codings.reduceRight((content, coding) => DECODERS.get(coding)?.(content, options) ?? content, body);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ERR_BUFFER_TOO_LARGE") return undefined;
    throw new Error(`its ${codings.join(" and ")} stream is cut or broken: ${message}`);
  }
}
