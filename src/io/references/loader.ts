import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { WotcError } from "../../base/findings/errors.js";
import type { Address, Loaded, Loader } from "../../base/loader.js";
import { quote } from "../../base/text/wording.js";
import { resolveUri, schemeOf } from "../../base/uri/uri.js";
import { readUpTo, reasonOf } from "../files.js";
import { createDownloader, isAllowed } from "./download.js";

/** Where remote contexts and models may come from. */
export interface LoaderOptions {
  /** A local file for a URL, or a folder for all URLs that start so. */
  map?: Readonly<Record<string, string>>;
  /** Hosts that may be downloaded from, each with or without a port. Without any, the network is never used. */
  fetch?: readonly string[];
  /** @internal The origin of the URLs on the command line, which alone gets the header of credentials. */
  trustedOrigin?: string;
}

export function isUrl(path: string): boolean {
  return /^https?:\/\//i.test(path);
}

/** The address of a file or a URL that the user named. */
export function addressOf(file: string): Address {
  if (isUrl(file)) return { file, url: file, id: file };
  const real = realPath(file);
  return { file, url: pathToFileURL(resolve(file)).href, id: real };
}

/** Reads below the first document's folder, the working directory and the mapped paths, and downloads from named hosts. */
export function createLoader({ map = {}, fetch: hosts = [], trustedOrigin }: LoaderOptions, mostBytes: number): Loader {
  const mappings = Object.entries(map)
    .map(([url, path]) => mappingOf(url, path))
    .sort((a, b) => b.url.length - a.url.length);
  const wrongHost = hosts.find((host) => !/^(\[[\da-f:.]+\]|[^\s/:@*]+)(:\d+)?$/i.test(host));
  if (wrongHost !== undefined)
    throw new WotcError(`--fetch takes a host, such as example.org or localhost:8080, not ${quote(wrongHost)}.`);
  const download = createDownloader(hosts, mostBytes);
  const cwd = realPath(".");
  const cwdUrl = pathToFileURL(cwd + sep).href;

  function mapped(url: string): { path: string; root: string } | undefined {
    const mapping = mappings.find(
      (each) =>
        url === each.url || (each.isFolder && url.startsWith(/[/:=]$/.test(each.url) ? each.url : `${each.url}/`)),
    );
    return mapping && { path: join(mapping.path, decodePath(url.slice(mapping.url.length))), root: mapping.path };
  }

  function read(path: string, roots: string[], url: string, origin: string | undefined): Loaded {
    const real = realPath(path);
    const file = isBelow(real, cwd) ? relative(cwd, real) : real;
    // This comes first, so that the answer does not tell whether a file outside exists.
    if (!roots.some((root) => isBelow(real, root))) {
      return {
        ok: false,
        reason: "it lies outside the model's folder and the working directory; allow it with --map URL=PATH",
      };
    }
    try {
      const status = statSync(real, { throwIfNoEntry: false });
      if (!status?.isFile())
        return { ok: false, reason: `there is no file ${file}; name a local copy with --map URL=PATH` };
      return { ok: true, content: readUpTo(real, mostBytes + 1), file, url, id: real, origin };
    } catch (error) {
      return { ok: false, reason: `${reasonOf(error)} (${file}); name a local copy with --map URL=PATH` };
    }
  }

  async function load(reference: string, from: Address): Promise<Loaded> {
    const origin = from.origin ?? from.url ?? "";
    const written = reference.replace(/#[^]*/, "");
    const url = resolveUri(written, from.url ?? cwdUrl);
    const local = mapped(url) ?? mapped(written);
    if (local) return read(local.path, [local.root], url, origin);

    if (schemeOf(url) === "file") {
      // What came from the network must not reach into the disk.
      const path = !from.url || from.url.startsWith("file:") ? pathOf(url) : undefined;
      const folder = origin.startsWith("file:") ? pathOf(origin) : undefined;
      const roots = [cwd, ...(folder ? [realPath(dirname(folder))] : []), ...mappings.map((mapping) => mapping.path)];
      return path ? read(path, roots, url, origin) : { ok: false, reason: "name a local copy with --map URL=PATH" };
    }
    const remote = /^https?:/i.test(url) ? URL.parse(url) : null;
    if (!remote || !isAllowed(remote, hosts)) {
      return {
        ok: false,
        reason: `name a local copy with --map URL=PATH${remote ? `, or allow the download with --fetch ${remote.host}` : ""}`,
      };
    }
    const result = await download(remote, trustedOrigin);
    return "reason" in result
      ? { ok: false, ...result }
      : { ok: true, content: result.content, file: url, url: result.url, id: result.url, origin };
  }

  function isMapped(url: string): boolean {
    const local = mapped(url);
    if (!local) return false;
    const real = realPath(local.path);
    return isBelow(real, local.root) && existsSync(real) && statSync(real).isFile();
  }

  return { load, isMapped };
}

function mappingOf(url: string, path: string): { url: string; path: string; isFolder: boolean } {
  try {
    return { url, path: realpathSync.native(path), isFolder: statSync(path).isDirectory() };
  } catch (error) {
    throw new WotcError(`Can't map ${url} to ${path}: ${reasonOf(error)}.`, "unreadable-input");
  }
}

/** The path with its symbolic links resolved, as far as it exists. */
function realPath(path: string): string {
  const absolute = resolve(path);
  let existing = absolute.length > 4096 ? sep : absolute;
  while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing);
  try {
    return join(realpathSync.native(existing), absolute.slice(existing.length));
  } catch {
    return absolute;
  }
}

function isBelow(path: string, root: string): boolean {
  const steps = relative(root, path);
  return steps !== ".." && !steps.startsWith(`..${sep}`) && !isAbsolute(steps);
}

function pathOf(url: string): string | undefined {
  try {
    return fileURLToPath(url);
  } catch {
    return undefined;
  }
}

function decodePath(path: string): string {
  try {
    return decodeURIComponent(path).replaceAll("\0", "");
  } catch {
    return path.replaceAll("\0", "");
  }
}
