import { asArray, getMember, type Json, type JsonObject } from "../../base/json/json.js";
import { below } from "../../base/json/pointer.js";
import type { Layout } from "./layout.js";

const NONE: readonly never[] = [];

/** A JSON object of a document, seen as an instance of a class. Members are asked for by the model's names. */
export class Instance {
  readonly layout: Layout;
  /** The object as it is written. */
  readonly source: JsonObject;
  /**
   * Its known members that have the right JSON structure, under the model's names and without JSON-LD keywords. The
   * graph is made from this and rules read it, so that one fault does not set off others. It may be `source` itself.
   */
  data: JsonObject;
  readonly parent: Instance | undefined;
  /** The parent's member that holds it, and its key or index there. */
  readonly member: string;
  readonly step: string | number | undefined;
  readonly #children: Instance[] = [];
  /** Its `@type`, as written. */
  types: Json | undefined;
  /** The written names of members that the class does not have. */
  unknown: readonly string[] = NONE;
  /** The written names of its known members that have a prefix. */
  prefixed: readonly string[] = NONE;
  /** Members that are there and can't be judged: they have a fault, or hold a placeholder. */
  opaque: readonly string[] = NONE;
  /** The written name of each member that the document spells its own way. */
  spellings: Map<string, string> | undefined;

  constructor(
    layout: Layout,
    source: JsonObject,
    parent: Instance | undefined,
    member: string,
    step: string | number | undefined,
  ) {
    this.layout = layout;
    this.source = this.data = source;
    this.parent = parent;
    this.member = member;
    this.step = step;
    if (parent) parent.#children.push(this);
  }

  note(list: "unknown" | "prefixed" | "opaque", name: string): void {
    if (this[list] === NONE) this[list] = [name];
    else (this[list] as string[]).push(name);
  }

  get pointer(): string {
    return this.parent ? this.parent.pointerTo(this.member, this.step) : "";
  }

  /** The pointer of a member, or of one of its entries. */
  pointerTo(name: string, step?: string | number): string {
    const pointer = below(this.pointer, this.writtenName(name));
    return step === undefined ? pointer : below(pointer, step);
  }

  writtenName(name: string): string {
    return this.spellings?.get(name) ?? name;
  }

  /** A member as it is written, sound or not. */
  written(name: string): Json | undefined {
    return getMember(this.source, this.writtenName(name));
  }

  string(name: string): string | undefined {
    const value = this.data[name];
    return typeof value === "string" ? value : undefined;
  }

  /** The strings of a member that holds one value or several. */
  strings(name: string): string[] {
    return asArray(this.data[name]).filter((value) => typeof value === "string");
  }

  /** The pointer of the `index`th value of a member that may hold one value or an array. */
  pointerToValue(name: string, index: number): string {
    return this.pointerTo(name, Array.isArray(this.written(name)) ? index : undefined);
  }

  /** The instances that one member holds, or else that all do, in document order. */
  held(name?: string): Instance[] {
    return this.#children.filter(({ member }) => name === undefined || member === name);
  }

  isOpaque(name: string): boolean {
    return this.opaque.includes(name);
  }
}
