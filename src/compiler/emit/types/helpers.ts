import type { Model } from "../../model/model.js";
import { PREFIXED } from "./members.js";
import type { TypeNames } from "./names.js";
import { literalType, union } from "./syntax.js";

/** The types that the classes' declarations are made of. */
export function helpers(model: Model, names: TypeNames): string[] {
  const json = names.get("JsonValue");
  const types = model.classes.flatMap(({ members }) => members).flatMap((member) => member.types);
  const uris = types.flatMap((type) => (type.kind === "context" ? type.uris : [])).map(literalType);
  const [context, uri] = [names.get("Context"), names.get("ContextUri")];
  return [
    `/** Any object may have members from extensions, as long as they have a prefix. */
export interface ${names.get("Extensible")} {
  [member: ${PREFIXED}]: unknown;
}
`,
    `/** Any JSON value. */\nexport type ${json} = null | boolean | number | string | ${json}[] | { [name: string]: ${json} };\n`,
    `/** An object type less one member. Unlike Omit, it keeps the types of prefixed members. */\nexport type ${names.get("Without")}<T, Name> = { [K in keyof T as K extends Name ? never : K]: T[K] };\n`,
    `/** Outdated spellings. As an intersection they are accepted, and an editor does not offer them. */
type ${names.get("Former")}<T> = T & { readonly former?: never };
`,
    ...arrayHelpers(names),
    ...(uris.length === 0
      ? []
      : [
          `/** A URI that marks a document's kind and version. */\nexport type ${uri} = ${union(uris)};\n`,
          `/** The context URI, alone or followed by other contexts and by maps of prefixes. */
export type ${context} =
  | ${uri}
  | [${uri}, ...(string | { [term: string]: ${json} })[]]
  | ${names.get("ComputedArray")}<${uri}>;
`,
        ]),
  ];
}

/**
 * A literal has to be long enough, while an array that a program has computed is taken on trust. TypeScript can tell
 * them apart by their `length`: it lets `number` pass for a numeric enum, but no literal that the enum lacks.
 */
function arrayHelpers(names: TypeNames): string[] {
  const [nonEmpty, computed, length] = [names.get("NonEmpty"), names.get("ComputedArray"), names.get("UnknownLength")];
  const frozen = names.get("Frozen");
  return [
    `/** An array with at least one item, or one whose length is not known. */
export type ${nonEmpty}<T> = [T, ...T[]] | ${computed}<T>;
`,
    `/** One value, or an array with at least one. */\nexport type ${names.get("OneOrMore")}<T> = T | ${nonEmpty}<T>;\n`,
    `/** An array whose length is not known, as from \`map\` or \`Object.keys\`. No array literal is one. */
export interface ${computed}<T> extends globalThis.Array<T> {
  length: ${length};
}
`,
    `declare enum ${length} {\n  Unknown = -1,\n}\n`,
    `type ${names.get("ConstantNonEmpty")}<T> = readonly [T, ...T[]] | (readonly T[] & { length: ${length} });\n`,
    `/** A read-only array. The index signature lets code that calls \`push\` on the member compile. */
type ${names.get("Constant")}<T> = T & { readonly [method: string]: any };
`,
    `/** A type that is read-only at every depth, and so takes a value that was declared \`as const\`. */
export type ${frozen}<T> = T extends string | number | boolean | null | undefined
  ? T
  : T extends readonly unknown[]
    ? T extends readonly [unknown, unknown, ...unknown[]]
      ? readonly [${frozen}<T[0]>, ${frozen}<T[1]>, ...${frozen}<T[number]>[]]
      : T extends readonly [unknown, ...unknown[]]
        ? readonly [${frozen}<T[0]>, ...${frozen}<T[number]>[]]
        : readonly ${frozen}<T[number]>[] & { length: T["length"] }
    : unknown extends T
      ? T
      : { readonly [K in keyof T]: ${frozen}<T[K]> };
`,
  ];
}

/** Those that only Thing Models need. */
export function modelHelpers(model: Model, names: TypeNames): string[] {
  const imports = model.classes.flatMap(({ members }) => members).find((member) => member.imports);
  const [patch, members, placeholder] = [names.get("Patch"), names.get("MemberPatch"), names.get("Placeholder")];
  const [structured, within] = [names.get("Structured"), names.get("StructuredValue")];
  return [
    `/** A string with a placeholder, which may stand for any value. */
export type ${placeholder} = \`\${string}{{\${string}}}\${string}\`;
`,
    `/** A JSON Merge Patch for a value: any member may be left out, or be \`null\` to remove it. */
export type ${patch}<T> = T extends readonly unknown[] ? T : T extends object ? ${members}<T> : T;
`,
    // With a name, it is not spelt out in an error message.
    `type ${members}<T> = { [K in keyof T]?: ${patch}<T[K]> | null };\n`,
    `/** A model in which no placeholder stands for a whole map, array or object, so that these can be read at once. */
export type ${structured}<T> = {
  [K in keyof T]: [globalThis.Extract<T[K], object>] extends [never] ? T[K] : ${within}<globalThis.Exclude<T[K], ${placeholder}>>;
};
`,
    `type ${within}<T> = T extends string | readonly unknown[] ? T : T extends object ? ${structured}<T> : T;\n`,
    ...(imports
      ? [
          `/** A definition taken from elsewhere, with the members that patch it. */
export type ${names.get("Import")}<T> = { ${literalType(imports.name)}: string } & ${patch}<T>;
`,
        ]
      : []),
  ];
}
