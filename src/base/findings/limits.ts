import type { Fault } from "./finding.js";

/** Bounds on the work that one document can cause. */
export interface Limits {
  /** Bytes in one document. */
  size: number;
  /** Levels of nested objects and arrays. */
  depth: number;
  /** Members and array items in one document, at all levels. */
  values: number;
  /** Entries of `@context`, counting each definition in a map. */
  contextEntries: number;
  /** Steps in a chain of references: `tm:ref`, `tm:extends`, `tm:submodel`, combos, remote contexts. */
  references: number;
  /** JSON values in a resolved model, or in spelt-out security. */
  resolvedSize: number;
  /** Findings reported for one document. */
  findings: number;
  /** Pages of one listing that are followed. */
  pages: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  size: 16 * 1024 * 1024,
  depth: 128,
  values: 500_000,
  contextEntries: 10_000,
  references: 64,
  resolvedSize: 1_000_000,
  findings: 1000,
  pages: 1000,
};

/** RDF is wordy, and one file holds many Things. */
export function rdfSizeOf({ size }: Pick<Limits, "size">): number {
  return 16 * size;
}

/** The rule of every refusal for passing a limit. */
export const LIMIT_RULE = "limit-exceeded";

/** Says that a limit was passed and how to raise it. `what` starts the sentence: "The document is too large". */
export function limitMessage(what: string, name: keyof Limits, limits: Limits): string {
  return `${limitSentence({ what, name, value: limits[name] })} Raise it with --limit ${name}=N.`;
}

/** The same without the advice. */
export function limitSentence({ what, name, value }: PassedLimit): string {
  return `${what}: the limit "${name}" is ${value}.`;
}

export interface PassedLimit {
  what: string;
  name: keyof Limits;
  value: number;
}

/** Ends the work on one document from deep inside it. Whoever started that work turns it into a finding. */
export class LimitError extends Error {
  readonly pointer: string;
  readonly limit: PassedLimit;

  constructor(what: string, name: keyof Limits, limits: Limits, pointer = "") {
    super(limitMessage(what, name, limits));
    this.pointer = pointer;
    this.limit = { what, name, value: limits[name] };
  }
}

/** The fault behind a passed limit, or behind a stack that a raised limit let overflow. Any other error is thrown on. */
export function limitFault(error: unknown): Fault {
  if (error instanceof LimitError) {
    const { message, pointer, limit } = error;
    return { severity: "error", rule: LIMIT_RULE, message, pointer, cause: { code: "limit-passed", ...limit } };
  }
  if (!(error instanceof RangeError)) throw error;
  return {
    severity: "error",
    rule: LIMIT_RULE,
    message: `The document is more than this engine can process: ${error.message}.`,
    pointer: "",
  };
}
