import type { Html } from "./markup.js";

/** One line of the list of facts below a description. */
export interface Fact {
  label: string;
  values: Html[];
}

/** Facts by their label. Those without a value are left out. */
export function factsOf(facts: Record<string, Html[] | Html | "" | undefined>): Fact[] {
  return Object.entries(facts)
    .map(([label, values]) => ({ label, values: [values || []].flat() }))
    .filter(({ values }) => values.length > 0);
}
