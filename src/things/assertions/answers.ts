/** One implementation's answer to each assertion, from all its documents and from what its makers say. */
import { groupBy, unique } from "../../base/collections.js";
import { countOf } from "../../base/text/wording.js";
import type { Setup } from "../setup/setup.js";
import { codedUses } from "./evidence.js";
import { isRow, usesOf } from "./uses.js";

/** From the weakest to the one that outweighs all others. `null` is for what no tool decides and nobody has answered. */
export const STATUSES = ["null", "not-impl", "pass", "fail"] as const;
export type AssertionStatus = (typeof STATUSES)[number];

/** One row of an implementation's results. */
export interface AssertionResult {
  id: string;
  status: AssertionStatus;
  /** The file and line that show it, and the finding if there is one. */
  comment: string;
}

export class Answers {
  /** The assertions that documents can meet. */
  readonly #decided: Set<string>;
  readonly #manual: Set<string>;
  readonly #renamed: Map<string, string>;
  readonly #given = new Map<string, AssertionResult>();

  constructor(setup: Setup) {
    const { vocabularies, manualAssertions = [] } = setup.model;
    this.#renamed = new Map(vocabularies.flatMap(({ renamedRules }) => renamedRules.map(({ from, to }) => [from, to])));
    const uses = (["td", "tm"] as const).flatMap((kind) => usesOf(setup.layouts(kind).index.model));
    const ids = [...uses.map(({ id }) => id), ...codedUses().map(([id]) => id)];
    this.#manual = new Set(manualAssertions.map((id) => this.#nameOf(id)));
    this.#decided = new Set(ids.map((id) => this.#nameOf(id)).filter((id) => !this.#manual.has(id)));
  }

  /** Takes what a document shows. The comment is made only if it is the first of its weight. */
  addShown(id: string, status: AssertionStatus, comment: () => string): void {
    const name = this.#nameOf(id);
    if (status === "fail" || this.#decided.has(name)) this.add(name, status, comment);
  }

  /** Takes an answer, unless there is one that outweighs it. */
  add(id: string, status: AssertionStatus, comment: () => string): void {
    if (outweighs(status, this.#given.get(id)?.status)) this.#given.set(id, { id, status, comment: comment() });
  }

  /** Every assertion that the model knows, in the order of the ids. */
  get known(): string[] {
    const ids = [...this.#decided, ...this.#manual];
    return unique([...ids, ...ids.flatMap((id) => parentOf(id) ?? [])]).sort();
  }

  /**
   * The results for some assertions. One that has sub-assertions follows from those. A table's row is met by any use of
   * its term, unless the ids are an editors' list that splits it up.
   */
  results(ids: readonly string[], isEditorsList: boolean): AssertionResult[] {
    const [listed, known] = [groupBy(ids, parentOf), groupBy(this.known, parentOf)];
    return ids.map((id) => {
      const own = this.#own(id);
      const parts = (listed.get(id) ?? known.get(id) ?? []).map((part) => this.#own(part));
      if (parts.length === 0 || (isRow(id) && !(isEditorsList && listed.has(id)))) return own;
      const whole = wholeOf(id, parts);
      return own.status === "fail" || (!isRow(id) && outweighs(own.status, whole.status)) ? own : whole;
    });
  }

  #own(id: string): AssertionResult {
    const given = this.#given.get(id);
    const status = this.#decided.has(id) ? "not-impl" : "null";
    return given && !outweighs(status, given.status) ? given : { id, status, comment: "" };
  }

  #nameOf(id: string): string {
    return this.#renamed.get(id) ?? id;
  }
}

function outweighs(status: AssertionStatus, other: AssertionStatus | undefined): boolean {
  return other === undefined || STATUSES.indexOf(status) > STATUSES.indexOf(other);
}

/** The editors write a sub-assertion's id as that of its parent, an underscore and a name. */
function parentOf(id: string): string | undefined {
  return /^(.+?)_/.exec(id)?.[1];
}

/** An assertion passes only if all its sub-assertions do. */
function wholeOf(id: string, parts: readonly AssertionResult[]): AssertionResult {
  const byStatus = groupBy(parts, ({ status }) => status);
  for (const status of ["fail", "not-impl", "null"] as const) {
    const [first, ...others] = byStatus.get(status) ?? [];
    if (first?.status === "fail") return { ...first, id };
    const more = others.length > 0 ? ` and ${countOf(others.length, "other sub-assertion")}` : "";
    if (first) return { id, status, comment: `Nothing shows ${first.id}${more}.` };
  }
  return { id, status: "pass", comment: parts[0]?.comment ?? "" };
}
