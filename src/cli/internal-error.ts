import { messageOf } from "../base/findings/errors.js";
import { terminalText } from "../base/text/escape.js";

/** Whether the user has asked for the stack of an internal error. */
export function wantsStack(): boolean {
  return !["", "0"].includes(process.env.WOTC_DEBUG ?? "");
}

/** What to say of a fault of our own. `place` names the document that set it off. */
export function internalErrorMessage(error: unknown, place?: string): string {
  const advice = wantsStack() ? "" : " Run it again with WOTC_DEBUG=1 to see the stack.";
  const what = place === undefined ? "the input that caused it" : "that document";
  return `Internal error${place === undefined ? "" : ` on ${place}`}: ${messageOf(error)}. Please report it, with ${what}.${advice}`;
}

/** The stack for standard error, or nothing unless it is asked for. */
export function stackOf(error: unknown): string {
  const stack = wantsStack() && error instanceof Error ? (error.stack ?? "") : "";
  return stack === "" ? "" : `${stack.split("\n").map(terminalText).join("\n")}\n`;
}
