import { groupBy } from "../../base/collections.js";
import { isObject } from "../../base/json/json.js";
import { readUnfinished } from "../../base/json/unfinished.js";
import type { Address } from "../../base/loader.js";
import { maskSecrets } from "../../base/text/secrets.js";
import { listOf, quote } from "../../base/text/wording.js";
import { untagged } from "../../base/text/untagged.js";
import type { Member } from "../../compiler/model/model.js";
import { itemPhrase, jsonTypePhrase, valuePhrase } from "../../compiler/model/phrases.js";
import { hasDefaults } from "../interactions/binding-defaults.js";
import type { Setup } from "../setup/setup.js";
import { defaultsOf, isOnOperation } from "../structure/defaults.js";
import { cursorAt, withinLimits, type Cursor } from "./cursor.js";
import { listedAt } from "./values.js";

/** What there is to say of a name or a value. Offsets count units of UTF-16, from 0. */
export interface Hover {
  start: number;
  end: number;
  /** Plain text, with an empty line between paragraphs. */
  text: string;
}

/** Undefined if no term or value of a vocabulary stands at the offset. */
export async function hoverAt(
  setup: Setup,
  text: string,
  offset: number,
  address: Address,
): Promise<Hover | undefined> {
  if (text.length > setup.limits.size) return undefined;
  const { root, token } = readUnfinished(text, offset, { isPointer: true, deepest: setup.limits.depth });
  if (!isObject(root) || !token) return undefined;
  return withinLimits(async () => {
    const cursor = await cursorAt(setup, root, token, address);
    // In a map or in a value such as a `default`, the names are the author's own.
    if (!cursor?.member || cursor.inner.some(({ value }) => !Array.isArray(value))) return undefined;
    const { member } = cursor;
    const listed = token.isName
      ? undefined
      : listedAt(cursor, member).find(({ value }) => String(value) === token.word);
    const description = listed?.description ?? member.description;
    const paragraphs = [
      description && untagged(description),
      rangeOf(member),
      ...targetAt(cursor, member),
      defaultAt(cursor, member),
    ];
    return { start: token.start, end: token.end, text: paragraphs.filter(Boolean).join("\n\n") };
  });
}

function rangeOf(member: Member): string {
  const { name, types, assignment, conditional, deprecated, container } = member;
  const values = valuePhrase(types);
  const status = deprecated ? "deprecated" : conditional ? `${assignment} in some cases` : assignment;
  if (container === "single") return `${quote(name)} is ${status}, and is ${values}.`;
  return `${quote(name)} is ${status}, and is ${jsonTypePhrase(member)}.${values === itemPhrase(types) ? "" : ` Each value is ${values}.`}`;
}

/** For a form's `href` and for `base`: what the binding demands of a target. */
function targetAt({ form, instance, thing, root, layouts }: Cursor, { name }: Member): string[] {
  const isHref = name === "href" && form?.instance === instance;
  const protocol = isHref ? form.protocol : name === "base" && instance === root ? thing.protocol : undefined;
  const targets = layouts.index.model.vocabularies.flatMap((each) =>
    each.uriSchemes.includes(protocol ?? "") ? each.targets : [],
  );
  return [
    ...(isHref && form.target !== form.href ? [`With "base", the target is ${maskSecrets(form.target ?? "")}`] : []),
    ...targets.map(
      (type) => `A target ${(type.severity ?? "error") === "error" ? "must" : "should"} be ${valuePhrase([type])}.`,
    ),
  ];
}

function defaultAt(cursor: Cursor, member: Member): string | undefined {
  const { instance, form } = cursor;
  if (!hasDefaults(cursor, instance, member)) return undefined;
  const goesByOperation = form?.instance === instance && member.defaults.some(({ when }) => isOnOperation(when));
  const defaults = (goesByOperation ? form.operations : [undefined]).flatMap((operation) =>
    defaultsOf(instance, member.name, operation)
      .slice(0, 1)
      .map((value) => ({ operation, value: quote(value) })),
  );
  const phrases = [...groupBy(defaults, ({ value }) => value)].map(([value, group]) =>
    goesByOperation
      ? `${value} for ${listOf(
          group.map(({ operation = "" }) => operation),
          "and",
        )}`
      : value,
  );
  return phrases.length > 0 ? `The default here is ${phrases.join(", and ")}.` : undefined;
}
