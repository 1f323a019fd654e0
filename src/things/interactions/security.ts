import { cached } from "../../base/collections.js";
import { LimitError, type Limits } from "../../base/findings/limits.js";
import { asArray, getMember, isObject } from "../../base/json/json.js";
import type { Instance } from "../structure/instance.js";
import { walk, type Structure } from "../structure/walk.js";

/** One scheme that is no combo. It has no name if it stands inline. */
export interface Scheme {
  kind: "scheme";
  name?: string;
  instance: Instance;
}

/** What a client has to satisfy. Requirements share their parts, so this is no tree. */
export type Requirement =
  | Scheme
  | { kind: "allOf" | "oneOf"; name?: string; instance?: Instance; parts: Requirement[] }
  /** A name that is not defined, or that leads back to itself, or a value that can't be judged. */
  | { kind: "unknown"; name?: string };

const UNKNOWN: Requirement = { kind: "unknown" };

const openness = new WeakMap<Requirement, boolean>();

/** Whether a client gets by with no credentials. */
export function isOpen(requirement: Requirement): boolean {
  return cached(openness, requirement, () => {
    if ("parts" in requirement) return requirement.parts[requirement.kind === "allOf" ? "every" : "some"](isOpen);
    return requirement.kind === "scheme" && requirement.instance.string("scheme") === "nosec";
  });
}

/** The security of one document: its definitions, and what each `security` member comes to. */
export class Security {
  /** The written definitions by name. */
  readonly definitions = new Map<string, Instance>();
  /** Each loop of combos that was met, with the place of the name that closes it. */
  readonly cycles: { chain: string[]; pointer: string }[] = [];
  readonly #structure: Structure;
  readonly #limits: Limits;
  readonly #named = new Map<string, Requirement>();
  readonly #held = new Map<Instance | string, Requirement>();
  readonly #schemes = new Map<Requirement, { schemes: Scheme[]; complete: boolean }>();
  readonly #heights = new Map<Requirement, number>();
  readonly #spend: (steps: number) => void;

  /** `spend` charges the work that combos can multiply. */
  constructor(structure: Structure, limits: Limits, spend: (steps: number) => void) {
    this.#spend = spend;
    this.#structure = structure;
    this.#limits = limits;
    for (const definition of structure.root.held("securityDefinitions"))
      this.definitions.set(String(definition.step), definition);
  }

  /** What is in force on a form: its own `security`, or else the Thing's. Undefined if neither has any. */
  inForce(form: Instance): Requirement | undefined {
    const holder = form.written("security") === undefined ? this.#structure.root : form;
    const written = holder.written("security");
    if (written === undefined) return undefined;
    if (holder.isOpaque("security")) return UNKNOWN;
    if (typeof written === "string") return this.named(written);
    const inline = holder === form || !this.#held.has(holder) ? holder.held("security") : [];
    return cached(this.#held, holder === form && inline.length === 0 ? JSON.stringify(written) : holder, () => {
      const parts = asArray(written).map((entry) =>
        typeof entry === "string" ? this.named(entry) : this.#of(inline.shift(), undefined, []),
      );
      return parts.length === 1 && parts[0] ? parts[0] : { kind: "allOf", parts };
    });
  }

  named(name: string, chain: string[] = []): Requirement {
    return cached(this.#named, name, () =>
      this.#of(this.definitions.get(name) ?? this.#predefined(name), name, [...chain, name]),
    );
  }

  /** The schemes that a requirement is made of, each once. It is not `complete` if a part is unknown. */
  schemesIn(requirement: Requirement): { schemes: Scheme[]; complete: boolean } {
    return cached(this.#schemes, requirement, () => {
      const all = new Set([requirement]);
      for (const each of all) {
        if ("parts" in each) for (const part of each.parts) all.add(part);
        this.#spend("parts" in each ? each.parts.length : 1);
      }
      return {
        schemes: [...all].filter((each) => each.kind === "scheme"),
        complete: ![...all].some(({ kind }) => kind === "unknown"),
      };
    });
  }

  #of(instance: Instance | undefined, name: string | undefined, chain: string[]): Requirement {
    const scheme = instance?.string("scheme");
    if (!instance || scheme === undefined) return { kind: "unknown", name };
    if (scheme !== "combo") return { kind: "scheme", name, instance };
    const kind = instance.data.oneOf ? "oneOf" : "allOf";
    const names = instance.strings(kind);
    if (names.length === 0) return { kind: "unknown", name };
    const tooLong = (): Error =>
      new LimitError("Combos form too long a chain", "references", this.#limits, instance.pointer);
    if (chain.length > this.#limits.references) throw tooLong();

    const parts = names.map((part, index): Requirement => {
      if (!chain.includes(part)) return this.named(part, chain);
      this.cycles.push({
        chain: [...chain.slice(chain.indexOf(part)), part],
        pointer: instance.pointerTo(kind, index),
      });
      return { kind: "unknown", name: part };
    });
    // Definitions that come in the order of their use are each resolved in one step, however long their chain is.
    const height = 1 + parts.reduce((most, part) => Math.max(most, this.#heights.get(part) ?? 0), 0);
    if (height > this.#limits.references) throw tooLong();
    const combo: Requirement = { kind, name, instance, parts };
    this.#heights.set(combo, height);
    return combo;
  }

  #predefined(name: string): Instance | undefined {
    const { layouts, spelling, root } = this.#structure;
    const prepared = root.layout.members.get("securityDefinitions");
    const definition = prepared?.member.predefined && getMember(prepared.member.predefined, name);
    return isObject(definition) && prepared?.class
      ? walk(layouts, spelling, definition, prepared.class, 0).root
      : undefined;
  }
}
