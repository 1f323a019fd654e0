import type { Address } from "../../base/loader.js";
import { resolveUri, schemeOf, splitUri } from "../../base/uri/uri.js";
import type { ResolvedModel } from "../thing-models/resolve.js";

/** A model's path as a URI reference, if it has one. */
export function pathOf({ file, url }: Address): string | undefined {
  if (url === undefined) return undefined;
  return file
    .replace(/\p{Cs}/gu, "\ufffd")
    .split(/[/\\]/)
    .map(encodeURIComponent)
    .join("/");
}

/** A model's file name without its endings. */
export function stemOf({ root }: ResolvedModel): string {
  const { file, url } = root.document.address;
  const name = url === undefined ? "" : (file.split(/[/\\]/).at(-1) ?? "");
  return name.replace(/(\.tm)?(\.json(ld)?)?$/i, "") || "thing";
}

/** The address of a submodel: its URL, or else where it lies as seen from the address of the whole. */
export function submodelUrl(
  whole: ResolvedModel,
  submodel: ResolvedModel,
  modelUrl: string | undefined,
): string | undefined {
  const [from, to] = [whole.root.document.address, submodel.root.document.address];
  if (to.url === undefined || schemeOf(to.url) !== "file") return to.url;
  if (modelUrl === undefined || from.url === undefined || modelUrl === pathOf(from)) return pathOf(to);
  // Nothing lies beside a URN.
  if (schemeOf(modelUrl) !== undefined && splitUri(modelUrl).authority === undefined) return undefined;
  const [folder, path] = [from.url.split("/").slice(0, -1), to.url.split("/")];
  const differing = folder.findIndex((step, index) => step !== path[index]);
  const shared = differing < 0 ? folder.length : differing;
  const relative = "../".repeat(folder.length - shared) + path.slice(shared).join("/");
  return schemeOf(modelUrl) === undefined
    ? modelUrl.replace(/[^/]*$/, () => relative)
    : resolveUri(`./${relative}`, modelUrl);
}
