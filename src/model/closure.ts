/** All that steps lead to from `start`, less `start` itself. */
export function closure(start: string, step: (from: string) => readonly string[]): string[] {
  const found = new Set([start]);
  for (const from of found) for (const next of step(from)) found.add(next);
  return [...found].slice(1);
}
