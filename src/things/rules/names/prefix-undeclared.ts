import type { Remedy } from "../../../base/findings/finding.js";
import { asArray, isObject } from "../../../base/json/json.js";
import { valueAt } from "../../../base/json/pointer.js";
import { didYouMean } from "../../../base/text/suggest.js";
import { quote } from "../../../base/text/wording.js";
import { withContext } from "../examples.js";
import type { Picked, Rule, Subject } from "../rule.js";
import { formerUse } from "./former-spelling.js";
import { knownNames } from "./known.js";
import { isOnName, pointerOf, type NameUse } from "./uses.js";

export const prefixUndeclared: Rule<{ prefix: string; isExcused: boolean }> = {
  id: "prefix-undeclared",
  severity: "warning",
  summary: "The prefix of a member or an `@type` is declared in `@context`.",
  note: "Reported once per prefix. A known vocabulary's terms are checked all the same. While a remote context is missing, only those are reported.",
  failing: { "saref:hasModel": "L1" },
  passing: { ...withContext({ saref: "https://saref.etsi.org/core/" }), "saref:hasModel": "L1" },
  pick(name, scope) {
    const { prefix } = name;
    if (prefix === undefined || scope.spelling.isDeclared(prefix)) return undefined;
    return { prefix, isExcused: scope.spelling.declared.has(name.name) || formerUse(scope, name) !== undefined };
  },
  check(subject, report, picked) {
    const { spelling, index } = subject;
    const seen = new Set<string>();
    // The rule for scheme names speaks of those prefixes already.
    for (const { use, fact } of picked) if (use.role === "variant" && !spelling.incomplete) seen.add(fact.prefix);
    for (const {
      use,
      fact: { prefix, isExcused },
    } of picked) {
      if (isExcused || seen.has(prefix) || isDeclaredNearby(subject, use, prefix)) continue;
      seen.add(prefix);
      const namespace = index.vocabulary(prefix)?.namespace;
      if (spelling.incomplete && !namespace) continue;
      const unless = spelling.incomplete ? ", unless the missing context does that" : "";
      const message = `The prefix ${quote(prefix)} is not declared in "@context"${unless}.${didYouMean(prefix, spelling.declared.keys())}`;
      report(pointerOf(use), message, {
        onName: isOnName(use),
        hint: `Add {${quote(prefix)}: "${namespace ?? "…"}"} to "@context".`,
        remedy: namespace === undefined ? undefined : declaring(subject, picked, prefix, namespace),
      });
    }
  },
};

/** Inside an extension, a context may also come from a term above the name, or stand in an object above it. */
function isDeclaredNearby({ spelling }: Subject, { instance, steps, role }: NameUse, prefix: string): boolean {
  if (role !== "nested") return false;
  const path = steps.slice(0, -1).map(String);
  return path
    .flatMap((step, at) => [
      spelling.scoped.get(step),
      valueAt(instance.source, [...path.slice(0, at + 1), "@context"]),
    ])
    .some((context) => asArray(context).some((map) => isObject(map) && Object.hasOwn(map, prefix)));
}

/** Safe if the document uses a term that the vocabulary has, and no missing context may mean something else by it. */
function declaring(
  { root, spelling, index }: Subject,
  picked: readonly Picked<unknown>[],
  prefix: string,
  namespace: string,
): Remedy {
  const entries = asArray(root.written("@context"));
  const map = entries.findLastIndex(isObject);
  const defined = knownNames(index).prefixed.get(prefix);
  return {
    safe: !spelling.incomplete && picked.some(({ use }) => defined?.has(use.name)),
    description: `Declare the prefix ${quote(prefix)}`,
    changes: [
      map < 0
        ? { insertIn: "/@context", index: entries.length, value: { [prefix]: namespace } }
        : { addTo: root.pointerToValue("@context", map), name: prefix, value: namespace },
    ],
  };
}
