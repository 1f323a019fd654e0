import { didYouMean } from "../../base/suggest.js";
import { quote } from "../../base/wording.js";
import { withProperty } from "../examples.js";
import { membersWhere } from "../members.js";
import type { Rule } from "../rule.js";

export const valueMisspelt: Rule = {
  id: "value-misspelt",
  severity: "warning",
  summary: "A value of a term with an open list is not a near miss of a listed one.",
  note: "Values with digits, such as `ES384`, differ by little on purpose, and are compared by case alone.",
  failing: withProperty({}, { subprotocol: "longPoll" }),
  passing: withProperty({}, { subprotocol: "longpoll" }),
  check({ instances }, report) {
    for (const instance of instances) {
      for (const { member, string } of withOpenList(instance.layout)) {
        const value = instance.string(member.name);
        if (value === undefined || string?.examples?.includes(value) || string?.otherValues?.includes(value)) continue;
        const listed = [...(string?.examples ?? []), ...(string?.otherValues ?? [])].map(String);
        const candidates =
          /[\d/]/.test(value) || value.length < 4
            ? listed.filter((each) => each.toLowerCase() === value.toLowerCase() || each.startsWith(value))
            : listed;
        const suggestion =
          didYouMean(value, candidates) ||
          (value.length === 3 && candidates.length === 1 ? ` Did you mean ${quote(candidates.join(""))}?` : "");
        if (suggestion)
          report(
            instance.pointerTo(member.name),
            `${quote(value)} is not a usual value of ${quote(member.name)}.${suggestion}`,
          );
      }
    }
  },
};

const withOpenList = membersWhere(({ string }) => string?.examples !== undefined);
