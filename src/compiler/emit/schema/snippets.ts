import { defined, unique } from "../../../base/collections.js";
import { isObject, type JsonObject } from "../../../base/json/json.js";
import { isRequired, type ModelIndex } from "../../model/model-index.js";
import type { ClassDef, Member, Scalar } from "../../model/model.js";
import { plainText } from "../prose.js";
import { listedValues } from "../../model/listed-values.js";

/** Mandatory members may lead from a class back to itself, and on without end. */
const MOST_OBJECTS = 16;

/** One way to start an instance: the values that it fixes, and the members to fill in. */
interface Outline {
  /** What tells it from the class's other outlines. */
  labels: string[];
  fixed: Map<string, Scalar>;
  members: Member[];
}

/** The `defaultSnippets` for a place that takes a class: one for each variant, and for each case of its conditions. */
export function snippetsOf(index: ModelIndex, iri: string): JsonObject[] {
  const definition = index.classOf(iri);
  const variants = index.variants(iri);
  const title = definition.label ?? definition.name;
  return (variants.length > 0 ? variants : [undefined]).flatMap((variant) => {
    const { description } = variant ?? definition;
    return outlinesOf(index, iri, variant)
      .filter(({ members }) => members.length > 0)
      .map(
        (outline) =>
          defined({
            label: outline.labels.length > 0 ? `${title}: ${outline.labels.join(", ")}` : title,
            description: description && plainText(description),
            bodyText: new SnippetWriter(index).object(iri, outline, ""),
          }) as JsonObject,
      );
  });
}

function outlinesOf(index: ModelIndex, iri: string, variant?: ClassDef): Outline[] {
  const { selectedBy, examples } = variant ?? index.classOf(iri);
  const classes = variant ? [iri, variant.iri] : [iri];
  const signature = index.signature(iri, variant?.iri);
  const conditions = unique(classes.flatMap((each) => index.conditions(each))).filter(
    ({ severity }) => severity === "error",
  );
  // A Thing Model needs next to no member, so there the class's example says which ones are usual.
  const [example] = index.model.kind === "tm" && !variant && iri !== index.model.root ? examples : [];
  const usual = isObject(example) ? Object.keys(example).filter((name) => typeof example[name] === "string") : [];
  const required = signature.filter(isRequired).map(({ name }) => name);

  const triggers = conditions.flatMap(({ when }) =>
    when?.kind === "value" && required.includes(when.member) && when.member !== selectedBy?.member
      ? when.values.map((value): [string, Scalar] => [when.member, value])
      : [],
  );
  const choices = unique(classes.flatMap((each) => index.choices(each))).map(({ members }) => members);
  const [alternatives = [undefined], ...otherChoices] = choices;

  return (triggers.length > 0 ? unique(triggers, String) : [undefined]).flatMap((trigger) =>
    alternatives.map((chosen): Outline => {
      const fixed = new Map<string, Scalar>(selectedBy && [[selectedBy.member, selectedBy.value]]);
      if (trigger) fixed.set(...trigger);
      const demanded = conditions.flatMap(({ when, then }) => {
        const holds = !when || (when.kind === "value" && when.values.some((each) => each === fixed.get(when.member)));
        return holds && then.kind === "present" ? then.members.slice(0, 1) : [];
      });
      const names = [
        ...fixed.keys(),
        ...required,
        ...usual,
        chosen,
        ...otherChoices.map(([first]) => first),
        ...demanded,
      ];
      return {
        labels: [...fixed.values(), ...(chosen ? [chosen] : [])].map(String),
        fixed,
        members: unique(names).flatMap((name) => signature.filter((member) => member.name === name)),
      };
    }),
  );
}

/** Writes JSON in the snippet syntax of the Language Server Protocol, with a tab stop for each value to fill in. */
class SnippetWriter {
  readonly #index: ModelIndex;
  #stops = 0;
  #objects = 0;

  constructor(index: ModelIndex) {
    this.#index = index;
  }

  object(iri: string, { members, fixed }: Outline, indent: string): string {
    if (members.length === 0 || ++this.#objects > MOST_OBJECTS) return `{${this.#stop()}}`;
    const lines = members.map((member) => {
      const value = fixed.get(member.name);
      const text = value === undefined ? this.#value(iri, member, `${indent}\t`) : plain(value);
      return `${indent}\t${plain(member.name)}: ${text}`;
    });
    return `{\n${lines.join(",\n")}\n${indent}}`;
  }

  #value(iri: string, member: Member, indent: string): string {
    const { container, minItems = 1 } = member;
    if (container === "single" || (container === "oneOrArray" && minItems <= 1)) return this.#item(iri, member, indent);
    const isMap = container === "map" || container === "languageMap";
    const entries = Array.from({ length: Math.min(Math.max(minItems, 1), MOST_OBJECTS) }, () => {
      const key = isMap ? `"${this.#stop()}": ` : "";
      return `${indent}\t${key}${this.#item(iri, member, `${indent}\t`)}`;
    });
    return `${isMap ? "{" : "["}\n${entries.join(",\n")}\n${indent}${isMap ? "}" : "]"}`;
  }

  #item(iri: string, member: Member, indent: string): string {
    const [type] = member.types;
    if (type?.kind === "class") {
      const [outline] = outlinesOf(this.#index, type.class);
      return outline ? this.object(type.class, outline, indent) : `{${this.#stop()}}`;
    }
    const values = listedValues(this.#index, iri, member).map(({ value }) => JSON.stringify(value));
    if (values.length > 0)
      return `\${${++this.#stops}|${values.map((each) => each.replace(/[\\,|]/g, "\\$&")).join(",")}|}`;
    const isNumber = type?.kind === "literal" && type.json !== "string";
    return isNumber ? `\${${++this.#stops}:${type.minimum ?? 0}}` : `"${this.#stop()}"`;
  }

  #stop(): string {
    return `\${${++this.#stops}}`;
  }
}

/** A value as JSON, in which nothing has a meaning to the snippet syntax. */
function plain(value: Scalar): string {
  return JSON.stringify(value).replace(/[\\$}]/g, "\\$&");
}
