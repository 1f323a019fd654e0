import { isSameJson, type Json } from "../../base/json/json.js";
import type { Change, ChangeVerdict } from "../../compiler/diff/change.js";
import { describeChange, partBelow, type Part } from "../schemas/widening.js";
import type { ThingVersion } from "./version.js";

/** The old and the new of something. */
export type Both<T> = readonly [old: T, now: T];
export type ThingVersions = Both<ThingVersion>;

/** A change between two resolved documents, before it has its place in the files. */
export interface Difference {
  kind: Change["kind"];
  /** `remark` is safe, and gives a consumer nothing new. */
  verdict: ChangeVerdict | "remark";
  /** To what changed in each version. What a version lacks is shown at the nearest object that it has. */
  steps: Both<readonly string[]>;
  message: string;
  /** The message without its consequence, if the same may be found again with another. */
  clause?: string;
}

/** From the mildest to the gravest. */
export const GRAVITY = ["remark", "safe", "undecided", "may-break", "breaks"] as const;

export function difference([old, now]: Both<Part>, verdict: Difference["verdict"], message: string): Difference {
  const kind = old.json === undefined ? "added" : now.json === undefined ? "removed" : "changed";
  return { kind, verdict, steps: [old.steps, now.steps], message };
}

export function both<T, R>([old, now]: Both<T>, convert: (each: T) => R): Both<R> {
  return [convert(old), convert(now)];
}

export function below(parts: Both<Part>, ...steps: string[]): Both<Part> {
  return both(parts, (part) => steps.reduce<Part>(partBelow, part));
}

/** The members that either of two objects has, those of the old one first. */
export function namesIn(parts: Both<Part>): string[] {
  const keys = (json: Json | undefined): string[] => (typeof json === "object" && json ? Object.keys(json) : []);
  return [...new Set(parts.flatMap(({ json }) => keys(json)))];
}

/** The difference in one member, if there is any. `consequence` is a sentence. */
export function inMember(
  holders: Both<Part>,
  name: string,
  verdict: Difference["verdict"],
  consequence = "",
): Difference[] {
  const [old, now] = below(holders, name);
  if (isSameJson(old.json, now.json)) return [];
  return [difference([old, now], verdict, `${describeChange(name, old.json, now.json)}. ${consequence}`.trim())];
}
