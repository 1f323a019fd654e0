import type { Fault, Remedy } from "../../base/findings/finding.js";
import { Quota } from "../../base/findings/quota.js";
import { joinPointer } from "../../base/json/pointer.js";
import { visitJson } from "../../base/json/visit.js";
import { didYouMean } from "../../base/text/suggest.js";
import { quote } from "../../base/text/wording.js";
import { fitsFacets } from "../../compiler/model/literal-facets.js";
import type { Setup } from "../setup/setup.js";
import type { Instance } from "../structure/instance.js";
import { hasPlaceholder, type Structure } from "../structure/walk.js";
import {
  affordancePointers,
  findMarks,
  instanceAt,
  isAllowed,
  mandatoryMember,
  optionalByDraft,
  selectionsOf,
  type Mark,
  type Selection,
} from "./marks.js";

const UNRESOLVED = "tm-tmOptional-resolver";

/** What only a Thing Model can get wrong. With `incomplete`, it may inherit more than is known. */
export function* checkModel(setup: Setup, structure: Structure, incomplete: boolean): Generator<Fault> {
  const { root } = structure;
  yield* placeholderFaults(root);
  yield* linkFaults(root);

  const marks = findMarks(structure);
  for (const mark of marks) yield* markFaults(mark, structure);
  const affordances = marks.length > 0 ? affordancePointers(root.source).slice(0, 200) : [];
  const quota = new Quota(setup.limits.findings);
  for (const selection of selectionsOf(root.source, marks.filter(isAllowed), setup.limits)) {
    const type = selection.mark.member.types.find((each) => each.kind === "literal");
    // The shapes speak of a selector that is not well formed.
    if (hasPlaceholder(selection.selector) || (type && !fitsFacets(selection.selector, type))) continue;
    const isDead = !selection.targets?.length && !(incomplete && selection.targets);
    if (isDead && quota.admits("error", UNRESOLVED)) yield selectsNothing(selection, affordances);
    yield* mandatoryTargets(setup, selection, structure);
  }

  if (root.written("tm:required") !== undefined) {
    const optional = optionalByDraft(root.source);
    const instead =
      optional.length > 0
        ? `Replace it with "tm:optional": ${JSON.stringify(optional)}.`
        : 'Remove it: all affordances are required, so "tm:optional" would be [].';
    const message = `"tm:required" is from a draft, and the Recommendation lists the optional affordances instead. ${instead}`;
    yield {
      severity: "warning",
      rule: "tm-tmOptional",
      message,
      pointer: root.pointerTo("tm:required"),
      onName: true,
      remedy: optionalInstead(root, optional, incomplete),
    };
  }
}

/** Safe if each entry names an affordance, and all affordances are known, so that the two lists say the same. */
function optionalInstead(root: Instance, optional: string[], incomplete: boolean): Remedy | undefined {
  const [pointer, required] = [root.pointerTo("tm:required"), root.written("tm:required")];
  if (root.written("tm:optional") !== undefined || !Array.isArray(required)) return undefined;
  const isExact = affordancePointers(root.source).length - optional.length === new Set(required).size;
  return {
    safe: isExact && !incomplete,
    description: 'List the optional affordances in place of "tm:required"',
    changes:
      optional.length > 0
        ? [
            { rename: pointer, to: "tm:optional" },
            { replace: pointer, with: optional },
          ]
        : [{ remove: pointer }],
  };
}

function placeholderFaults(root: Instance): Fault[] {
  const faults: Fault[] = [];
  visitJson(root.source, (value, steps) => {
    const name = steps[steps.length - 1];
    if (hasPlaceholder(name)) {
      const message = `A placeholder may stand in a value, but not in a name such as ${quote(name ?? "")}.`;
      faults.push({
        severity: "error",
        rule: "tm-placeholder-value",
        message,
        pointer: joinPointer("", ...steps),
        onName: true,
        hint: "Give the member a fixed name.",
      });
    } else if (typeof value === "string" && value.includes("{{") && !hasPlaceholder(value)) {
      const message = "This is no placeholder: one has a name in printable ASCII between {{ and }}.";
      faults.push({ severity: "warning", rule: "tm-placeholder", message, pointer: joinPointer("", ...steps) });
    }
    return true;
  });
  return faults;
}

function* linkFaults(root: Instance): Generator<Fault> {
  const names = new Set<string>();
  for (const link of root.held("links")) {
    const [rel = "", name] = [link.string("rel"), link.string("instanceName")];
    const suggestion = /^tm:(extends|submodel)$/.test(rel)
      ? ""
      : didYouMean(rel.startsWith("tm:") ? rel : `tm:${rel}`, ["tm:extends", "tm:submodel"]);
    const meant = /^(extends|submodel)$/.test(rel) ? ` Did you mean "tm:${rel}"?` : suggestion;
    if (meant)
      yield {
        severity: "warning",
        rule: "value-misspelt",
        message: `The relation ${quote(rel)} has no effect on a model.${meant}`,
        pointer: link.pointerTo("rel"),
      };
    if (name !== undefined && names.size === names.add(name).size) {
      const message = `Another submodel is called ${quote(name)} already.`;
      yield {
        severity: "warning",
        rule: "tm-compose-instanceName",
        message,
        pointer: link.pointerTo("instanceName"),
        hint: "Give each a name of its own.",
      };
    }
  }
}

function* markFaults(mark: Mark, structure: Structure): Generator<Fault> {
  const { member, holder, name, value } = mark;
  const [{ rule }, pointer] = [member, joinPointer("", ...holder, name)];
  if (!isAllowed(mark))
    yield {
      severity: "error",
      rule,
      message: `${quote(name)} must stand at the top level.`,
      pointer,
      onName: true,
      hint: "Move it there, with pointers from the root.",
    };
  // In an instance, the walk has checked its type.
  else if (
    !instanceAt(structure, holder) &&
    !hasPlaceholder(value) &&
    !(Array.isArray(value) && value.every((item) => typeof item === "string"))
  ) {
    yield { severity: "error", rule, message: `${quote(name)} must be an array of strings.`, pointer };
  }
}

function selectsNothing({ mark, selector, pointer, targets }: Selection, affordances: string[]): Fault {
  const fault = { severity: "error", rule: UNRESOLVED, pointer } as const;
  if (!targets)
    return {
      ...fault,
      message: `${quote(selector)} is not a JSONPath of names, indexes and *.`,
      hint: "Filters, slices and .. are not supported.",
    };
  const suggestion = didYouMean(selector, affordances);
  const what = mark.member.marks?.anyMember ? "nothing" : "no affordance";
  return {
    ...fault,
    message: `${quote(selector)} selects ${what} in this model.${suggestion}`,
    hint: `Correct it, or take it out of ${quote(mark.name)}.`,
  };
}

function* mandatoryTargets(
  setup: Setup,
  { mark, targets = [], pointer }: Selection,
  structure: Structure,
): Generator<Fault> {
  for (const steps of targets) {
    const member = mandatoryMember(setup, structure, steps);
    if (!member) continue;
    const isRemoved = mark.member.marks?.as === "removed";
    const message = `${quote(member.name)} can't be ${isRemoved ? "removed" : "left out"}: a Thing Description must have it.`;
    yield {
      severity: isRemoved ? "error" : "warning",
      rule: "tm-td-generation-inconsistencies",
      message,
      pointer,
      hint: `Take it out of ${quote(mark.name)}.`,
    };
  }
}
