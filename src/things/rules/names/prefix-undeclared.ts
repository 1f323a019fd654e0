import type { Remedy } from "../../../base/findings/finding.js";
import { asArray, isObject } from "../../../base/json/json.js";
import { valueAt } from "../../../base/json/pointer.js";
import { didYouMean } from "../../../base/text/suggest.js";
import { quote } from "../../../base/text/wording.js";
import { withContext } from "../examples.js";
import type { Rule, Subject } from "../rule.js";
import { formerUse } from "./former-spelling.js";
import { knownNames } from "./known.js";
import { isOnName, pointerOf, type NameUse } from "./uses.js";

export const prefixUndeclared: Rule = {
  id: "prefix-undeclared",
  severity: "warning",
  summary: "The prefix of a member or an `@type` is declared in `@context`.",
  note: "Reported once per prefix. A known vocabulary's terms are checked all the same. While a remote context is missing, only those are reported.",
  failing: { "saref:hasModel": "L1" },
  passing: { ...withContext({ saref: "https://saref.etsi.org/core/" }), "saref:hasModel": "L1" },
  check(subject, report) {
    const { names, spelling, index } = subject;
    // The rule for scheme names speaks of those prefixes already.
    const seen = new Set(
      spelling.incomplete ? [] : names.filter(({ role }) => role === "variant").map(({ prefix }) => prefix),
    );
    for (const use of names) {
      const { prefix } = use;
      if (prefix === undefined || seen.has(prefix) || spelling.isDeclared(prefix) || spelling.declared.has(use.name))
        continue;
      if (formerUse(subject, use) || isDeclaredNearby(subject, use, prefix)) continue;
      seen.add(prefix);
      const namespace = index.vocabulary(prefix)?.namespace;
      if (spelling.incomplete && !namespace) continue;
      const unless = spelling.incomplete ? ", unless the missing context does that" : "";
      const message = `The prefix ${quote(prefix)} is not declared in "@context"${unless}.${didYouMean(prefix, spelling.declared.keys())}`;
      report(pointerOf(use), message, {
        onName: isOnName(use),
        hint: `Add {${quote(prefix)}: "${namespace ?? "…"}"} to "@context".`,
        remedy: namespace === undefined ? undefined : declaring(subject, prefix, namespace),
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
function declaring({ root, names, spelling, index }: Subject, prefix: string, namespace: string): Remedy {
  const entries = asArray(root.written("@context"));
  const map = entries.findLastIndex(isObject);
  const defined = knownNames(index).prefixed.get(prefix);
  return {
    safe: !spelling.incomplete && names.some(({ name }) => defined?.has(name)),
    description: `Declare the prefix ${quote(prefix)}`,
    changes: [
      map < 0
        ? { insertIn: "/@context", index: entries.length, value: { [prefix]: namespace } }
        : { addTo: root.pointerToValue("@context", map), name: prefix, value: namespace },
    ],
  };
}
