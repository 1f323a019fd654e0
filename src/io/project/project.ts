/** The project file, which says once what `wotc build` and `wotc validate` would be told on every run. */
import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { WotcError } from "../../base/findings/errors.js";
import { findingAt, type Finding } from "../../base/findings/finding.js";
import { DEFAULT_LIMITS } from "../../base/findings/limits.js";
import { isObject, type Json, type JsonObject } from "../../base/json/json.js";
import { joinPointer } from "../../base/json/pointer.js";
import { readDocument } from "../../base/json/read-document.js";
import { didYouMean } from "../../base/text/suggest.js";
import { listOf, quote } from "../../base/text/wording.js";
import type { ReportFormat } from "../../report/format.js";
import { readRequired } from "../files.js";
import type { ValidatorOptions } from "../load-validator.js";
import { isUrl } from "../references/loader.js";
import { projectKeys, type ProjectKey } from "./keys.js";

/** What a project file can set for a build. Its paths lead from the working directory. */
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

/** The section `validate`. Its paths lead from the working directory, and its globs from the project file. */
export interface ValidateSection extends Omit<ValidatorOptions, "fetch"> {
  paths?: string[];
  ignore?: string[];
  fleet?: boolean;
  baseline?: string;
  format?: ReportFormat;
  quiet?: boolean;
  maxWarnings?: number;
}

/** What people write for a key that is too far from it for a guess by spelling. */
const HINTS = new Map([
  ["/noBundled", 'Write "bundled": false.'],
  ["/no-bundled", 'Write "bundled": false.'],
  ["/sources", 'Did you mean "files"?'],
  ["/output", 'Did you mean "out"?'],
  ["/outDir", 'Did you mean "out"?'],
  ["/documents", 'Did you mean "inject"?'],
  ["/validate/files", 'Did you mean "paths"?'],
  ["/validate/fetch", "Only the flag --fetch allows downloads, so that no file in a checkout can."],
]);

/** The settings of a build. Throws a `WotcError` with a finding for each fault in them. */
export function loadProject(file: string): Project {
  return { out: join(dirname(file), "out"), ...readProject(file, (key) => key !== "validate") };
}

/** The same for the section `validate`. A file that has none is not looked at any further, whatever else it holds. */
export function loadValidateSection(file: string): ValidateSection | undefined {
  if (!/"validate"\s*:/.test(Buffer.from(readRequired(file)).toString().replaceAll("\0", ""))) return undefined;
  return readProject(file, (key) => key === "validate").validate as ValidateSection | undefined;
}

function readProject(file: string, isWanted: (key: string) => boolean): JsonObject {
  const { document, findings: ofJson } = readDocument(readRequired(file), { file }, DEFAULT_LIMITS);
  // Of what the reader only warns of, a key that stands twice would lose a setting.
  const findings = ofJson
    .filter(({ severity, rule }) => severity === "error" || rule === "json-duplicate-key")
    .map((finding): Finding => ({ ...finding, file, severity: "error", rule: "project-file" }));
  const report: Report = (pointer, message, onName = false) => {
    const at = { file, line: 1, column: 1, ...document?.locate(pointer, onName) };
    findings.push({ ...findingAt(at, "error", "project-file", message), pointer });
  };
  const { value = {} } = document ?? {};
  if (!isObject(value)) report("", 'A project file is an object, such as {"files": ["binding.ttl"]}.');
  const wanted = Object.entries(isObject(value) ? value : {}).filter(([key]) => key !== "$schema" && isWanted(key));
  const settings = read(projectKeys(), Object.fromEntries(wanted), {
    key: "",
    pointer: "",
    folder: dirname(file),
    report,
  });
  if (findings.length > 0) throw new WotcError(`The project file ${file} is broken.`, findings);
  return settings as JsonObject;
}

type Report = (pointer: string, message: string, onName?: boolean) => void;

/** Where a value stands: under which key, and whether in a list. */
interface Place {
  key: string;
  pointer: string;
  isItem?: boolean;
  folder: string;
  report: Report;
}

const NOUNS = {
  url: ["a URL", "URLs"],
  choice: ["a name", "names"],
  glob: ["a glob", "globs"],
  path: ["a path", "paths"],
};

function read(setting: ProjectKey, value: Json, place: Place): Json {
  const { key, pointer, folder, report } = place;
  const refuse = (demand: string): null => {
    report(pointer, `${quote(key)} ${demand}, not ${quote(value)}.`);
    return null;
  };
  switch (setting.kind) {
    case "flag":
      return typeof value === "boolean" ? value : refuse("is true or false");
    case "count":
      return Number.isSafeInteger(value) && Number(value) >= 0 ? value : refuse("is a whole number from 0 up");
    case "list":
      if (!Array.isArray(value)) return [read(setting.of, value, { ...place, isItem: true })];
      return value.map((item, index) =>
        read(setting.of, item, { ...place, isItem: true, pointer: joinPointer(pointer, index) }),
      );
    case "map":
    case "object":
      return isObject(value) ? readMembers(setting, value, place) : refuse("takes an object");
  }
  const { kind } = setting;
  if (typeof value !== "string" || value === "")
    return refuse(
      `takes ${NOUNS[kind === "url" || kind === "choice" || kind === "glob" ? kind : "path"][place.isItem ? 1 : 0]}`,
    );
  if (setting.kind === "choice" && !setting.choices.includes(value)) {
    const advice = didYouMean(value, setting.choices) || ` There is ${listOf(setting.choices, "and")}.`;
    report(pointer, `There is no ${setting.noun} ${quote(value)}.${advice}`);
  }
  if (kind === "choice" || kind === "url" || kind === "glob" || (kind === "source" && isUrl(value))) return value;
  const path = isAbsolute(value) ? value : join(folder, value);
  if (kind === "input" && !existsSync(path)) report(pointer, `There is no file or folder ${path}.`);
  return path;
}

function readMembers(setting: ProjectKey & { kind: "map" | "object" }, object: JsonObject, place: Place): JsonObject {
  const { pointer: holder, report } = place;
  const known = setting.kind === "map" ? setting.names : Object.keys(setting.keys);
  for (const key of setting.kind === "object" ? (setting.required ?? []) : [])
    if (!Object.hasOwn(object, key)) report(holder, `An entry of ${quote(place.key)} needs ${quote(key)}.`);
  const entries = Object.entries(object).flatMap(([key, value = null]): [string, Json][] => {
    const pointer = joinPointer(holder, key);
    const inner = known && !known.includes(key) ? undefined : setting.kind === "map" ? setting.of : setting.keys[key];
    if (inner) return [[key, read(inner, value, { ...place, key, pointer, isItem: false })]];
    const hint =
      HINTS.get(pointer) ?? (didYouMean(key, known ?? []).trim() || `The keys are ${listOf(known ?? [], "and")}.`);
    report(pointer, `${holder === "" ? "A project file" : quote(place.key)} has no key ${quote(key)}. ${hint}`, true);
    return [];
  });
  return Object.fromEntries(entries);
}
