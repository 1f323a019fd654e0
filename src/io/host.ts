/**
 * What the library's functions for documents need of the platform. The bundle for browsers has `host.browser.ts` in this
 * module's place, as it has for any module with such a sibling.
 */
import { resolve } from "node:path";
import type { SetupOptions } from "../things/setup/setup.js";
import { readPrebuilt } from "./package-models.js";

export { matcherFor } from "./documents/selection.js";
export { isFolder, loadSource } from "./files.js";
export { loadOntologyFiles } from "./ontologies/folders.js";
export { addressOf, createLoader } from "./references/loader.js";

/** The options that this platform can't serve. */
export const MISSING_OPTIONS: readonly string[] = [];

/** The code that reads folders and writes files. */
export function onDisk(): Promise<typeof import("./on-disk.js")> {
  return import("./on-disk.js");
}

/** Whether two paths name one file. */
export function isSamePath(one: string, other: string): boolean {
  return resolve(one) === resolve(other);
}

export function workingFolder(): string {
  return process.cwd();
}

/** A path as the path of a URL has it. */
export function withSlashes(path: string): string {
  return process.platform === "win32" ? path.replaceAll("\\", "/") : path;
}

export function warn(message: string): void {
  process.emitWarning(message, "WotcWarning");
}

/** In hexadecimal. Node's module is loaded at the first call, which `validate` never makes. */
export function sha256(text: string): string {
  return process.getBuiltinModule("node:crypto").createHash("sha256").update(text).digest("hex");
}

function generated<T>(name: string): T {
  return JSON.parse(readPrebuilt(`${name}.json`)) as T;
}

/** The model of the bundled vocabularies, alone or with one proposal, which the package has ready-made. */
export async function prebuiltModel(proposal: string | undefined): Promise<Pick<SetupOptions, "model" | "prebuilt">> {
  const name = proposal ?? "bundled";
  return {
    model: generated(`${name}.model`),
    prebuilt: { context: () => generated(`${name}.context`), shapes: (kind) => generated(`${name}.${kind}-shapes`) },
  };
}

export function proposalNames(): string[] {
  return generated("proposal-names");
}

/** Each bundled proposal by its name, with the members that it changes and the context URIs that hold under it. */
export function bundledProposals(): Record<string, { members: string[]; contextUris: string[] }> {
  return generated("proposals");
}
