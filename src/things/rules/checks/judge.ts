import { asArray, type Json } from "../../../base/json/json.js";
import { localName } from "../../../base/rdf/namespaces.js";
import { percentDecoded, schemeOf } from "../../../base/uri/uri.js";
import type { Criterion } from "../../../compiler/model/check.js";
import { compilePattern, literalsTest } from "../../../compiler/model/literal-facets.js";
import type { Member } from "../../../compiler/model/model.js";
import { hasDefaults } from "../../interactions/binding-defaults.js";
import type { Form } from "../../interactions/thing.js";
import { defaultsOf } from "../../structure/defaults.js";
import type { Instance } from "../../structure/instance.js";
import type { Subject } from "../rule.js";

/** Undefined where the document does not show it: a value is faulty, a placeholder, or left open by a model. */
export type Verdict = boolean | undefined;

/** Holds an object of a document against a criterion. */
export type Judge = (instance: Instance, subject: Subject) => Verdict;

type ValueTest = (value: Json) => boolean;

export function judgeOf(criterion: Criterion): Judge {
  switch (criterion.kind) {
    case "all":
    case "any":
      return ofParts(criterion.parts.map(judgeOf), criterion.kind === "any");
    case "not":
      return negated(judgeOf(criterion.part));
    case "holder":
      return ofHolder(judgeOf(criterion.part));
    case "class":
      return ofClass(criterion.class);
    case "written":
      return ofWritten(criterion.member, criterion.least);
    case "some":
    case "every":
      return ofValues(criterion.member, literalsTest(criterion.types), criterion.kind === "some");
    case "holds":
      return ofHeld(criterion.member, judgeOf(criterion.part), criterion.least);
    case "scheme":
      return ofForm(({ protocol = "" }) => criterion.schemes.includes(protocol));
    case "target":
      return ofTarget(literalsTest(criterion.types));
    case "part":
      return ofPart(criterion);
    case "securedBy":
      return ofSecurity(judgeOf(criterion.part));
  }
}

/** The verdict `decisive` if one part has it, and otherwise the opposite, unless one is not known. */
function ofParts(parts: readonly Judge[], decisive: boolean): Judge {
  return (instance, subject) => {
    let result: Verdict = !decisive;
    for (const part of parts) {
      const verdict = part(instance, subject);
      if (verdict === decisive) return decisive;
      if (verdict === undefined) result = undefined;
    }
    return result;
  };
}

function negated(part: Judge): Judge {
  return (instance, subject) => {
    const verdict = part(instance, subject);
    return verdict === undefined ? undefined : !verdict;
  };
}

function ofHolder(part: Judge): Judge {
  return ({ parent }, subject) => parent !== undefined && part(parent, subject);
}

function ofClass(iri: string): Judge {
  return (instance, subject) =>
    instance.layout.classes.has(iri) ||
    isTypedAs(instance, iri, subject) ||
    (isUndecided(instance) ? undefined : false);
}

/** A class that has no terms brings no layout, and shows in `@type` alone. */
function isTypedAs({ types }: Instance, iri: string, subject: Subject): boolean {
  if (types === undefined || subject.index.vocabulary(subject.index.classOf(iri).vocabulary)?.unprefixed) return false;
  const names = canonicalTypes(subject, types);
  return subject.index.model.classes.some(
    (each) => names.includes(`${each.vocabulary}:${localName(each.iri)}`) && subject.index.isA(each.iri, iri),
  );
}

/** The member that would select its subclass is faulty or missing. */
function isUndecided({ layout: { discriminator }, data }: Instance): boolean {
  return discriminator !== undefined && data[discriminator.name] === undefined;
}

function ofWritten(name: string, least: number): Judge {
  return (instance, subject) => {
    const value = instance.written(name);
    if (value === undefined) return absent(subject);
    return least <= 1 || (instance.isOpaque(name) ? undefined : Array.isArray(value) && value.length >= least);
  };
}

/** What a model leaves out, a description may still have. */
function absent({ layouts }: Subject): false | undefined {
  return layouts.isModel ? undefined : false;
}

function ofValues(name: string, fits: ValueTest, decisive: boolean): Judge {
  return (instance, subject) => {
    const values = valuesOf(instance, name, subject);
    if (!values) return undefined;
    for (const value of values) if (fits(value) === decisive) return decisive;
    return !decisive;
  };
}

/** A member's values as today's vocabulary spells them, or else its default. */
function valuesOf(instance: Instance, name: string, subject: Subject): Json[] | undefined {
  const written = instance.written(name);
  if (instance.isOpaque(name) || (written === undefined && subject.layouts.isModel)) return undefined;
  const prepared = instance.layout.members.get(name);
  if (!prepared) return [];
  if (written === undefined)
    return hasDefaults(subject, instance, prepared.member) ? defaultsOf(instance, name).flatMap(asArray) : [];
  if (prepared.isKeyword) return name === "@type" ? canonicalTypes(subject, written) : asArray(written);
  const values = asArray(prepared.ignoresCase ? written : instance.data[name]);
  // A value that is wrong in itself has its finding, and may have been meant as any.
  if (!prepared.named && !prepared.free && !values.every(prepared.fits)) return undefined;
  return prepared.formerValues ? renewed(values, prepared.formerValues) : values;
}

