const DELAY = 500;
const INTERVAL = 100;

/** A count on standard error, if that is a terminal and the work takes long enough to wonder about. */
export class Progress {
  readonly #start = Date.now();
  #shownAt = 0;
  #isShown = false;

  update(documents: number): void {
    const now = Date.now();
    if (!process.stderr.isTTY || now - this.#start < DELAY || (this.#isShown && now - this.#shownAt < INTERVAL)) return;
    const rate = Math.round((1000 * documents) / (now - this.#start));
    process.stderr.write(`\r${documents} documents, ${rate} a second\u001b[K`);
    [this.#shownAt, this.#isShown] = [now, true];
  }

  /** Makes room for other output. */
  clear(): void {
    if (this.#isShown) process.stderr.write("\r\u001b[K");
    this.#isShown = false;
  }
}
