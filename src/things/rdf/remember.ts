/** An IRI may be as long as a document. */
const LONGEST_KEY = 4096;

/**
 * Keeps a result for later documents, and gives it back. They bring names without end, so the table starts anew when
 * it is full.
 */
export function remember<T>(known: Map<string, T>, key: string, value: T, most = 1000): T {
  if (known.size >= most) known.clear();
  if (key.length <= LONGEST_KEY) known.set(key, value);
  return value;
}
