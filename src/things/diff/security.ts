/** Changes to what a consumer needs in order to be let in. */
import { unique } from "../../base/collections.js";
import { isSameJson, type Json } from "../../base/json/json.js";
import { stepsOf } from "../../base/json/pointer.js";
import { listOf, quote } from "../../base/text/wording.js";
import { Implication } from "../interactions/implication.js";
import { isOpen, type Requirement } from "../interactions/security.js";
import type { Instance } from "../structure/instance.js";
import { both, type Both, type Difference, type ThingVersions } from "./difference.js";
import type { ThingVersion } from "./version.js";

/** What only describes a scheme. Scopes are compared by form. */
const APART = /^(@type|descriptions?|scopes)$/;

/** The settings in which two schemes differ. */
function differing(one: Instance, other: Instance): string[] {
  const names = unique(
    [one, other].flatMap(({ data, opaque, unknown }) => [...Object.keys(data), ...opaque, ...unknown]),
  );
  return names.filter((name) => !APART.test(name) && !isSameJson(one.written(name), other.written(name)));
}

/** Compares the security in force on two forms, or on two roots. */
export function compareSecurity(versions: ThingVersions, holders: Both<Instance>): Difference[] {
  const [old, now] = [inForce(versions[0], holders[0]), inForce(versions[1], holders[1])];
  const found = (
    verdict: Difference["verdict"],
    message: string,
    steps = [old.steps, now.steps] as const,
  ): Difference[] => [{ kind: "changed", verdict, steps, message }];
  const implication = new Implication(
    (held, asked) => differing(held, asked).length === 0,
    (steps) => versions[1].thing.spend(steps),
  );
  const change = `The security is ${now.label}, and was ${old.label}.`;
  if (!old.isKnown || !now.isKnown || !old.requirement || !now.requirement) {
    if (old.label === now.label && isSameJson(old.open, now.open)) return [];
    return found(now.requirement && isOpen(now.requirement) ? "safe" : "undecided", change);
  }
  if (implication.holds(old.requirement, now.requirement)) {
    const isLess = !implication.holds(now.requirement, old.requirement);
    return [
      ...(isLess ? found("safe", `${change} That asks for less.`) : []),
      ...compareScopes(holders, [old.schemes, now.schemes]),
    ];
  }
  const settings = now.schemes.flatMap((scheme) => {
    const rivals = old.schemes.filter((each) => each.string("scheme") === scheme.string("scheme"));
    const [was] = rivals.some((each) => differing(each, scheme).length === 0) ? [] : rivals;
    return was ? differing(was, scheme).map((name) => ({ name, schemes: [was, scheme] as const })) : [];
  });
  const refusal = "A consumer with the old credentials can be refused.";
  if (old.label !== now.label || settings.length === 0) return found("breaks", `${change} ${refusal}`);
  // A setting's value is not quoted, since authors leave secrets in schemes.
  return settings.flatMap(({ name, schemes }) =>
    found(
      "breaks",
      `${quote(name)} of the scheme has changed. ${refusal}`,
      both(schemes, (each) => stepsOf(each.pointerTo(name))),
    ),
  );
}

/** A form that names no scopes may need any that its schemes have. */
function compareScopes(holders: Both<Instance>, schemes: Both<Instance[]>): Difference[] {
  const needed = (holder: Instance, around: Instance[]): { scopes: string[]; steps: string[] } => {
    const sources = (holder.strings("scopes").length > 0 ? [holder] : around).filter(
      (each) => each.strings("scopes").length > 0,
    );
    return {
      scopes: unique(sources.flatMap((each) => each.strings("scopes"))),
      steps: stepsOf((sources[0] ?? around[0] ?? holder).pointerTo("scopes")),
    };
  };
  const [old, now] = [needed(holders[0], schemes[0]), needed(holders[1], schemes[1])];
  const beyond = (one: typeof old, other: typeof old): string =>
    listOf(one.scopes.filter((scope) => !other.scopes.includes(scope)).map(quote), "and");
  const [gained, lost, steps] = [beyond(now, old), beyond(old, now), [old.steps, now.steps] as const];
  if (gained)
    return [
      {
        kind: "changed",
        verdict: "breaks",
        steps,
        message: `The scopes now include ${gained}, which a consumer's token may lack.`,
      },
    ];
  return lost ? [{ kind: "changed", verdict: "safe", steps, message: `The scopes no longer include ${lost}.` }] : [];
}

interface InForce {
  requirement?: Requirement;
  schemes: Instance[];
  /** Each name is defined, and no placeholder hides a scheme. */
  isKnown: boolean;
  /** What is written, where that is all that is known. */
  open?: Json;
  label: string;
  steps: string[];
}

function inForce({ thing, root }: ThingVersion, form: Instance): InForce {
  const holder = form.written("security") === undefined ? root : form;
  const [requirement, steps] = [thing.security.inForce(form), stepsOf(holder.pointerTo("security"))];
  if (!requirement) return { schemes: [], isKnown: false, label: "not stated", steps };
  const { schemes: parts, complete } = thing.security.schemesIn(requirement);
  const schemes = parts.map(({ instance }) => instance);
  const written = holder.written("security") ?? null;
  const names = unique(schemes.map((each) => quote(each.string("scheme") ?? ""))).sort();
  const label = complete ? listOf(names, requirement.kind === "oneOf" ? "or" : "and") : quote(written);
  return {
    requirement,
    schemes,
    isKnown: complete,
    open: complete ? undefined : (root.written("securityDefinitions") ?? null),
    label,
    steps,
  };
}
