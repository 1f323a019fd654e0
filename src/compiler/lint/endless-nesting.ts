import { findingAt, type Finding } from "../../base/findings/finding.js";
import { quote } from "../../base/text/wording.js";
import { classesOf, isRequired, ModelIndex } from "../model/model-index.js";
import type { Member, Model } from "../model/model.js";

/** Finds mandatory terms that lead back to their own class. RDF can close such a loop, and a JSON document can't. */
export function checkEndlessNesting(model: Model): Finding[] {
  const index = ModelIndex.of(model);
  const needsObject = (member: Member): boolean =>
    isRequired(member) && member.types.length === 1 && (member.container === "single" || (member.minItems ?? 0) > 0);
  const steps = (iri: string): [Member, string][] =>
    index
      .members(iri)
      .flatMap((member) =>
        (needsObject(member) ? classesOf(member) : []).map((held): [Member, string] => [member, held]),
      );

  const findings: Finding[] = [];
  const finished = new Set<string>();
  for (const { iri } of model.classes) {
    const open = new Set([iri]);
    const path = finished.has(iri) ? [] : [{ iri, left: steps(iri) }];
    for (let last = path.at(-1); last; last = path.at(-1)) {
      const [member, held] = last.left.pop() ?? [];
      if (!member || !held) {
        finished.add(last.iri);
        path.pop();
      } else if (finished.has(held)) continue;
      else if (open.has(held)) {
        const message = `Through ${quote(member.name)}, every ${index.classOf(held).name} has to hold another, so no document can end.`;
        findings.push(findingAt(member.at, "error", "ontology-contradiction", message));
      } else {
        open.add(held);
        path.push({ iri: held, left: steps(held) });
      }
    }
  }
  return findings;
}
