import { terminalText } from "../../base/text/escape.js";

export function table(head: string[], rows: string[][]): string[] {
  if (rows.length === 0) return [];
  return ["", ...[head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`)];
}

/**
 * Any text as the text of a table cell. What a code host would turn into a link, a mention or a reference whatever
 * its escapes is set as code.
 */
export function markdownText(text: string): string {
  const words = terminalText(text).split(" ");
  return words
    .map((word) => (/[@#]\w|:\/\/|www\.|:\w+:/i.test(word) ? code(word) : word.replace(/[\\`*_[\]<>&|~$!]/g, "\\$&")))
    .join(" ");
}

export function code(text: string): string {
  // In a table, a backslash in front of a bar would undo that bar's escape.
  const safe = terminalText(text)
    .replace(/\\(?=\|)/g, "\\ ")
    .replaceAll("|", "\\|");
  const fence = "`".repeat((safe.match(/`+/g) ?? []).reduce((longest, run) => Math.max(longest, run.length), 0) + 1);
  const padding = fence.length > 1 ? " " : "";
  return fence + padding + safe + padding + fence;
}
