/** A table as CSV, with every cell in quotes. */
export function printCsv(rows: readonly (readonly string[])[]): string {
  return rows.map((cells) => `${cells.map(csvCell).join(",")}\n`).join("");
}

/** A spreadsheet runs a cell that starts like a formula, in quotes or not. An apostrophe keeps it text. */
function csvCell(text: string): string {
  return `"${/^\s*[=+\-@＝＋－＠]/.test(text) ? "'" : ""}${text.replaceAll('"', '""')}"`;
}
