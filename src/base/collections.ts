/** Adds a value to the list that a map keeps under `key`. */
export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** The items by key, each list in the original order. */
export function groupBy<K, V>(items: Iterable<V>, keyOf: (item: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

/** The first item for each key, in the original order. */
export function unique<V>(items: Iterable<V>, keyOf: (item: V) => unknown = (item) => item): V[] {
  const keys = new Set<unknown>();
  return [...items].filter((item) => keys.size < keys.add(keyOf(item)).size);
}

/** A `Map` or a `WeakMap`. */
interface Table<K, V> {
  get(key: K): V | undefined;
  has(key: K): boolean;
  set(key: K, value: V): unknown;
}

/** What a map holds under `key`, computed and stored on first use. */
export function cached<K, V>(map: Table<K, V>, key: K, compute: () => V): V {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as V;
  const value = compute();
  map.set(key, value);
  return value;
}

/** How many entries a table of `remember` holds, and how long a key may be. A name may be as long as a document. */
export interface TableLimits {
  most?: number;
  longest?: number;
}

/** For a table of which there are many. */
export const SMALL: TableLimits = { most: 500, longest: 200 };

/**
 * Keeps a result for later documents, and gives it back. They bring names without end, so the table starts anew when
 * it is full.
 */
export function remember<T>(
  known: Map<string, T>,
  key: string,
  value: T,
  { most = 1000, longest = 4096 }: TableLimits = {},
): T {
  if (known.size >= most) known.clear();
  if (key.length <= longest) known.set(key, value);
  return value;
}

/** All that steps lead to from `start`, less `start` itself. */
export function closure(start: string, step: (from: string) => readonly string[]): string[] {
  const found = new Set([start]);
  for (const from of found) for (const next of step(from)) found.add(next);
  return [...found].slice(1);
}

/** The object without its undefined members, so that spreading it overrides only what it states. */
export function defined<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}
