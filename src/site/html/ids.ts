/** Hands out HTML ids that need no escaping in a URL or a selector's string, each only once. None has a colon. */
export class Ids {
  readonly #taken = new Set<string>();

  /** The first of the wishes that is free, or else the last one with a number. */
  take(...wishes: string[]): string {
    const ids = wishes.map(
      (wish) => wish.replace(/[^\p{L}\p{N}_.-]/gu, (odd) => `_${odd.codePointAt(0)?.toString(16)}_`) || "_",
    );
    let id = ids.find((candidate) => !this.#taken.has(candidate));
    for (let number = 2; id === undefined || this.#taken.has(id); number++) id = `${ids.at(-1)}-${number}`;
    this.#taken.add(id);
    return id;
  }
}
