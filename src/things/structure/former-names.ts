import { cached } from "../../base/collections.js";
import type { Model } from "../../compiler/model/model.js";
import { Instance } from "./instance.js";
import type { Layout } from "./layout.js";
import { Layouts } from "./layout.js";
import { prefixOf, Spelling } from "./spelling.js";

/** A name as an earlier version of a vocabulary had it. `now` is empty if nothing has taken its place. */
export interface FormerName {
  vocabulary: string;
  now: readonly string[];
  isOnlySimilar?: boolean;
}

const tables = new WeakMap<Model, Record<"names" | "prefixes", Map<string, FormerName>>>();

function tableOf(model: Model): Record<"names" | "prefixes", Map<string, FormerName>> {
  return cached(tables, model, () => {
    const { vocabularies } = model;
    const isFree = (prefix: string): boolean => vocabularies.every(({ vocabulary }) => vocabulary !== prefix);
    return {
      names: new Map(
        vocabularies.flatMap(({ vocabulary, formerNames }) =>
          formerNames.map(({ name, ...rest }) => [name, { vocabulary, ...rest }]),
        ),
      ),
      prefixes: new Map(
        vocabularies.flatMap(({ vocabulary, formerPrefixes }) =>
          formerPrefixes.filter(isFree).map((prefix) => [prefix, { vocabulary, now: [] }]),
        ),
      ),
    };
  });
}

/** What a member with a prefix is called today, if it is written in an older way. */
export function formerName(
  { index }: Layouts,
  spelling: Spelling,
  layout: Layout,
  written: string,
): FormerName | undefined {
  const { names, prefixes } = tableOf(index.model);
  const canonical = spelling.canonical(written);
  const listed = names.get(written) ?? names.get(canonical);
  const dialect = listed ? undefined : prefixes.get(prefixOf(written) ?? "");
  if (!dialect) return listed;
  // Another vocabulary may have the prefix by right, so the term has to stand where this one has terms.
  const { vocabulary } = dialect;
  const { members } = layout;
  const today = vocabulary + written.slice(written.indexOf(":"));
  if (!layout.names.some((name) => name.startsWith(`${vocabulary}:`))) return undefined;
  return members.has(today) ? { vocabulary, now: [today] } : (names.get(today) ?? dialect);
}

/** Whether an object follows an older version of a vocabulary, to which today's checks and defaults do not apply. */
export function followsFormer(layouts: Layouts, spelling: Spelling, instance: Instance, vocabulary: string): boolean {
  return instance.unknown.some(
    (name) => name.includes(":") && formerName(layouts, spelling, instance.layout, name)?.vocabulary === vocabulary,
  );
}

/** The member that a name stands for beyond doubt, be it in another case or from another format. Otherwise the name. */
export function meantName(layouts: Layouts, layout: Layout, written: string): string {
  if (layout.members.has(written)) return written;
  const folded = written.toLowerCase();
  const isOnlySimilar = tableOf(layouts.index.model).names.get(written)?.isOnlySimilar;
  return (
    layout.names.find((name) => name.toLowerCase() === folded) ??
    (isOnlySimilar ? undefined : otherName(layouts, layout, written)) ??
    written
  );
}

/** The member of an object that a name without a prefix stands for in a draft, in another language, or in short. */
export function otherName({ index }: Layouts, layout: Layout, written: string): string | undefined {
  return tableOf(index.model)
    .names.get(written)
    ?.now.find((name) => layout.members.has(name));
}
