/** Where a document meets the assertions on Thing Models that Turtle can't state, for the implementation report. */
import type { Finding } from "../../base/findings/finding.js";
import { joinPointer } from "../../base/json/pointer.js";
import { visitJson } from "../../base/json/visit.js";
import { typeLinkIn } from "../rules/forms/type-link.js";
import type { Subject } from "../rules/rule.js";
import { hasPlaceholder } from "../structure/walk.js";

/** The pointer of a description's link to its model, if that model could be had and the description lacks nothing of it. */
export function checkedTypeLink(subject: Subject, findings: readonly Finding[]): string | undefined {
  const isInDoubt = findings.some(({ rule }) => rule === "tm-check-skipped" || rule.endsWith("processor-required"));
  return isInDoubt ? undefined : typeLinkIn(subject);
}

/** The pointer of the first value with a placeholder. */
export function placeholderIn({ root, layouts }: Subject): string | undefined {
  if (!layouts.isModel) return undefined;
  let pointer: string | undefined;
  visitJson(root.source, (value, steps) => {
    if (hasPlaceholder(value)) pointer ??= joinPointer("", ...steps);
    return pointer === undefined;
  });
  return pointer;
}

/** The pointer of the first placeholder that stands for a value that is no string. */
export function retypedIn({ instances, layouts }: Subject): string | undefined {
  for (const instance of layouts.isModel ? instances : []) {
    const name = instance.opaque.find((each) => {
      const { string, named, free, container } = instance.layout.members.get(each) ?? {};
      const takesText = (container === "single" || container === "oneOrArray") && Boolean(string ?? named ?? free);
      return !takesText && hasPlaceholder(instance.written(each));
    });
    if (name !== undefined) return instance.pointerTo(name);
  }
  return undefined;
}
