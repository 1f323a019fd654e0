import { asArray, isObject } from "../../../base/json/json.js";
import { quote } from "../../../base/text/wording.js";
import type { PreparedMember } from "../../structure/layout.js";
import { withContext } from "../examples.js";
import type { Rule } from "../rule.js";
import { pointerOf } from "./uses.js";

export const contextMissing: Rule<PreparedMember> = {
  id: "tdd-context-injection",
  severity: "error",
  summary:
    "A term of an extension that has no prefix, such as `registration`, stands in a document that names the extension's context.",
  note: "For a vocabulary that has no assertion for this, it is the warning `extension-context-missing`. A value that is plainly something else passes.",
  failing: { registration: { ttl: 60 } },
  passing: { ...withContext("https://www.w3.org/2022/wot/discovery"), registration: { ttl: 60 } },
  pick({ name, role, layout }, { spelling }) {
    const prepared = role === "unknown" && !spelling.incomplete ? layout.members.get(name) : undefined;
    return prepared?.member.needsContext && !spelling.declared.has(name) && prepared;
  },
  check({ index }, report, picked) {
    for (const { use, fact: prepared } of picked) {
      const value = use.instance.source[use.name];
      const { class: held } = prepared;
      if (
        held &&
        !asArray(value).some((item) => isObject(item) && Object.keys(item).some((name) => index.member(held, name)))
      )
        continue;
      const {
        vocabulary,
        contexts: [url] = [],
        contextRule: rule,
      } = index.vocabulary(prepared.member.vocabulary) ?? {};
      report(
        pointerOf(use),
        `${quote(use.name)} has its meaning only under the context of the ${vocabulary} vocabulary.`,
        {
          onName: true,
          hint: `Add ${url === undefined ? "that context" : quote(url)} to "@context".`,
          ...(rule === undefined ? { rule: "extension-context-missing", severity: "warning" } : { rule }),
        },
      );
    }
  },
};