function canonicalTypes({ spelling }: Subject, types: Json): Json[] {
  return asArray(types).map((type) => (typeof type === "string" ? spelling.canonical(type) : type));
}

function renewed(values: readonly Json[], formerValues: NonNullable<Member["formerValues"]>): Json[] {
  return values.map((value) => formerValues.find((each) => each.value === value)?.now ?? value);
}

function ofHeld(name: string, part: Judge, least = 1): Judge {
  return (instance, subject) => {
    const verdicts = instance.held(name).map((held) => part(held, subject));
    if (verdicts.filter(Boolean).length >= least) return true;
    // An object that is given by its IRI may be of any kind.
    const named = asArray(instance.written(name)).filter((value) => typeof value === "string" && value.includes(":"));
    const possible = verdicts.filter((verdict) => verdict !== false).length + named.length;
    return possible >= least || instance.isOpaque(name) ? undefined : absent(subject);
  };
}

function ofAny(instances: readonly Instance[], judge: Judge, subject: Subject): Verdict {
  let result: Verdict = false;
  for (const instance of instances) {
    const verdict = judge(instance, subject);
    if (verdict) return true;
    if (verdict === undefined) result = undefined;
  }
  return result;
}

/** `judge` gets only a form whose target has a URI scheme. */
function ofForm(judge: (form: Form, subject: Subject) => Verdict): Judge {
  return (instance, subject) => {
    const { thing } = subject;
    const form = thing.formAt(instance);
    if (!form) return false;
    if (form.href === undefined) return undefined;
    if (form.protocol !== undefined) return judge(form, subject);
    const isOpen = thing.root.isOpaque("base") || form.href.startsWith("{") || thing.base?.startsWith("{");
    return isOpen ? undefined : absent(subject);
  };
}

function ofTarget(fits: ValueTest): Judge {
  return ofSoundTarget((form) => fitsTarget(form, fits));
}

function ofPart({ of, types, member }: Criterion & { kind: "part" }): Judge {
  const [pattern, fits] = [compilePattern(of.pattern), types && literalsTest(types)];
  return ofSoundTarget(({ target = "", instance }, subject) => {
    // A template may become any text, the delimiters in it included.
    const part = pattern.exec(target.replace(/\{[^{}]*\}/g, "{}"))?.[1];
    if (part === undefined ? target.includes("{") : part.includes("{")) return undefined;
    const value = part ?? of.default;
    if (value === undefined) return false;
    if (fits) return fits(value) || (/^\d+$/.test(String(value)) && fits(Number(value)));
    if (member === undefined) return true;
    const spellings = [String(value), percentDecoded(String(value))];
    return valuesOf(instance, member, subject)?.some((each) => spellings.includes(String(each)));
  });
}

function ofSoundTarget(judge: (form: Form, subject: Subject) => Verdict): Judge {
  return ofForm((form, subject) => {
    const { thing } = subject;
    // These faults have a finding that says more.
    const isSpoilt =
      (thing.baseProblem && schemeOf(form.href ?? "") === undefined) || form.problem?.isInAddress === false;
    return isSpoilt ? undefined : judge(form, subject);
  });
}

/** A template's values are not known yet. The parameters that have them are passed over, and anywhere else all may fit. */
function fitsTarget({ target = "", protocol = "" }: Form, fits: ValueTest): Verdict {
  const text = protocol + target.slice(protocol.length);
  if (!text.includes("{")) return fits(text);
  const fixed = text.replace(/\{[?&][^{}]*\}/g, "");
  const cut = fixed.includes("?") ? fixed.indexOf("?") : fixed.length;
  if (fixed.slice(0, cut).includes("{")) return undefined;
  const query = fixed
    .slice(cut + 1)
    .split("&")
    .filter((parameter) => parameter !== "" && !parameter.includes("{"));
  return fits(fixed.slice(0, cut) + (query.length > 0 ? `?${query.join("&")}` : ""));
}

function ofSecurity(part: Judge): Judge {
  return (instance, subject) => {
    const { security, forms, root } = subject.thing;
    const requirements = new Set([security.inForce(instance)]);
    if (instance === root) for (const form of forms) requirements.add(security.inForce(form.instance));
    let result: Verdict = false;
    for (const requirement of requirements) {
      const { schemes = [], complete } = requirement ? security.schemesIn(requirement) : {};
      const found = ofAny(
        schemes.map((scheme) => scheme.instance),
        part,
        subject,
      );
      if (found) return true;
      if (found === undefined || !complete) result = undefined;
    }
    return result;
  };
}
