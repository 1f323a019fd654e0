import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./cli.js";

export const TD_CONTEXT = "https://www.w3.org/2022/wot/td/v1.1";

/** A TD without any finding, with these members added or replaced. */
export function thing(members = {}) {
  return {
    "@context": [TD_CONTEXT, { "@language": "en" }],
    title: "Lamp",
    securityDefinitions: { open: { scheme: "nosec" } },
    security: "open",
    ...members,
  };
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
