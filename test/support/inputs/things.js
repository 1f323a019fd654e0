import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { mergePatch } from "#src/base/json/merge-patch.js";
import { MINIMAL_TD, TD_11 } from "#src/things/rules/examples.js";
import { ROOT } from "../cli.js";

export const TD_CONTEXT = TD_11;

/** A TD without any finding, with these members added or replaced. */
export function thing(members = {}) {
  return { ...structuredClone(MINIMAL_TD), ...members };
}

/** Such a TD with merge patches applied. */
export function patched(...patches) {
  return patches.reduce((document, patch) => mergePatch(document, patch), thing());
}

/** Such a TD with one property, which has the given forms. Each has an `href` unless it brings its own. */
export function thingWithForms(prefixes, ...forms) {
  const level = { forms: forms.map((form) => ({ href: "demo://pump.example/level", ...form })) };
  return thing({ "@context": [TD_CONTEXT, prefixes], properties: { level } });
}

/** The text of such a TD on one line, with members that are given as text. */
export function thingText(members) {
  return `${JSON.stringify(thing()).slice(0, -1)},${members}}`;
}

export function ndjson(documents) {
  return documents.map((each) => `${typeof each === "string" ? each : JSON.stringify(each)}\n`).join("");
}

export function jsonLines(text) {
  return text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

export function exampleDocuments() {
  return readdirSync(join(ROOT, "examples"))
    .filter((name) => name.endsWith(".json"))
    .map((name) => JSON.parse(readFileSync(join(ROOT, "examples", name), "utf8")));
}
