/** What the contexts among the sources are, taken together. */
import { groupBy, unique } from "../../../base/collections.js";
import type { WrittenContext } from "../../model/model.js";
import { isOutermost } from "../../read/context.js";
import type { Context, ParsedSource } from "../../read/statement.js";
import { isWellKnown, namespaceOf } from "../statements/standard-terms.js";

/**
 * The context of whole documents and the namespace of its root class, if the sources have such a context.
 * `root` is the root class that an ontology states, and `assumed` a namespace for a context that does not tell.
 */
export function findCoreContext(
  sources: readonly ParsedSource[],
  root: string | undefined,
  assumed: string | undefined,
): { context: Context; namespace: string } | undefined {
  const candidates = sources.flatMap(({ context }) => {
    const namespace = context && (context.vocabulary ?? assumed ?? impliedNamespace(context));
    return context && namespace && (!root || root.startsWith(namespace)) ? { context, namespace } : [];
  });
  return candidates.sort((a, b) => b.context.terms.length - a.context.terms.length)[0];
}

/** A binding's context is a flat list of one vocabulary's terms. That of documents leads from one vocabulary into others. */
function impliedNamespace({ terms }: Context): string | undefined {
  const own = terms.filter(({ target }) => !target.startsWith("@") && !isWellKnown(target));
  const outer = own.filter(({ scope }) => isOutermost(scope));
  const [namespace] =
    [...groupBy(outer, ({ target }) => namespaceOf(target))].sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  return own.some(({ scope, target }) => !isOutermost(scope) && namespaceOf(target) !== namespace)
    ? namespace
    : undefined;
}

export function writtenContext(sources: readonly ParsedSource[]): WrittenContext | undefined {
  const contexts = sources.flatMap(({ context }) => context ?? []);
  if (contexts.length === 0) return undefined;
  const terms = contexts.flatMap((context) => context.terms);
  const byName = groupBy(terms, ({ name }) => name);
  return {
    names: unique(terms, ({ name }) => name).map(({ name, at }) => ({
      name,
      targets: unique((byName.get(name) ?? []).map(({ target }) => target)).sort(),
      at,
    })),
    prefixes: unique(
      contexts.flatMap(({ prefixes }) => prefixes),
      ({ name }) => name,
    ),
  };
}
