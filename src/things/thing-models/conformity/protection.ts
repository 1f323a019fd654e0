import { cached, groupBy, unique } from "../../../base/collections.js";
import { canonicalJson, type JsonObject } from "../../../base/json/json.js";
import { listOf, quote } from "../../../base/text/wording.js";
import { Security, type Requirement, type Scheme } from "../../interactions/security.js";
import type { Setup } from "../../setup/setup.js";
import { valueOrDefault } from "../../structure/defaults.js";
import type { Instance } from "../../structure/instance.js";
import { hasPlaceholder } from "../../structure/walk.js";
import type { Budget } from "../budget.js";
import { structureOf } from "../marks.js";

export const SECURITY_CHANGED = "tm-security-changed";

/** The security in force on a form, or on the root. */
export interface Guard {
  holder: Instance;
  requirement: Requirement;
}

/** A guard that does not demand all that was demanded before. */
export interface Lapse extends Guard {
  /** The schemes are the same, and their settings are not. */
  isSetting: boolean;
  /** A clause: `from "apikey" to "nosec"`. */
  change: string;
}

/** What only describes a scheme. */
const DESCRIPTIVE = /^(@type|descriptions?)$/;

/** The security in force in one model or description, for comparing it with that of another. */
export class Protection {
  readonly #root: Instance;
  readonly #security: Security;
  readonly #budget: Budget;
  readonly #forms: Map<string, Instance[]>;
  readonly #open = new Map<Requirement, boolean>();
  readonly #met = [false, true].map(() => new Map<Requirement, Map<Requirement, boolean>>());

  constructor(setup: Setup, json: JsonObject, budget: Budget) {
    const structure = structureOf(setup, json);
    budget.spend(structure.instances.length >> 2);
    this.#root = structure.root;
    this.#budget = budget;
    this.#security = new Security(structure, setup.limits, (steps) => budget.spend(steps));
    const forms = structure.instances.filter(({ member }) => member === "forms");
    this.#forms = groupBy(forms, ({ parent }) => parent?.pointer ?? "");
  }

  /** The root's own. */
  get general(): Guard[] {
    return this.#guards([this.#root]);
  }

  /** The pointers of the affordances that have forms, and the empty one if the root has. */
  get places(): string[] {
    return [...this.#forms.keys()];
  }

  /** Those of the forms of an affordance, or the root's if it has none. */
  at(pointer: string): Guard[] {
    return this.#guards(this.#forms.get(pointer) ?? [this.#root]);
  }

  /** Whether a client gets by with no credentials. */
  isOpen(requirement: Requirement): boolean {
    return cached(this.#open, requirement, () => {
      if (requirement.kind === "unknown") return false;
      if (requirement.kind === "scheme") return requirement.instance.string("scheme") === "nosec";
      return requirement.parts[requirement.kind === "allOf" ? "every" : "some"]((part) => this.isOpen(part));
    });
  }

  schemesIn(requirement: Requirement): Scheme[] {
    return this.#security.schemesIn(requirement).schemes;
  }

  /** The schemes of some guards, in words. */
  describe(guards: readonly Guard[]): string {
    const schemes = guards.flatMap(({ requirement }) => this.schemesIn(requirement));
    const names = unique(schemes.map(({ instance }) => quote(instance.string("scheme") ?? "")));
    return listOf(names, guards.length === 1 && guards[0]?.requirement.kind === "allOf" ? "and" : "or");
  }

  /** Those of the guards `now` that let in a client that each of the guards `before` kept out. */
  lapses(now: readonly Guard[], before: readonly Guard[]): Lapse[] {
    if (before.length === 0) return [];
    return now.flatMap((guard) => {
      const meets = (exactly: boolean): boolean =>
        before.some(({ requirement }) => this.#meets(guard.requirement, requirement, exactly));
      if (meets(true)) return [];
      const [isSetting, was] = [meets(false), this.describe(before)];
      const change = isSetting ? `to other settings of ${was}` : `from ${was} to ${this.describe([guard])}`;
      return [{ ...guard, isSetting, change }];
    });
  }

  #guards(holders: readonly Instance[]): Guard[] {
    return holders.flatMap((holder) => {
      const requirement = this.#security.inForce(holder);
      return requirement ? [{ holder, requirement }] : [];
    });
  }

  /** Whether whoever satisfies `now` satisfies `before`. What is unknown has a finding of its own, or is left open. */
  #meets(now: Requirement, before: Requirement, exactly: boolean): boolean {
    this.#budget.spend(1);
    const known = cached(this.#met[Number(exactly)] ?? new Map(), now, () => new Map<Requirement, boolean>());
    return cached(known, before, (): boolean => {
      if (now.kind === "unknown" || before.kind === "unknown" || this.isOpen(before)) return true;
      if (before.kind === "allOf") return before.parts.every((part) => this.#meets(now, part, exactly));
      if (now.kind === "oneOf") return now.parts.every((part) => this.#meets(part, before, exactly));
      if (now.kind === "scheme" && before.kind === "scheme") return isSame(now.instance, before.instance, exactly);
      return (
        (before.kind === "oneOf" && before.parts.some((part) => this.#meets(now, part, exactly))) ||
        (now.kind === "allOf" && now.parts.some((part) => this.#meets(part, before, exactly)))
      );
    });
  }
}

/** Settings may be added, and placeholders filled in. */
function isSame(now: Instance, before: Instance, exactly: boolean): boolean {
  return (exactly ? Object.keys(before.data) : ["scheme"]).every((name) => {
    const [was = null, is = null] = [before.data[name], valueOrDefault(now, name)];
    return (
      DESCRIPTIVE.test(name) || now.isOpaque(name) || hasPlaceholder(was) || canonicalJson(was) === canonicalJson(is)
    );
  });
}
