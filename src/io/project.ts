/** The project file, which says once what `wotc build` would be told on every run. */
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { WotcError } from "../base/findings/errors.js";
import { findingAt, type Finding } from "../base/findings/finding.js";
import { DEFAULT_LIMITS } from "../base/findings/limits.js";
import { isObject, type Json } from "../base/json/json.js";
import { joinPointer } from "../base/json/pointer.js";
import { readDocument } from "../base/json/read-document.js";
import { didYouMean } from "../base/text/suggest.js";
import { listOf, quote } from "../base/text/wording.js";
import { readRequired } from "./files.js";
import { proposalNames } from "./ontologies/sources.js";

/** The name that the command looks for in the working directory. */
export const PROJECT_FILE = "wotc.json";

/** What a project file can set. Its paths lead from the working directory. */
export interface Project {
  files?: string[];
  vocab?: string[];
  with?: string[];
  bundled?: boolean;
  out?: string;
  templates?: string;
  inject?: string[];
  assertions?: string[];
  publish?: string;
  check?: boolean;
  watch?: boolean;
}

const KEYS = {
  files: "inputs",
  vocab: "inputs",
  with: "proposals",
  bundled: "flag",
  out: "output",
  templates: "input",
  inject: "inputs",
  assertions: "inputs",
  publish: "url",
  check: "flag",
  watch: "flag",
} as const satisfies Record<keyof Project, string>;

/** What people write for a key that is too far from it for a guess by spelling. */
const HINTS = new Map([
  ["noBundled", 'Write "bundled": false.'],
  ["no-bundled", 'Write "bundled": false.'],
  ["sources", 'Did you mean "files"?'],
  ["output", 'Did you mean "out"?'],
  ["outDir", 'Did you mean "out"?'],
  ["documents", 'Did you mean "inject"?'],
]);

/** Throws a `WotcError` with a finding for each fault in the file. */
export function loadProject(file: string): Project {
  const { document, findings: ofJson } = readDocument(readRequired(file), { file }, DEFAULT_LIMITS);
  // Of what the reader only warns of, a key that stands twice would lose a setting.
  const findings = ofJson
    .filter(({ severity, rule }) => severity === "error" || rule === "json-duplicate-key")
    .map((finding): Finding => ({ ...finding, file, severity: "error", rule: "project-file" }));
  const report = (pointer: string, message: string, onName = false): void => {
    const at = { file, line: 1, column: 1, ...document?.locate(pointer, onName) };
    findings.push({ ...findingAt(at, "error", "project-file", message), pointer });
  };
  const settings = document?.value;
  if (document && !isObject(settings)) report("", 'A project file is an object, such as {"files": ["binding.ttl"]}.');

  const text = (kind: string, key: string, value: Json, pointer: string): string => {
    if (typeof value !== "string" || value === "") {
      report(
        pointer,
        `${quote(key)} takes ${kind === "proposals" ? "names" : kind === "inputs" ? "paths" : kind === "url" ? "a URL" : "a path"}, not ${quote(value)}.`,
      );
      return "";
    }
    if (kind === "url") return value;
    if (kind === "proposals") {
      if (!proposalNames().includes(value))
        report(pointer, `There is no proposal ${quote(value)}.${didYouMean(value, proposalNames())}`);
      return value;
    }
    const path = isAbsolute(value) ? value : join(dirname(file), value);
    if (kind !== "output" && !existsSync(path)) report(pointer, `There is no file or folder ${path}.`);
    return path;
  };
  const entries = Object.entries(isObject(settings) ? settings : {}).flatMap(
    ([key, value = null]): [string, unknown][] => {
      const pointer = joinPointer("", key);
      const kind = Object.hasOwn(KEYS, key) ? KEYS[key as keyof Project] : undefined;
      if (kind === "inputs" || kind === "proposals") {
        const items = Array.isArray(value)
          ? value.map((item, place) => text(kind, key, item, joinPointer(pointer, place)))
          : [text(kind, key, value, pointer)];
        return [[key, items]];
      }
      if (kind === "flag" && typeof value !== "boolean")
        report(pointer, `${quote(key)} is true or false, not ${quote(value)}.`);
      if (kind) return [[key, kind === "flag" ? value : text(kind, key, value, pointer)]];
      if (key !== "$schema") report(pointer, unknownKey(key), true);
      return [];
    },
  );
  if (findings.length > 0) throw new WotcError(`The project file ${file} is broken.`, findings);
  return { out: join(dirname(file), "out"), ...Object.fromEntries(entries) };
}

function unknownKey(key: string): string {
  const known = Object.keys(KEYS);
  const hint = HINTS.get(key) ?? (didYouMean(key, known).trim() || `The keys are ${listOf(known, "and")}.`);
  return `A project file has no key ${quote(key)}. ${hint}`;
}
