/** Documents that differ from a given one in one place. Nothing here knows what is valid. */

const VALUES = [
  ...[undefined, null, true, 0, -1, 1.5, 3, "", "banana", "two words", "{{PLACEHOLDER}}"],
  ...[[], ["banana"], ["twice", "twice"], [5], [{}], {}, { banana: 5 }],
];

/** Each has the `pointer` to the place, the `value` there, and the `document`. `more` gives further values by member name. */
export function probesOf(document, more = {}) {
  const placesIn = (value, steps) =>
    Object.entries(value !== null && typeof value === "object" ? value : {}).flatMap(([key, inner]) => [
      [...steps, key],
      ...placesIn(inner, [...steps, key]),
    ]);
  return placesIn(document, []).flatMap((steps) => {
    const name = steps.findLast((step) => !/^\d+$/.test(step));
    return [...VALUES, ...(more[name] ?? [])].map((value) => {
      const changed = structuredClone(document);
      const holder = steps.slice(0, -1).reduce((inner, step) => inner[step], changed);
      if (value !== undefined) holder[steps.at(-1)] = value;
      else if (Array.isArray(holder)) holder.splice(Number(steps.at(-1)), 1);
      else delete holder[steps.at(-1)];
      return { pointer: `/${steps.join("/")}`, name, value, document: changed };
    });
  });
}

/**
 * Sorts the cases on which two judges differ by the first of `kinds` whose test they pass. The result has the names of
 * the kinds that occur, and a line for each case that none explains.
 */
export function differences(cases, ours, theirs, kinds) {
  const [named, unexplained] = [new Set(), []];
  for (const each of cases) {
    const accepted = ours(each.document);
    if (accepted === theirs(each.document)) continue;
    const kind = Object.keys(kinds).find((name) => kinds[name]({ ...each, accepted }));
    if (kind) named.add(kind);
    else
      unexplained.push(
        `${accepted ? "only ours accepts" : "only ours refuses"} ${each.pointer} ${JSON.stringify(each.value)}`,
      );
  }
  return { named: Object.keys(kinds).filter((name) => named.has(name)), unexplained };
}
