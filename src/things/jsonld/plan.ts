import { cached } from "../../base/collections.js";
import type { Json } from "../../base/json/json.js";
import { isAbsoluteIri, Unsupported, type ActiveContext } from "./active-context.js";
import { LANG_STRING, literal, nativeLiteral, reference, XSD_STRING, type Term } from "./graph.js";

/** What a member's name means in one context, worked out once. */
export interface MemberPlan {
  /** An IRI, `@id` or `@type`. Null if the member is dropped. */
  predicate: string | null;
  kind: "values" | "json" | "languages" | "keys";
  /** The contexts of its strings and of its objects. */
  scalars: ActiveContext;
  objects: ActiveContext;
  objectPlans: Map<string, MemberPlan>;
  /** How its strings and numbers are read. */
  type: string | undefined;
  language: string | undefined;
  /** For a map, the plan of its keys. */
  key: MemberPlan | undefined;
}

const plans = new WeakMap<ActiveContext, Map<string, MemberPlan>>();

export function plansOf(context: ActiveContext): Map<string, MemberPlan> {
  return cached(plans, context, () => new Map<string, MemberPlan>());
}

const MOST_PLANS = 1000;

export function planFor(name: string, context: ActiveContext, known: Map<string, MemberPlan>): MemberPlan {
  const iri = context.expand(name, true);
  if (iri?.startsWith("_:") || (iri !== null && /^@[a-zA-Z]+$/.test(iri) && iri !== "@id" && iri !== "@type"))
    throw new Unsupported(name);
  const term = context.terms.get(name);
  // Like jsonld.js, look the term up again once its own context is applied.
  const scalars = context.scoped(term?.context);
  const inner = scalars.terms.get(name);
  const objects = scalars.scoped(inner?.context);
  const plan: MemberPlan = {
    predicate: iri !== null && (iri === "@id" || iri === "@type" || isAbsoluteIri(iri)) ? iri : null,
    kind:
      term?.container === "@language"
        ? "languages"
        : term?.container === "@index"
          ? "keys"
          : term?.type === "@json"
            ? "json"
            : "values",
    scalars,
    objects,
    objectPlans: plansOf(objects),
    ...readingOf(name, scalars),
    key: undefined,
  };
  if (plan.type === "@json" ? plan.kind !== "json" : plan.type?.endsWith("#double")) throw new Unsupported(name);
  if (plan.kind === "keys") {
    const predicate = inner?.index === undefined ? null : context.expand(inner.index, true);
    if (!inner?.index || predicate === null || !isAbsoluteIri(predicate)) throw new Unsupported(name);
    plan.key = { ...plan, predicate: predicate, ...readingOf(inner.index, scalars) };
  }
  // Documents bring names without end, and a context lasts as long as the validator.
  if (term ?? known.size < MOST_PLANS) known.set(name, plan);
  return plan;
}

function readingOf(name: string, context: ActiveContext): Pick<MemberPlan, "type" | "language"> {
  const term = context.terms.get(name);
  return { type: term?.type, language: term?.language === undefined ? context.language : (term.language ?? undefined) };
}

/** Whether a member's strings are read as IRIs. */
export function takesReferences({ type }: MemberPlan): boolean {
  return type === "@id" || type === "@vocab";
}

/** What a string, number or boolean of a member stands for. Undefined for a relative IRI, which makes no triple. */
export function scalarTerm(plan: MemberPlan, value: string | number | boolean): Term | undefined {
  const { type, language } = plan;
  if (typeof value !== "string") return nativeLiteral(value, takesReferences(plan) ? undefined : type);
  if (type === undefined)
    return language === undefined ? literal(value, XSD_STRING) : literal(value, LANG_STRING, language);
  return takesReferences(plan) ? referenceTo(value, plan.scalars, type === "@vocab") : literal(value, type);
}

/** The same for a value of `@type`. */
export function typeTerm(type: Json, context: ActiveContext): Term | undefined {
  if (typeof type !== "string" || context.terms.get(type)?.context) throw new Unsupported("@type");
  return referenceTo(type, context, true);
}

/** An entry of a language map. */
export function languageTerm(tag: string, text: Json | undefined, context: ActiveContext): Term {
  if (typeof text !== "string" || tag === "" || context.expand(tag, true) === "@none") throw new Unsupported(tag);
  return literal(text, LANG_STRING, tag.toLowerCase());
}

function referenceTo(value: string, context: ActiveContext, vocab: boolean): Term | undefined {
  const term = vocab ? context.terms.get(value) : undefined;
  const iri = term ? term.iri : context.expand(value, vocab);
  if (iri === null || iri.startsWith("@") || iri.startsWith("_:")) throw new Unsupported(value);
  return (term ?? isAbsoluteIri(iri)) ? reference(iri) : undefined;
}
