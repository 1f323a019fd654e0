import type { ModelIndex } from "../../model/model-index.js";
import type { Member } from "../../model/model.js";
import type { Gap } from "./gaps.js";

/** What an output judges: a document as it is written, or its triples. */
export type Medium = "json" | "graph";

/** What is the same for all the objects that one check speaks of. */
export interface Scope {
  index: ModelIndex;
  medium: Medium;
  /** What the output can't see of the check, as far as it has been read. */
  gaps: Set<Gap>;
}

/** Thrown where a check asks about a holder that the place does not have yet. */
export class NeedsHolder extends Error {}

/** Where an object stands: the class that is expected there, and as much of the way to it as is known. */
export class Place {
  readonly scope: Scope;
  readonly iri: string;
  /** The names with a prefix that have been asked for. A document may write those with another. */
  readonly prefixed = new Set<string>();
  readonly #holder: Place | undefined;
  readonly #variant: string | undefined;

  /** `variant` is the subclass that the object is known to be of. */
  constructor(scope: Scope, iri: string, holder?: Place, variant?: string) {
    this.scope = scope;
    this.iri = iri;
    this.#holder = holder;
    this.#variant = variant;
  }

  get isModel(): boolean {
    return this.scope.index.model.kind === "tm";
  }

  get isForm(): boolean {
    return this.scope.index.ancestors(this.iri).some(({ takesBindings }) => takesBindings);
  }

  /** Undefined at the root. */
  get holder(): Place | undefined {
    if (!this.#holder && this.iri !== this.scope.index.model.root) throw new NeedsHolder();
    return this.#holder;
  }

  member(name: string): Member | undefined {
    const { index } = this.scope;
    if (name.includes(":")) this.prefixed.add(name);
    const members = [...index.signature(this.iri, this.#variant), ...index.family(this.iri)];
    return members.find((member) => member.name === name);
  }
}
