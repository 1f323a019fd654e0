/** Which generated files hold each error of the validator, and why the others can't. */
import { groupBy, unique } from "../../base/collections.js";
import { GAPS, type Gap } from "../../compiler/emit/checks/gaps.js";
import { emittedChecks, type Emitted } from "../../compiler/emit/checks/violations.js";
import { conditionsOf } from "../../compiler/emit/types/checks.js";
import { modelFor } from "../../compiler/model/document-kinds.js";
import { hasFacets } from "../../compiler/model/literal-facets.js";
import { ModelIndex } from "../../compiler/model/model-index.js";
import type { ClassDef, Member, Model } from "../../compiler/model/model.js";
import { CATALOGUE } from "./catalogue.js";

export type Output = "schema" | "shapes" | "types";

/** An output holds all of a rule if it has no gaps, and none of it unless `isHeld`. */
interface Holding {
  isHeld: boolean;
  gaps: Gap[];
}

export type Coverage = { rule: string } & Record<Output, Holding>;

const OUTPUTS = ["schema", "shapes", "types"] as const;
const held = (...gaps: (Gap | false | undefined)[]): Holding => ({ isHeld: true, gaps: gaps.filter((gap) => !!gap) });
const lacking = (gap: Gap): Holding => ({ isHeld: false, gaps: [gap] });

/** Why the rules that are code stay out. Any other compares one place of a document with another. */
const IN_CODE: [Gap, RegExp][] = [
  ["text", /^(json-syntax|td-number-type|td-class-type|limit-exceeded)$/],
  ["context", /^td-context$/],
  ["declared", /^(tdd-context-injection|td-security-scheme-name|object-property-value)$/],
  ["names", /^(td-vocab-security--Thing|security-combo-cycle)$/],
  [
    "grammar",
    /^(uav-href|uav-node-id|td-vocab-pattern--|sec-body-name-json-pointer$|td-security-no-secrets|tm-placeholder-value)/,
  ],
  ["otherFiles", /^(tm-tmRef1|tm-ref-recursive|tm-extend|tm-tmOptional-resolver|thing-model-td-generation)/],
];

/** A row for each id of an error. */
export function coverageOf(model: Model): Coverage[] {
  const indexes = (model.documentNames.tm ? (["td", "tm"] as const) : (["td"] as const)).map((kind) =>
    ModelIndex.of(modelFor(model, kind)),
  );
  const coded = Object.values(CATALOGUE)
    .flat()
    .filter(({ severity }) => severity === "error" && model.root)
    .map(({ id: rule }): Coverage => {
      const gap = IN_CODE.find(([, ids]) => ids.test(rule))?.[0] ?? "compares";
      const none = { rule, schema: lacking(gap), shapes: lacking(gap), types: lacking(gap) };
      if (rule === "td-class-type") return { ...none, schema: held(), types: held() };
      return rule === "td-context" ? { ...none, schema: held(), types: held("logic") } : none;
    });
  const [ofDescriptions = [], ofModels = []] = indexes.map(statedIn);
  const stated = [
    ...ofDescriptions,
    ...ofModels.filter(({ rule }) => !ofDescriptions.some((each) => each.rule === rule)),
  ];
  return [...groupBy([...stated, ...coded], ({ rule }) => rule)]
    .map(([rule, parts]) => {
      const of = (output: Output): Holding => ({
        isHeld: parts.some((part) => part[output].isHeld),
        gaps: unique(parts.flatMap((part) => part[output].gaps)),
      });
      return { rule, schema: of("schema"), shapes: of("shapes"), types: of("types") };
    })
    .sort((a, b) => (a.rule < b.rule ? -1 : 1));
}

