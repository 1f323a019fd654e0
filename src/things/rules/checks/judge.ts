import { asArray, type Json } from "../../../base/json/json.js";
import { schemeOf } from "../../../base/uri/uri.js";
import type { Criterion } from "../../../compiler/model/check.js";
import { fitsLiteral } from "../../../compiler/model/literal-facets.js";
import type { LiteralType } from "../../../compiler/model/model.js";
import { Form } from "../../interactions/thing.js";
import { defaultsOf } from "../../structure/defaults.js";
import { Instance } from "../../structure/instance.js";
import type { Subject } from "../rule.js";

/** Undefined where the document does not show it: a value is faulty, a placeholder, or left open by a model. */
export type Verdict = boolean | undefined;

/** Holds the objects of one document against the criteria of checks. */
export class Judge {
  readonly #subject: Subject;

  constructor(subject: Subject) {
    this.#subject = subject;
  }

  meets(instance: Instance, criterion: Criterion): Verdict {
    switch (criterion.kind) {
      case "all":
      case "any":
        return this.#ofParts(instance, criterion.parts, criterion.kind === "any");
      case "not":
        return negated(this.meets(instance, criterion.part));
      case "holder":
        return instance.parent !== undefined && this.meets(instance.parent, criterion.part);
      case "class":
        return instance.layout.classes.has(criterion.class) || (isUndecided(instance) ? undefined : false);
      case "written": {
        const value = instance.written(criterion.member);
        if (value === undefined) return this.#absent();
        return (
          criterion.least <= 1 ||
          (instance.isOpaque(criterion.member) ? undefined : asArray(value).length >= criterion.least)
        );
      }
      case "some":
      case "every":
        return this.#values(instance, criterion.member)?.[criterion.kind]((value) => hasType(value, criterion.types));
      case "holds": {
        const found = settle(instance.held(criterion.member), true, (child) => this.meets(child, criterion.part));
        if (found !== false || instance.isOpaque(criterion.member)) return found || undefined;
        return this.#absent();
      }
      default:
        return this.#ofForm(instance, criterion);
    }
  }

  /** As `settle`, which would make a function for every object that is asked. */
  #ofParts(instance: Instance, parts: readonly Criterion[], decisive: boolean): Verdict {
    let result: Verdict = !decisive;
    for (const part of parts) {
      const verdict = this.meets(instance, part);
      if (verdict === decisive) return decisive;
      if (verdict === undefined) result = undefined;
    }
    return result;
  }

  /** What a model leaves out, a description may still have. */
  #absent(): false | undefined {
    return this.#subject.layouts.isModel ? undefined : false;
  }

  /** A member's values as today's vocabulary spells them, or else its default. */
  #values(instance: Instance, name: string): Json[] | undefined {
    const [slot, written] = [instance.layout.slots.get(name), instance.written(name)];
    if (instance.isOpaque(name) || (written === undefined && this.#subject.layouts.isModel)) return undefined;
    if (!slot || written === undefined) return defaultsOf(instance, name).flatMap((value) => asArray(value));
    const { types, formerValues, ignoresCase } = slot.member;
    if (slot.isKeyword)
      return asArray(written).map((value) =>
        name === "@type" && typeof value === "string" ? this.#subject.spelling.canonical(value) : value,
      );
    const values = asArray(ignoresCase ? written : instance.data[name]);
    // A value that is wrong in itself has its finding, and may have been meant as any.
    const isWrong = (value: Json): boolean =>
      !slot.named &&
      !slot.free &&
      !hasType(
        value,
        types.filter((type) => type.kind === "literal"),
      );
    if (values.some(isWrong)) return undefined;
    return formerValues
      ? values.map((value) => formerValues.find((each) => each.value === value)?.now ?? value)
      : values;
  }

  #ofForm(instance: Instance, criterion: Criterion & { kind: "scheme" | "target" | "securedBy" }): Verdict {
    const { thing } = this.#subject;
    if (criterion.kind === "securedBy") return this.#securedBy(instance, criterion.part);
    const form = thing.formAt(instance);
    if (!form) return false;
    if (form.href === undefined) return undefined;
    if (form.protocol === undefined)
      return thing.root.isOpaque("base") || form.href.startsWith("{") || thing.base?.startsWith("{")
        ? undefined
        : this.#absent();
    if (criterion.kind === "scheme") return criterion.schemes.includes(form.protocol);
    // These faults have a finding that says more.
    const isSpoilt = (thing.baseProblem && schemeOf(form.href) === undefined) || form.problem?.isInAddress === false;
    return isSpoilt ? undefined : fitsTarget(form, criterion.types);
  }

  #securedBy(instance: Instance, part: Criterion): Verdict {
    const { security, forms, root } = this.#subject.thing;
    const holders = instance === root ? [root, ...forms.map((form) => form.instance)] : [instance];
    return settle([...new Set(holders.map((holder) => security.inForce(holder)))], true, (requirement) => {
      if (!requirement) return undefined;
      const { schemes, complete } = security.schemesIn(requirement);
      const found = settle(schemes, true, (scheme) => this.meets(scheme.instance, part));
      return found === false && !complete ? undefined : found;
    });
  }
}

/** The verdict `decisive` if one item has it, and otherwise the opposite, unless one is not known. */
function settle<T>(items: readonly T[], decisive: boolean, judge: (item: T) => Verdict): Verdict {
  let result: Verdict = !decisive;
  for (const item of items) {
    const verdict = judge(item);
    if (verdict === decisive) return decisive;
    if (verdict === undefined) result = undefined;
  }
  return result;
}

function negated(verdict: Verdict): Verdict {
  return verdict === undefined ? undefined : !verdict;
}

/** The member that would select its subclass is faulty or missing. */
function isUndecided({ layout: { discriminator }, data }: Instance): boolean {
  return discriminator !== undefined && data[discriminator.name] === undefined;
}

function hasType(value: Json, types: readonly LiteralType[]): boolean {
  return types.some((type) => fitsLiteral(value, type));
}

/** A template's values are not known yet. The parameters that have them are passed over, and anywhere else all may fit. */
function fitsTarget({ target = "", protocol = "" }: Form, types: readonly LiteralType[]): Verdict {
  const text = protocol + target.slice(protocol.length);
  if (!text.includes("{")) return hasType(text, types);
  const fixed = text.replace(/\{[?&][^{}]*\}/g, "");
  const cut = fixed.includes("?") ? fixed.indexOf("?") : fixed.length;
  if (fixed.slice(0, cut).includes("{")) return undefined;
  const query = fixed
    .slice(cut + 1)
    .split("&")
    .filter((parameter) => parameter !== "" && !parameter.includes("{"));
  return hasType(fixed.slice(0, cut) + (query.length > 0 ? `?${query.join("&")}` : ""), types);
}
