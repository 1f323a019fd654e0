import { displayWidth, terminalText } from "../base/text/escape.js";
import { securityColumns } from "../things/validate/security-columns.js";
import type { SecurityRow } from "../things/validate/security-table.js";

const WIDEST_PADDED = 72;

/** The rows as a table for a terminal. */
export function securityTable(rows: readonly SecurityRow[]): string {
  const filled = securityColumns(rows).map((cells) => cells.map(terminalText));
  const widths = filled.map((cells) =>
    Math.min(
      WIDEST_PADDED,
      cells.reduce((widest, cell) => Math.max(widest, displayWidth(cell)), 0),
    ),
  );
  const line = (index: number): string =>
    filled
      .map(
        (cells, column) =>
          (cells[index] ?? "") + " ".repeat(Math.max(0, (widths[column] ?? 0) - displayWidth(cells[index] ?? ""))),
      )
      .join("  ");
  return rows.length === 0
    ? "The document has no forms.\n"
    : [0, ...rows.map((_, index) => index + 1)].map((index) => `${line(index).trimEnd()}\n`).join("");
}
