import { isRequired, type ModelIndex } from "../../model/model-index.js";
import type { Member, ValueType } from "../../model/model.js";
import { testPhrase } from "../../model/phrases.js";
import { plainText } from "../prose.js";
import type { TypeNames } from "./names.js";
import { docComment, grouped, literalType, memberName, union } from "./syntax.js";

export const PREFIXED = "`${string}:${string}`";

/** Prints the members of classes, for one kind of document. */
export class MemberPrinter {
  readonly index: ModelIndex;
  readonly names: TypeNames;
  readonly isModel: boolean;

  constructor(index: ModelIndex, names: TypeNames) {
    this.index = index;
    this.names = names;
    this.isModel = index.model.kind === "tm";
  }

  /** A class's type. In a Thing Model, `Form` is `FormModel`. */
  className(iri: string): string {
    const { model } = this.index;
    const { name } = this.index.classOf(iri);
    if (!this.isModel) return name;
    return this.names.get((iri === model.root ? model.documentNames.tm : undefined) ?? `${name}Model`);
  }

  /** A line of an interface, with its hover text. */
  declaration(member: Member): string {
    const tags = member.defaults.map(({ value, from, when, onHolder }) => {
      const holder = onHolder ? "the enclosing object's " : "";
      const what = from ? `the enclosing object's \`${from}\`` : `\`${JSON.stringify(value)}\``;
      return `@defaultValue ${what}${when ? ` when ${holder}${testPhrase(when)}` : ""}`;
    });
    if (member.deprecated) tags.push("@deprecated");
    const [context] = member.needsContext ? (this.index.vocabulary(member.vocabulary)?.contexts ?? []) : [];
    const text = [member.description && plainText(member.description), context && `It needs the context ${context}.`];
    const comment = docComment(text.filter(Boolean).join("\n\n"), tags, "  ");
    return `${comment}  ${memberName(member.name)}${isRequired(member) ? "" : "?"}: ${this.typeOf(member)};\n`;
  }

  typeOf(member: Member): string {
    const { container, types, minItems = 0, predicate, assignment } = member;
    if (assignment === "forbidden") return "never";
    const marker = this.index.tags.find(({ tag }) => tag.marksModel);
    if (predicate === "@type" && assignment === "mandatory" && marker) {
      const tag = literalType(marker.name);
      const tuples = [`[${tag}, ...string[]]`, `[string, ${tag}, ...string[]]`, `[...string[], ${tag}]`];
      // With the last, an imported JSON file can be cast to the type.
      return union([tag, ...tuples, `${this.names.get("ComputedArray")}<${tag}>`]);
    }
    const alternatives = types.flatMap((type) => this.#alternatives(type));
    const takesText = alternatives.includes("string") || predicate === "@context" || types[0]?.kind === "json";
    const placeholder = this.isModel ? [this.names.get("Placeholder")] : [];
    const item = union([...alternatives, ...(takesText ? [] : placeholder)]);
    if (container === "single") return item;
    if (container === "map") return union([`{ [name: string]: ${item} }`, ...placeholder]);
    if (container === "languageMap") return union([`{ [languageTag: string]: ${item} }`, ...placeholder]);
    const array = this.#array(item, minItems);
    // Programs keep lists of data as constants. Any other array has to stay one that they can change and hand on.
    const constant = types[0]?.kind === "json" && minItems <= 1 ? [this.#constantArray(item, minItems)] : [];
    if (container === "array") return union([array, ...constant, ...placeholder]);
    return minItems === 1 ? `${this.names.get("OneOrMore")}<${item}>` : union([item, array]);
  }

  #array(item: string, minItems: number): string {
    if (minItems === 0) return `${grouped(item)}[]`;
    if (minItems === 1) return `${this.names.get("NonEmpty")}<${item}>`;
    const tuple = `[${`${item}, `.repeat(Math.min(minItems, 16))}...${grouped(item)}[]]`;
    return union([tuple, `${this.names.get("ComputedArray")}<${item}>`]);
  }

  #constantArray(item: string, minItems: number): string {
    const array = minItems === 0 ? `readonly ${grouped(item)}[]` : `${this.names.get("ConstantNonEmpty")}<${item}>`;
    return `${this.names.get("Constant")}<${array}>`;
  }

  #alternatives(type: ValueType): string[] {
    if (type.kind === "json") return [this.names.get("JsonValue")];
    if (type.kind === "context") return [this.names.get("Context")];
    if (type.kind === "named") {
      const names = type.values.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
      return [...names.map(literalType), ...(type.extensible ? [PREFIXED] : [])];
    }
    if (type.kind === "class") {
      const name = this.className(type.class);
      const imports = this.index.members(type.class).some((member) => member.imports);
      return imports ? [name, `${this.names.get("Import")}<${name}>`] : [name];
    }
    const base = type.json === "integer" ? "number" : type.json;
    if (type.values && type.former) return [`${this.names.get("Former")}<${union(type.values.map(literalType))}>`];
    if (type.values && (type.severity ?? "error") === "error") return type.values.map(literalType);
    const known = [type.values, type.examples, type.otherValues].flatMap((values) => values ?? []);
    // Intersecting with {} keeps the known values in an editor's suggestions.
    return known.length > 0 && base === "string" ? [...known.map(literalType), "(string & {})"] : [base];
  }
}
