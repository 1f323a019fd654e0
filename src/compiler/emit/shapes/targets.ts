import { cached, groupBy, unique } from "../../../base/collections.js";
import { classesOf, isRequired, type ModelIndex } from "../../model/model-index.js";
import type { Member } from "../../model/model.js";
import type { Shape } from "./shape.js";

/** A way to a class's instances: SHACL targets, and then a path where the targets alone would catch other nodes too. */
export interface Selector {
  targets: Pick<Shape, "targetClass" | "targetSubjectsOf" | "targetObjectsOf">;
  via: Member[];
}

/** A class's own targets, and its positions that hold other classes too. */
interface Approach {
  targets: Selector["targets"];
  shared: Member[];
}

/** Where classes hold each other through shared positions, the routes grow exponentially. The shortest are kept. */
const MOST_ROUTES = 64;

/** Most nodes of a document have no type, so instances are found by the position that they stand in. */
export class Targets {
  readonly #index: ModelIndex;
  #holders: Member[] | undefined;
  readonly #members: Member[];
  readonly #byPredicate: Map<string, Member[]>;
  readonly #approaches = new Map<string, Approach>();

  constructor(index: ModelIndex) {
    this.#index = index;
    this.#members = index.model.classes
      .flatMap(({ members }) => members)
      .filter(({ predicate }) => !predicate.startsWith("@"));
    this.#byPredicate = groupBy(this.#members, (member) => member.predicate);
  }

  /** With `certain`, only nodes that are instances beyond doubt: what demands a member must not catch any other. */
  selectors(iri: string, certain: boolean): Selector[] {
    let routes = this.#routes(iri, certain, 1, []);
    for (let steps = 2; ; steps++) {
      const longer = this.#routes(iri, certain, steps, []);
      if (longer.length === routes.length || longer.length > MOST_ROUTES) break;
      routes = longer;
    }
    return routes.filter(({ targets }) => Object.values(targets).flat().length > 0);
  }

  /** The ways to the class that take at most `steps` and pass no class twice. */
  #routes(iri: string, certain: boolean, steps: number, path: string[]): Selector[] {
    const { targets, shared } = cached(this.#approaches, `${certain} ${iri}`, () => this.#approach(iri, certain));
    const routes: Selector[] = [{ targets, via: [] }];
    for (const member of steps > 0 ? shared.filter(({ owner }) => !path.includes(owner)) : []) {
      for (const outer of this.#routes(member.owner, certain, steps - 1, [...path, iri]))
        routes.push({ ...outer, via: [...outer.via, member] });
    }
    return routes;
  }

  #approach(iri: string, certain: boolean): Approach {
    const index = this.#index;
    const positions = this.positions(iri);
    const isDoubtful = (member: Member): boolean => certain && this.#isAmbiguous(member);
    const isExclusive = (member: Member): boolean =>
      !isDoubtful(member) &&
      !member.isOrdered &&
      (this.#byPredicate.get(member.predicate) ?? []).flatMap(classesOf).every((other) => index.isA(other, iri));
    const targets = {
      targetClass: this.#types(iri),
      targetSubjectsOf:
        iri === index.model.root
          ? this.#rootMembers(iri)
              .filter((member) => !isDoubtful(member))
              .map(({ predicate }) => predicate)
          : [],
      targetObjectsOf: unique(positions.filter(isExclusive).map(({ predicate }) => predicate)),
    };
    return { targets, shared: positions.filter((member) => !isExclusive(member)) };
  }

  /** The members that hold instances of the class, or with no class, of any. */
  positions(iri?: string): Member[] {
    this.#holders ??= this.#members.filter((member) => classesOf(member).length > 0);
    return this.#holders.filter((member) => classesOf(member).some((held) => !iri || this.#index.isA(held, iri)));
  }

  /** Whether a position of the class holds literals too, which its targets then catch as well. */
  isMixed(iri: string): boolean {
    return this.positions(iri).some(({ types }) => types.some(({ kind }) => kind !== "class"));
  }

  /** Whether only this member's class has its predicate. */
  isExclusive({ predicate, owner }: Member): boolean {
    return (this.#byPredicate.get(predicate) ?? []).every((member) => this.#index.isA(member.owner, owner));
  }

  /** The root's mandatory members and maps give it away. An extension's object may well have a `version` or `base`. */
  #rootMembers(iri: string): Member[] {
    const telling = ({ assignment, container }: Member): boolean => assignment === "mandatory" || container === "map";
    return this.#members.filter((member) => member.owner === iri && telling(member) && this.isExclusive(member));
  }

  /**
   * The root's terms hold inside its unknown members too. One whose name means something else in another class, as
   * `properties` does in a schema, may be meant that way there. The root then has to be known by a required member.
   */
  #isAmbiguous({ name, predicate, owner }: Member): boolean {
    if (owner !== this.#index.model.root || !this.#rootMembers(owner).some(isRequired)) return false;
    return this.#members.some((other) => other.name === name && other.predicate !== predicate);
  }

  /** What `rdf:type` says of an instance that has one. */
  #types(iri: string): string[] {
    const index = this.#index;
    const { selectedBy, positional } = index.classOf(iri);
    const markers = index.tags.filter(
      ({ tag }) => tag.marksModel && index.model.kind === "tm" && iri === index.model.root,
    );
    if (!selectedBy) return positional ? [] : [iri, ...markers.map((marker) => marker.iri)];
    const selected = index.model.classes
      .filter((other) => index.isA(other.iri, iri))
      .map((other) => other.selectedBy?.value);
    const values = index
      .member(iri, selectedBy.member)
      ?.types.flatMap((type) => (type.kind === "named" ? type.values : []));
    return (values ?? []).filter(({ name }) => selected.includes(name)).map((value) => value.iri);
  }
}
