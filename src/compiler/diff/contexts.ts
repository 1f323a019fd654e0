/** What changed in the contexts as they are written. Other processors read those, and not the model. */
import { groupBy, unique } from "../../base/collections.js";
import { listOf } from "../../base/text/wording.js";
import type { Model, WrittenContext } from "../model/model.js";
import { differ, effect, located, pair, type FoundChange } from "./change.js";

/** `told` are the changes in the model, which need not be told a second time. */
export function compareContexts(old: Model, now: Model, told: readonly FoundChange[]): FoundChange[] {
  return [
    ...comparePrefixes(old, now),
    ...(old.written && now.written ? compareNames(old.written, now.written, told) : []),
  ];
}

function comparePrefixes(old: Model, now: Model): FoundChange[] {
  const prefixesOf = ({ written, builtInPrefixes, classes, root }: Model): WrittenContext["prefixes"] => {
    const at = classes.find(({ iri }) => iri === root)?.members.find(({ name }) => name === "@context")?.at;
    const builtIn = Object.entries(builtInPrefixes).flatMap(([name, namespace]) => (at ? { name, namespace, at } : []));
    return unique([...(written?.prefixes ?? []), ...builtIn], ({ name }) => name);
  };
  // A version that comes without its context has not lost that context's prefixes.
  const isComparable = !old.written === !now.written;
  const [had = [], has = []] = [old, now].map((model) =>
    prefixesOf(isComparable ? model : { ...model, written: undefined }),
  );
  return pair(had, has, ({ name }) => name).flatMap(([was, is]) => {
    if (!was)
      return is
        ? located("added", `${is.name}:`, is.at, effect(`The context has a new prefix, for <${is.namespace}>.`))
        : [];
    const lost = `The context has lost the prefix for <${was.namespace}>. Documents that use it have to declare it.`;
    if (!is) return located("removed", `${was.name}:`, was.at, effect(lost, true, true));
    const moved = effect(`The prefix stands for <${is.namespace}>, and stood for <${was.namespace}>.`, false, true);
    return was.namespace === is.namespace ? [] : located("changed", `${is.name}:`, is.at, moved);
  });
}

function compareNames(old: WrittenContext, now: WrittenContext, told: readonly FoundChange[]): FoundChange[] {
  const bySubject = groupBy(told, ({ subject }) => subject.replace(/^[\w-]+:/, ""));
  const isTold = (name: string, test: (change: FoundChange) => boolean): boolean =>
    bySubject.get(name)?.some(test) ?? false;
  const iris = (targets: string[]): string =>
    listOf(
      targets.map((target) => `<${target}>`),
      "or",
    );
  return pair(old.names, now.names, ({ name }) => name).flatMap(([was, is]) => {
    if (was && is) {
      const [lost, gained] = [
        was.targets.filter((each) => !is.targets.includes(each)),
        is.targets.filter((each) => !was.targets.includes(each)),
      ];
      const isExplained = isTold(
        is.name,
        ({ details }) => lost.length > 0 && lost.every((iri) => details?.iris?.includes(iri)),
      );
      if (
        !differ(was.targets, is.targets) ||
        isExplained ||
        (lost.length === 0 && isTold(is.name, ({ kind }) => kind === "added"))
      )
        return [];
      const message =
        lost.length > 0
          ? `The context maps it to ${iris(is.targets)}, and mapped it to ${iris(was.targets)}.`
          : `In some places the context now maps it to ${iris(gained)}.`;
      return located("changed", is.name, is.at, effect(message, false, true));
    }
    const only = is ?? was;
    if (!only) return [];
    const isRenamed = told.some(({ details }) => details?.formerName?.replace(/^.*:/, "") === only.name);
    if (isRenamed || isTold(only.name, ({ kind, details }) => kind !== "changed" || details?.formerName !== undefined))
      return [];
    const message = `The context ${is ? "has a new name, for" : "has lost this name for"} ${iris(only.targets)}.`;
    return located(is ? "added" : "removed", only.name, only.at, effect(message, false, !is));
  });
}