function statedIn(index: ModelIndex): Coverage[] {
  const reachable = new Set(index.reachable());
  const inSchema = (definition: ClassDef, holding: Holding): Holding =>
    reachable.has(definition) || !index.model.root ? holding : lacking("typed");
  const ofClasses = index.model.classes.flatMap((definition) => {
    const conditions = [...definition.conditions.filter(({ severity }) => severity === "error"), ...definition.choices];
    return [
      ...definition.members.filter(({ origin }) => origin !== "borrowed").flatMap(ofMember),
      ...conditions.map(({ rule }) => ({ rule, schema: held(), shapes: held(), types: held("logic") })),
    ].map((row) => ({ ...row, schema: inSchema(definition, row.schema) }));
  });
  const ofTags = index.tags.map(({ tag: { rule } }) => ({
    rule,
    schema: held(),
    shapes: held(),
    types: lacking("logic"),
  }));
  const [inJson, inGraph] = [emittedChecks(index, "json"), emittedChecks(index, "graph")];
  const holdingOf = ({ violations = [], gaps = [] }: Partial<Emitted> = {}): Holding => ({
    isHeld: violations.length > 0,
    gaps,
  });
  const ofChecks = inJson.map((emitted, at) => {
    const conditions = conditionsOf(index, emitted.check);
    const types = typeof conditions === "string" ? lacking(conditions) : held("logic");
    return { rule: emitted.check.rule, schema: holdingOf(emitted), shapes: holdingOf(inGraph[at]), types };
  });
  return [...ofClasses, ...ofTags, ...ofChecks];
}

function ofMember({
  rule,
  types,
  keyType,
  container,
  predicate,
  refersTo,
  minItems,
  maxItems,
  uniqueItems,
  needsContext,
}: Member): Coverage[] {
  const literals = [...types, keyType].flatMap((type) =>
    type?.kind === "literal" && (type.severity ?? "error") === "error" ? type : [],
  );
  const isNarrow = literals.some((type) => type.json === "integer" || (hasFacets(type) && !type.values));
  const names = refersTo !== undefined && "names";
  const keyword = predicate === "@context" ? "context" : predicate.startsWith("@") && "keyword";
  const row = {
    schema: held(names, needsContext && "declared"),
    shapes: keyword ? lacking(keyword) : held(names, "containers"),
    types: held(
      names,
      needsContext && "declared",
      (isNarrow || uniqueItems || (minItems ?? maxItems) !== undefined || container === "languageMap") && "facets",
      predicate === "@context" && "logic",
    ),
  };
  const own = [...types, keyType].flatMap((type) =>
    type && "rule" in type && type.rule !== undefined && !("severity" in type && type.severity !== "error")
      ? type.rule
      : [],
  );
  return unique([rule, ...own]).map((id) => ({ rule: id, ...row }));
}

/** The table as Markdown. */
export function printCoverage(rows: readonly Coverage[]): string {
  const used = Object.keys(GAPS).filter((gap) =>
    rows.some((row) => OUTPUTS.some((output) => row[output].gaps.includes(gap as Gap))),
  );
  const cell = ({ isHeld, gaps }: Holding): string =>
    gaps.length === 0 ? "yes" : `${isHeld ? "in part" : "no"}: ${gaps.join(", ")}`;
  const id = (rule: string): string => `\`${rule.replace(/[`|\s]/g, encodeURIComponent)}\``;
  return [
    "<!-- Generated by wotc: change the ontology, not this file. -->",
    "# What each output holds",
    "Each error of `wotc validate`, and whether the generated JSON Schemas, shapes and types refuse a document that has it. Where one lets it pass, the cell names the reason.",
    ["| Reason | Means |", "|---|---|", ...used.map((gap) => `| ${gap} | ${GAPS[gap as Gap]} |`)].join("\n"),
    [
      "| Error | JSON Schema | Shapes | Types |",
      "|---|---|---|---|",
      ...rows.map((row) => `| ${id(row.rule)} | ${OUTPUTS.map((output) => cell(row[output])).join(" | ")} |`),
    ].join("\n"),
  ]
    .join("\n\n")
    .concat("\n");
}
