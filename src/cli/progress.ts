/** One line on standard error, if that is a terminal and the work takes long enough to wonder about. */
const DELAY = 500;
const INTERVAL = 100;

let start = Date.now();
let shown: { at: number; what: string } | undefined;

/** Starts the clock again, for a further run of the same command. */
export function restartProgress(): void {
  start = Date.now();
}

/** Shows what is being done, or with `count` how many of a kind of thing are done. */
export function showProgress(what: string, count?: number): void {
  const now = Date.now();
  if (!process.stderr.isTTY || now - start < DELAY || (shown?.what === what && now - shown.at < INTERVAL)) return;
  const text =
    count === undefined ? `${what}…` : `${count} ${what}, ${Math.round((1000 * count) / (now - start))} a second`;
  process.stderr.write(`\r${text}\u001b[K`);
  shown = { at: now, what };
}

/** Makes room for other output. */
export function clearProgress(): void {
  if (shown) process.stderr.write("\r\u001b[K");
  shown = undefined;
}
