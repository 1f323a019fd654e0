/** Compares two versions of one Thing, or of a collection of Things. */
import { hasErrors, type Finding } from "../../base/findings/finding.js";
import { LIMIT_RULE, limitFault } from "../../base/findings/limits.js";
import { locateFault, type JsonDocument } from "../../base/json/document.js";
import { isObject } from "../../base/json/json.js";
import { stepsOf } from "../../base/json/pointer.js";
import type { ReadResult } from "../../base/json/read-document.js";
import type { Address } from "../../base/loader.js";
import { countOf, quote } from "../../base/text/wording.js";
import { pair, type Change, type ComparedThing, type VersionStep } from "../../compiler/diff/change.js";
import { hasPlaceholder } from "../structure/walk.js";
import type { CoreValidator } from "../validate/validator.js";
import { changeOf, compareThing, presence } from "./compare-thing.js";
import { GRAVITY } from "./difference.js";
import { largest, statedVersion, stepBetween } from "./semantic-version.js";
import { readVersion, type ThingVersion } from "./version.js";

/** A document of one version. */
export interface ThingFile {
  read: ReadResult;
  address: Address;
  /** Its path below the folder that was given, and its number if the file holds several. */
  path: string;
}

export interface ThingsDiff {
  changes: Change[];
  step: VersionStep;
  things: ComparedThing[];
  findings: Finding[];
  /** The files that could not be read or resolved. */
  notCompared: string[];
}

/** With `isPair`, there is one document in each version, and they are the same Thing whatever they say. */
export async function diffThings(
  validator: CoreValidator,
  old: readonly ThingFile[],
  now: readonly ThingFile[],
  isPair: boolean,
): Promise<ThingsDiff> {
  const result: ThingsDiff = { changes: [], step: "none", things: [], findings: [], notCompared: [] };
  const idOf = ({ read: { document }, path }: ThingFile): string => {
    const id = isObject(document?.value) ? document.value.id : undefined;
    return typeof id === "string" && !hasPlaceholder(id) ? `id ${id}` : `path ${path}`;
  };
  const keys = isPair
    ? [() => ""]
    : [(file: ThingFile) => `${idOf(file)} ${file.path}`, idOf, ({ path }: ThingFile) => path];
  for (const [before, after] of pair(old, now, ...keys)) {
    const changes =
      before && after ? await comparePair(validator, [before, after], result) : alone(before, after, result);
    const gravity = ({ verdict = "safe", step }: Change): number =>
      GRAVITY.indexOf(step === "patch" ? "remark" : verdict);
    for (const change of changes.sort((a, b) => gravity(b) - gravity(a))) result.changes.push(change);
  }
  return { ...result, step: largest(result.changes.map(({ step }) => step)) };
}

function alone(old: ThingFile | undefined, now: ThingFile | undefined, result: ThingsDiff): Change[] {
  const [before, after] = [old?.read.document, now?.read.document];
  const { read, address } = (old ?? now) as ThingFile;
  if (!read.document) return giveUp(result, address.file, read.findings);
  const { value } = read.document;
  const name = isObject(value) ? (value.id ?? value.title) : undefined;
  const places = [before && { document: before, pointer: "" }, after && { document: after, pointer: "" }] as const;
  return [changeOf(presence(after !== undefined), `Thing ${quote(name ?? address.file)}`, places)];
}

function giveUp(result: ThingsDiff, file: string, findings: readonly Finding[]): [] {
  result.notCompared.push(file);
  result.findings.push(...errorsAmong(findings, file));
  return [];
}

function errorsAmong(findings: readonly Finding[], file: string): Finding[] {
  return findings.filter(({ severity }) => severity === "error").map((finding) => ({ file, ...finding }));
}

interface Side {
  document: JsonDocument;
  version: ThingVersion;
  errors: Finding[];
}

async function comparePair(validator: CoreValidator, files: ThingFile[], result: ThingsDiff): Promise<Change[]> {
  const sides: Side[] = [];
  let current = files[0]?.read.document;
  try {
    for (const { read, address } of files) {
      const { report } = await validator.examine(read, address);
      const document = (current = read.document);
      const { version, findings } =
        document && isObject(document.value) && !report.findings.some(({ rule }) => rule === LIMIT_RULE)
          ? await readVersion(validator.setup, document, report.kind === "tm" ? "tm" : "td")
          : { version: undefined, findings: report.findings };
      if (document && version) sides.push({ document, version, errors: errorsAmong(report.findings, address.file) });
      else giveUp(result, address.file, findings);
    }
    const [old, now] = sides;
    if (!old || !now) return [];
    const changes = [...compareValidity(old, now), ...compareThing([old.version, now.version])];
    if (changes.length === 0) return [];
    result.findings.push(...old.errors, ...now.errors);
    result.things.push(summarise(old, now, changes));
    return changes;
  } catch (error) {
    const fault = limitFault(error);
    return current ? giveUp(result, current.address.file, [locateFault(current, fault)]) : [];
  }
}

/** A document with errors is compared as it is written. A consumer that validates it refuses it, as node-wot does. */
function compareValidity(old: Side, now: Side): Change[] {
  const [first] = now.errors;
  if (!first || hasErrors(old.errors)) return [];
  const message = `It is no longer valid, and has ${countOf(now.errors.length, "error")}. ${first.message}`;
  const { pointer } = first.file === now.document.address.file ? first : { pointer: "" };
  const places = [old.version.sourceOf(stepsOf(pointer)), { document: now.document, pointer }] as const;
  return [changeOf({ kind: "changed", verdict: "breaks", message }, "Thing", places)];
}

function summarise(old: Side, now: Side, changes: readonly Change[]): ComparedThing {
  const [before, after] = [statedVersion(old.version.json), statedVersion(now.version.json)];
  const taken = before !== undefined && after !== undefined ? stepBetween(before, after) : undefined;
  return {
    old: old.document.address.file,
    new: now.document.address.file,
    step: largest(changes.map(({ step }) => step)),
    ...(before !== undefined && after !== undefined && taken && { version: { old: before, new: after, step: taken } }),
  };
}
