/** What changed in the checks that only a validator makes. A stricter one breaks documents, a laxer one programs. */
import { listOf, quote } from "../../base/text/wording.js";
import type { Check } from "../model/check.js";
import type { ModelIndex } from "../model/model-index.js";
import { differ, effect, located, pair, type FoundChange, type Effect } from "./change.js";
import type { Versions } from "./values.js";

export function compareChecks({ before, after, successors }: Versions): FoundChange[] {
  const classOf = (check: Check): string => successors.get(check.class) ?? check.class;
  const by =
    (...fields: (keyof Check)[]) =>
    (check: Check): string =>
      JSON.stringify([classOf(check), ...fields.map((field) => check[field])]);
  const pairs = pair(
    statedChecks(before),
    statedChecks(after),
    by(
      "rule",
      "when",
      "then",
      "strayNames",
      "message",
      "profiles",
      "severity",
      "only",
      "member",
      "description",
      "vocabulary",
    ),
    by("rule", "when", "then", "strayNames"),
    by("rule", "message"),
    by("when", "then", "strayNames"),
    by("rule"),
  );
  return pairs.flatMap(([was, is]) => {
    const [check, index] = is ? [is, after] : [was, before];
    if (!check) return [];
    const [kind, isError] = [was && is ? "changed" : is ? "added" : "removed", check.severity === "error"] as const;
    const effects =
      was && is
        ? compareCheck(was, is)
        : is
          ? effect(`A new check (${is.severity}): ${is.message}`, isError)
          : effect(`No longer checked: ${check.message}`, false, isError);
    const classes = [index.classOf(check.class).name];
    return located(kind, check.rule, check.at, effects).map((change) => ({ ...change, classes }));
  });
}

/** Those that follow from a grammar of targets are compared as that grammar. */
function statedChecks(index: ModelIndex): Check[] {
  return index.model.checks.filter(({ at, vocabulary }) => differ(at, index.vocabulary(vocabulary)?.at));
}

function compareCheck(old: Check, now: Check): Effect[] {
  const changed = (...keys: (keyof Check)[]): boolean => keys.some((key) => differ(old[key], now[key]));
  const [wasError, isError] = [old.severity === "error", now.severity === "error"];
  const exceeds = (a: Check, b: Check): boolean =>
    b.profiles.length > 0 && (a.profiles.length === 0 || a.profiles.some((each) => !b.profiles.includes(each)));
  const where = ({ profiles }: Check): string => (profiles.length > 0 ? `under ${listOf(profiles, "or")}` : "always");
  const [wider, narrower] = [exceeds(now, old), exceeds(old, now)];
  return [
    changed("rule") ? effect(`Its rule id was ${quote(old.rule)}.`, false, true) : [],
    changed("when", "then", "strayNames", "only")
      ? effect(`It tests something else: ${now.message}`, isError, wasError)
      : [],
    changed("severity") ? effect(`Its severity is ${now.severity}, and was ${old.severity}.`, isError, wasError) : [],
    wider || narrower
      ? effect(`It applies ${where(now)}, and applied ${where(old)}.`, isError && wider, wasError && narrower)
      : [],
    changed("message") ? effect(`Its message is: ${now.message} It was: ${old.message}`) : [],
    changed("description") ? effect("Its advice changed.") : [],
    changed("member", "once") ? effect("Its findings stand in other places.") : [],
  ].flat();
}
