/** `host.ts` for a browser, which has no files and makes no requests. */
import { sha256 as digest } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import { unique } from "../base/collections.js";
import { WotcError } from "../base/findings/errors.js";
import { applyDelta } from "../base/json/delta.js";
import type { Json } from "../base/json/json.js";
import { utf8Bytes } from "../base/text/bytes.js";
import { quote } from "../base/text/wording.js";
import { schemeOf } from "../base/uri/uri.js";
import type { Model } from "../compiler/model/model.js";
import { model, proposals } from "./browser-model.js";
import type * as inNode from "./host.js";

export const MISSING_OPTIONS: typeof inNode.MISSING_OPTIONS =
  "map fetch overrides out check force folders corpus".split(" ");

export const loadSource: typeof inNode.loadSource = (input) => {
  if (typeof input !== "string") return input;
  throw new WotcError(`${quote(input)} is a path, and a browser has no files. Give { file, content } instead.`);
};

export const loadOntologyFiles: typeof inNode.loadOntologyFiles = (inputs) =>
  unique(inputs.map(loadSource), ({ file }) => file);

export const onDisk: typeof inNode.onDisk = () =>
  Promise.reject(new WotcError("A browser has no files. Give the document itself, or { file, content }."));

export const matcherFor: typeof inNode.matcherFor = async (globs) => (await onDisk()).matcherFor(globs);

export const addressOf: typeof inNode.addressOf = (file) => ({
  file,
  url: schemeOf(file) === undefined ? `file:///${file}` : file,
  id: file,
});

export const createLoader: typeof inNode.createLoader = () => ({
  load: () => Promise.resolve({ ok: false, reason: 'supply it with the option "load"' }),
  isMapped: () => false,
});

export const isFolder: typeof inNode.isFolder = () => false;
export const isSamePath: typeof inNode.isSamePath = (one, other) => one === other;
export const workingFolder: typeof inNode.workingFolder = () => "";
export const withSlashes: typeof inNode.withSlashes = (path) => path;
export const warn: typeof inNode.warn = (message) => console.warn(`wot-compiler: ${message}`);
export const sha256: typeof inNode.sha256 = (text) => bytesToHex(digest(utf8Bytes(text)));
export const proposalNames: typeof inNode.proposalNames = () => Object.keys(proposals);
export const bundledProposals: typeof inNode.bundledProposals = () => proposals;

/** Naming the proposal that would allow a fault takes its model, and a page should not need the compiler for that. */
export const prebuiltModel: typeof inNode.prebuiltModel = async (proposal) => {
  if (proposal === undefined) return { model };
  const { default: deltas } = await import("./browser-proposals.js");
  return { model: applyDelta(model as unknown as Json, deltas[proposal]) as unknown as Model };
};
