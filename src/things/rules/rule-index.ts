import { append, remember, SMALL } from "../../base/collections.js";
import type { Layout, Layouts } from "../structure/layout.js";
import { prefixOf, type Spelling } from "../structure/spelling.js";
import { strayNames } from "./checks/plan.js";
import { visitNames, type ExtensionName } from "./names/uses.js";
import type { Picked, Picker, Rule, RuleScope, Subject } from "./rule.js";

/** A rule, which may be one that only some documents call for: those with one of the members or URI schemes. */
export interface ListedRule {
  rule: Rule;
  only?: { members: readonly string[]; schemes: readonly string[] };
}

/** A name, with each picker that took it. */
interface Verdicts {
  name: ExtensionName;
  picks: { position: number; fact: unknown }[];
}

/** For each picker by its position, the names that it picked. Undefined for a rule that the document does not call for. */
type Calls = (Picked<unknown>[] | undefined)[];

const NONE: Picked<unknown>[] = [];
/** Under all contexts together. */
const MOST_VERDICTS = 10_000;

/** Knows which rules a document calls for, so that it pays for no others. */
export class RuleIndex {
  readonly rules: readonly Rule[];
  /** The vocabularies' checks run too. Their names come after those of the rules. */
  readonly hasChecks: boolean;
  readonly #pickers: readonly Partial<Picker>[];
  readonly #always: Calls = [];
  /** The positions of the rules, by what calls for them. */
  readonly #byMember: (number[] | undefined)[] = [];
  readonly #byScheme = new Map<string, number[]>();
  #verdicts = new WeakMap<Spelling, Map<string, Verdicts[]>>();
  #verdictCount = 0;

  constructor(layouts: Layouts, listings: readonly ListedRule[], hasChecks: boolean) {
    const active = listings.filter(({ rule }) => !layouts.isModel || rule.inModels !== "skipped");
    this.rules = active.map(({ rule }) => rule);
    this.hasChecks = hasChecks;
    this.#pickers = hasChecks ? [...this.rules, strayNames] : this.rules;
    for (const [position, { rule, only }] of active.entries()) {
      const needs = typeof rule.needs === "function" ? rule.needs(layouts.index.model) : rule.needs;
      for (const name of needs ?? only?.members ?? []) (this.#byMember[layouts.idOf(name)] ??= []).push(position);
      for (const scheme of needs ? [] : (only?.schemes ?? [])) append(this.#byScheme, scheme, position);
      this.#always.push(needs || only || rule.pick ? undefined : NONE);
    }
    this.#always.push(undefined);
  }

  callsFor(subject: Subject): Calls {
    const calls = this.#always.slice();
    for (const id of subject.present) wake(calls, this.#byMember[id]);
    for (const scheme of subject.thing.protocols) wake(calls, this.#byScheme.get(scheme));
    if (this.#verdictCount > MOST_VERDICTS) [this.#verdicts, this.#verdictCount] = [new WeakMap(), 0];
    let known = this.#verdicts.get(subject.spelling);
    if (!known) this.#verdicts.set(subject.spelling, (known = new Map()));
    visitNames(subject.instances, (instance, written, role, steps) => {
      const { name, picks } = this.#verdictsOn(known, subject, written, role, instance.layout);
      if (picks.length === 0) return;
      const use = { name: written, prefix: name.prefix, role, instance, steps: steps ?? [written] };
      for (const { position, fact } of picks) {
        const picked = calls[position];
        if (picked && picked !== NONE) picked.push({ use, fact });
        else calls[position] = [{ use, fact }];
      }
    });
    return calls;
  }

  #verdictsOn(
    known: Map<string, Verdicts[]>,
    scope: RuleScope,
    written: string,
    role: ExtensionName["role"],
    layout: Layout,
  ): Verdicts {
    const all = known.get(written) ?? remember(known, written, [], SMALL);
    for (const verdicts of all) if (verdicts.name.layout === layout && verdicts.name.role === role) return verdicts;
    const name = {
      name: written,
      prefix: prefixOf(written),
      canonical: scope.spelling.canonical(written),
      role,
      layout,
    };
    const picks = this.#pickers
      .map((picker, position) => ({ position, fact: picker.pick?.(name, scope) }))
      .filter(({ fact }) => fact !== undefined && fact !== false);
    all.push({ name, picks });
    this.#verdictCount++;
    return { name, picks };
  }
}

function wake(calls: Calls, positions: readonly number[] | undefined): void {
  if (positions) for (const position of positions) calls[position] = NONE;
}
