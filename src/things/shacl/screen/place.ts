import { append, cached, remember, SMALL } from "../../../base/collections.js";
import type { Json } from "../../../base/json/json.js";
import { Unsupported, type ActiveContext } from "../../jsonld/active-context.js";
import { RDF_TYPE } from "../../jsonld/graph.js";
import { planFor, plansOf, type Plan } from "../../jsonld/plan.js";
import type { CompiledShapes } from "../compiled-engine.js";
import type { Prepared, ShapeSet } from "../shape-set.js";
import { Gate } from "./gate.js";

/** What the objects at one spot of a document have in common, whatever their types. */
interface Spot {
  shapes: CompiledShapes;
  context: ActiveContext;
  isRoot: boolean;
  /** In a map, how their keys are read. */
  key: Plan | undefined;
  /** Of the members that were met here, those that may bring more shapes. */
  widening: string[];
  places: Map<ShapeSet, Place>;
  /** The first place of each spot below the root. Spots that are alike are one, however deep schemas nest. */
  all: Map<ActiveContext, Place[]>;
}

/** The objects that are read in one context and have one set of shapes. */
export class Place {
  readonly spot: Spot;
  readonly set: ShapeSet;
  /** How many members the set requires, and whether it has a shape on every node itself. */
  readonly required: number;
  readonly needsNode: boolean;
  readonly gates = new Map<string, Gate>();
  /** The values under which the dormant shapes were seen to hold. */
  readonly soundTriggers = new Map<string, true>();
  /** The gate of the triple that an object gets from its key. */
  readonly key: Gate | undefined;
  readonly #counted = new Set<string>();

  constructor(spot: Spot, set: ShapeSet) {
    this.spot = spot;
    this.set = set;
    this.required = set.required.length;
    this.needsNode = set.onNode.length > 0;
    if (spot.key?.predicate === RDF_TYPE) throw new Unsupported(RDF_TYPE);
    this.key = spot.key && this.#gateFor(spot.key);
  }

  static root(shapes: CompiledShapes, context: ActiveContext): Place {
    const spot = { shapes, context, isRoot: true, key: undefined, widening: [], places: new Map(), all: new Map() };
    return new Place(spot, shapes.none);
  }

  /** The place of the objects that a member holds. */
  below({ plan: { objects: context, key }, step: { forObjects } }: Gate): Place {
    const { shapes, all } = this.spot;
    const known = all.get(context)?.find(({ spot, set }) => set === forObjects && spot.key === key);
    if (known) return known;
    const place = new Place({ shapes, context, isRoot: false, key, widening: [], places: new Map(), all }, forObjects);
    append(all, context, place);
    return place;
  }

  /** The gate of a member that is met for the first time. Only the model's members come here, so these stay few. */
  addGate(name: string): Gate {
    const { context, widening } = this.spot;
    const gate = this.#gateFor(planFor(name, context, plansOf(context)));
    this.gates.set(name, gate);
    if ((gate.predicate === RDF_TYPE || this.#ofSubject(gate)) && !widening.includes(name)) widening.push(name);
    return gate;
  }

  /** The place of an object that has this member too. */
  widened(name: string, value: Json): Place {
    if (Array.isArray(value)) return value.reduce<Place>((place, item) => place.widened(name, item), this);
    const gate = this.gates.get(name) ?? this.addGate(name);
    const type = gate.predicate === RDF_TYPE ? value : "";
    if (typeof type !== "string") throw new Unsupported(name);
    return gate.leadsTo.get(type) ?? this.#widen(gate, type);
  }

  #widen(gate: Gate, type: string): Place {
    const { spot } = this;
    const term = gate.predicate === RDF_TYPE ? gate.termOf(type) : undefined;
    const set = this.set.with(this.#ofSubject(gate)).with(term && spot.shapes.byClass.get(term.value));
    const place = set === this.set ? this : cached(spot.places, set, () => new Place(spot, set));
    return remember(gate.leadsTo, type, place, SMALL);
  }

  #ofSubject({ predicate }: Gate): Prepared[] | undefined {
    return this.spot.isRoot ? this.spot.shapes.bySubject.get(predicate) : undefined;
  }

  #gateFor(plan: Plan): Gate {
    const predicate = plan.predicate === "@type" ? RDF_TYPE : plan.predicate;
    if (predicate === null || predicate === "@id") throw new Unsupported("@id");
    const step = this.spot.shapes.stepOf(this.set, predicate);
    // Triples are counted member by member, which will not do if two members make the same kind.
    const isCounted = step.most < Infinity || step.supplies > 0;
    const isShared = isCounted && this.#counted.size === this.#counted.add(predicate).size;
    return new Gate(plan, predicate, step, this.spot.context, isShared);
  }
}
