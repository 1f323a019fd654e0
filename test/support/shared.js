import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const SHARED = process.env.WOTC_SHARED ?? fileURLToPath(new URL("../../../shared", import.meta.url));

/** A path in the reference material that lies beside the checkout. A test that needs it fails if it is missing. */
export function shared(...path) {
  const full = join(SHARED, ...path);
  if (!existsSync(full)) throw new Error(`The conformance tests need ${full}. Set WOTC_SHARED if it lies elsewhere.`);
  return full;
}

/** The rows of a tab-separated file, as objects with the header's names. */
export function readTable(...path) {
  const [header, ...rows] = readFileSync(shared(...path), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split("\t"));
  return rows.map((row) => Object.fromEntries(header.map((name, index) => [name, row[index]])));
}

/** The rows of the corpus's index, each with its file's `path` and `text`. */
export function readCorpus() {
  return readTable("corpus", "index.tsv").map((row) => {
    const path = shared("corpus", row.file);
    return { ...row, path, text: readFileSync(path, "utf8").replace(/^\ufeff/, "") };
  });
}

/** The documents from products, each with its path and its text. */
export function readField() {
  const names = readdirSync(shared("field"), { recursive: true }).filter((name) => /\.json(ld)?$/.test(name));
  return names.map((name) => shared("field", name)).map((path) => ({ path, text: readFileSync(path, "utf8") }));
}
