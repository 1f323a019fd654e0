/** With no more predicates than this, searching a list is faster than making and asking a map. */
const FEW = 16;

/** A node's objects by predicate, in the order of their first triples. */
export class Edges<T> {
  readonly predicates: string[] = [];
  /** Those of `predicates[index]` are at `index`. */
  readonly objects: T[][] = [];
  #positions: Map<string, number> | undefined;

  get size(): number {
    return this.predicates.length;
  }

  get(predicate: string): T[] | undefined {
    const position = this.#positionOf(predicate);
    return position < 0 ? undefined : this.objects[position];
  }

  has(predicate: string): boolean {
    return this.#positionOf(predicate) >= 0;
  }

  /** Adds an object. True if the predicate had others before. */
  add(predicate: string, object: T): boolean {
    const position = this.#positionOf(predicate);
    if (position >= 0) this.objects[position]?.push(object);
    else {
      this.#positions?.set(predicate, this.predicates.length);
      this.predicates.push(predicate);
      this.objects.push([object]);
    }
    return position >= 0;
  }

  forEach(visit: (objects: T[], predicate: string) => void): void {
    this.predicates.forEach((predicate, position) => visit(this.objects[position] ?? [], predicate));
  }

  /** Replaces the objects of one predicate that it has. */
  set(predicate: string, objects: T[]): void {
    this.objects[this.#positionOf(predicate)] = objects;
  }

  /** Replaces each predicate's objects. One that is left with none goes. */
  update(change: (objects: T[], predicate: string) => T[]): void {
    const changed = [...this].map(([predicate, objects]) => [predicate, change(objects, predicate)] as const);
    this.predicates.length = this.objects.length = 0;
    this.#positions = undefined;
    for (const [predicate, objects] of changed) {
      if (objects.length === 0) continue;
      this.predicates.push(predicate);
      this.objects.push(objects);
    }
  }

  *[Symbol.iterator](): Generator<[predicate: string, objects: T[]]> {
    for (const [position, predicate] of this.predicates.entries()) yield [predicate, this.objects[position] ?? []];
  }

  #positionOf(predicate: string): number {
    const { predicates } = this;
    if (predicates.length > FEW) {
      this.#positions ??= new Map(predicates.map((each, position) => [each, position]));
      return this.#positions.get(predicate) ?? -1;
    }
    for (let position = predicates.length - 1; position >= 0; position--)
      if (predicates[position] === predicate) return position;
    return -1;
  }
}
