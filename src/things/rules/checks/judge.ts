import { asArray, type Json } from "../../../base/json/json.js";
import { schemeOf } from "../../../base/uri/uri.js";
import type { Criterion } from "../../../compiler/model/check.js";
import { fitsLiteral } from "../../../compiler/model/literal-facets.js";
import type { LiteralType, Member } from "../../../compiler/model/model.js";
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
        return this.#ofValues(instance, criterion.member, criterion.types, criterion.kind === "some");
      case "holds": {
        const found = this.#ofAny(instance.held(criterion.member), criterion.part);
        if (found !== false || instance.isOpaque(criterion.member)) return found || undefined;
        return this.#absent();
      }
      default:
        return this.#ofForm(instance, criterion);
    }
  }

  /** The verdict `decisive` if one part has it, and otherwise the opposite, unless one is not known. */
  #ofParts(instance: Instance, parts: readonly Criterion[], decisive: boolean): Verdict {
    let result: Verdict = !decisive;
    for (const part of parts) {
      const verdict = this.meets(instance, part);
      if (verdict === decisive) return decisive;
      if (verdict === undefined) result = undefined;
    }
    return result;
  }

  #ofAny(instances: readonly Instance[], criterion: Criterion): Verdict {
    let result: Verdict = false;
    for (const instance of instances) {
      const verdict = this.meets(instance, criterion);
      if (verdict) return true;
      if (verdict === undefined) result = undefined;
    }
    return result;
  }

  #ofValues(instance: Instance, name: string, types: readonly LiteralType[], decisive: boolean): Verdict {
    const values = this.#values(instance, name);
    if (!values) return undefined;
    for (const value of values) if (hasType(value, types) === decisive) return decisive;
    return !decisive;
  }

  /** What a model leaves out, a description may still have. */
  #absent(): false | undefined {
    return this.#subject.layouts.isModel ? undefined : false;
  }

  /** A member's values as today's vocabulary spells them, or else its default. */
  #values(instance: Instance, name: string): Json[] | undefined {
    const written = instance.written(name);
    if (instance.isOpaque(name) || (written === undefined && this.#subject.layouts.isModel)) return undefined;
    const slot = instance.layout.slots.get(name);
    if (!slot || written === undefined) {
      const defaults = defaultsOf(instance, name);
      return defaults.length === 1 ? asArray(defaults[0]) : defaults.flatMap(asArray);
    }
    if (slot.isKeyword) return name === "@type" ? canonicalTypes(this.#subject, written) : asArray(written);
    const { formerValues, ignoresCase } = slot.member;
    const values = asArray(ignoresCase ? written : instance.data[name]);
    // A value that is wrong in itself has its finding, and may have been meant as any.
    if (!slot.named && !slot.free) for (const value of values) if (!hasType(value, slot.literals)) return undefined;
    return formerValues ? renewed(values, formerValues) : values;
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
    let result: Verdict = false;
    for (const requirement of new Set(holders.map((holder) => security.inForce(holder)))) {
      const { schemes = [], complete } = requirement ? security.schemesIn(requirement) : {};
      const found = this.#ofAny(
        schemes.map((scheme) => scheme.instance),
        part,
      );
      if (found) return true;
      if (found === undefined || !complete) result = undefined;
    }
    return result;
  }
}

function canonicalTypes({ spelling }: Subject, types: Json): Json[] {
  return asArray(types).map((type) => (typeof type === "string" ? spelling.canonical(type) : type));
}

function renewed(values: readonly Json[], formerValues: NonNullable<Member["formerValues"]>): Json[] {
  return values.map((value) => formerValues.find((each) => each.value === value)?.now ?? value);
}

function negated(verdict: Verdict): Verdict {
  return verdict === undefined ? undefined : !verdict;
}

/** The member that would select its subclass is faulty or missing. */
function isUndecided({ layout: { discriminator }, data }: Instance): boolean {
  return discriminator !== undefined && data[discriminator.name] === undefined;
}

function hasType(value: Json, types: readonly LiteralType[]): boolean {
  for (const type of types) if (fitsLiteral(value, type)) return true;
  return false;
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
