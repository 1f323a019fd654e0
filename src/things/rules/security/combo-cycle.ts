import { quote } from "../../../base/text/wording.js";
import type { Rule } from "../rule.js";

export const comboCycle: Rule = {
  id: "security-combo-cycle",
  severity: "error",
  summary: "No combo contains itself, directly or through others.",
  note: "The tables say that a combo names other definitions.",
  failing: { securityDefinitions: { both: { scheme: "combo", allOf: ["open", "both"] } } },
  passing: { securityDefinitions: { login: { scheme: "basic" }, both: { scheme: "combo", allOf: ["open", "login"] } } },
  hint: "Take one of these names out, so that the chain ends.",
  needs: ["oneOf", "allOf"],
  check({ thing: { security } }, report) {
    for (const [name, { data }] of security.definitions) if (data.scheme === "combo") security.named(name);
    for (const { chain, pointer } of security.cycles)
      report(pointer, `The combo contains itself: ${chain.map(quote).join(" → ")}.`);
  },
};
