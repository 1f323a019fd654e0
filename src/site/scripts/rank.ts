import type { SearchEntry } from "../pages/search-index.js";

/** The entries that have every word of the query, those named most like it first. */
export function rank(entries: readonly SearchEntry[], query: string): SearchEntry[] {
  const words = query
    .toLowerCase()
    .split(/[\s<>"[\]]+/)
    .filter(Boolean);
  if (words.length === 0) return [];
  return entries
    .map((entry) => ({ entry, distance: words.reduce((sum, word) => sum + distanceOf(entry, word), 0) }))
    .filter(({ distance }) => distance < Infinity)
    .sort((a, b) => a.distance - b.distance)
    .map(({ entry }) => entry);
}

function distanceOf(entry: SearchEntry, word: string): number {
  const [name, aliases] = [entry.name.toLowerCase(), entry.aliases.toLowerCase()];
  const local = name.slice(name.indexOf(":") + 1);
  const matches = [
    name === word || local === word,
    aliases.split(" ").includes(word),
    name.startsWith(word) || local.startsWith(word),
    name.includes(word),
    `${aliases} ${entry.kind} ${entry.vocabulary}`.toLowerCase().includes(word),
    entry.summary.toLowerCase().includes(word),
  ];
  return matches.includes(true) ? matches.indexOf(true) : Infinity;
}
