import { nearest } from "../../../base/text/suggest.js";
import { quote } from "../../../base/text/wording.js";
import { suggestValue } from "../../structure/remedies.js";
import { withProperty } from "../examples.js";
import { membersWhere, takes } from "../members-where.js";
import type { Rule } from "../rule.js";

export const valueMisspelt: Rule = {
  id: "value-misspelt",
  severity: "warning",
  summary: "A value of a term with an open list is not a near miss of a listed one.",
  note: "Values with digits, such as `ES384`, differ by little on purpose, and are compared by case alone.",
  failing: withProperty({}, { subprotocol: "longPoll" }),
  passing: withProperty({}, { subprotocol: "longpoll" }),
  needs: (model) => eachOpenList.names(model),
  check(subject, report) {
    eachOpenList(subject, (instance, { name, string }) => {
      const value = instance.string(name);
      if (value === undefined || string?.examples?.includes(value) || string?.otherValues?.includes(value)) return;
      const listed = [...(string?.examples ?? []), ...(string?.otherValues ?? [])].map(String);
      // Of two guesses, a letter left out is the likelier.
      const meant =
        listed.find((each) => each.toLowerCase() === value.toLowerCase()) ??
        listed
          .toSorted((a, b) => b.length - a.length)
          .find((each) => value.length === 3 && (each.slice(0, -1) === value || isTypo(value, each)));
      const guess = meant ?? (/[\d/]/.test(value) ? undefined : nearest(value, listed));
      if (guess !== undefined)
        report(
          instance.pointerTo(name),
          `${quote(value)} is not a usual value of ${quote(name)}. Did you mean ${quote(guess)}?`,
          { remedy: suggestValue(guess) },
        );
    });
  },
};

const eachOpenList = membersWhere(takes(({ examples }) => examples !== undefined));

/** Three letters are too few for a guess, unless they are capitals, as in a method, and one is wrong or two are swapped. */
function isTypo(value: string, listed: string): boolean {
  return /^[A-Z]+$/.test(value) && nearest(`${value}_`, [`${listed}_`]) !== undefined;
}
