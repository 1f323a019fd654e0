import { groupBy, unique } from "../../../base/collections.js";
import { canonicalJson, type JsonObject } from "../../../base/json/json.js";
import { listOf, quote } from "../../../base/text/wording.js";
import { Implication } from "../../interactions/implication.js";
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
  readonly #forms: Map<string, Instance[]>;
  readonly #byScheme: Implication;
  readonly #bySettings: Implication;

  constructor(setup: Setup, json: JsonObject, budget: Budget) {
    const structure = structureOf(setup, json);
    budget.spend(structure.instances.length >> 2);
    this.#root = structure.root;
    const spend = (steps: number): void => budget.spend(steps);
    this.#security = new Security(structure, setup.limits, spend);
    this.#byScheme = new Implication((now, before) => isSame(now, before, false), spend);
    this.#bySettings = new Implication((now, before) => isSame(now, before, true), spend);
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
      const meets = (implication: Implication): boolean =>
        before.some(({ requirement }) => implication.holds(guard.requirement, requirement));
      if (meets(this.#bySettings)) return [];
      const [isSetting, was] = [meets(this.#byScheme), this.describe(before)];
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
