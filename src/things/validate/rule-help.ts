import { append, unique } from "../../base/collections.js";
import type { Severity } from "../../base/findings/finding.js";
import { untagged } from "../../base/text/untagged.js";
import { quote } from "../../base/text/wording.js";
import type { Member, Model } from "../../compiler/model/model.js";
import { choiceSentence, conditionSentence, jsonTypePhrase, valuePhrase } from "../../compiler/model/phrases.js";
import type { Rule, RuleDescription } from "../rules/rule.js";
import { CATALOGUE, summaryOf } from "./catalogue.js";

/** What a report can say of a rule, whatever the document. */
export interface RuleHelp {
  /** What has to hold, in one sentence. */
  summary: string;
  /** Further paragraphs: the reason, the limits, the next step. */
  details: string[];
  /** Absent if it depends on the fault. */
  severity?: Severity;
}

/** Where help comes from, beside the rules that are code. */
export interface RuleSources {
  model?: Model;
  /** The help on the shapes of a policy, by rule id. */
  policy?: ReadonlyMap<string, RuleHelp>;
}

/** The rules of `lint` that a document can't break. */
export const ON_ONTOLOGIES = new Map(
  Object.entries({
    "context-syntax": "A context file is JSON, and a JSON-LD context.",
    "ontology-bad-value": "Each value in an ontology is of the kind that its property takes.",
    "ontology-contradiction": "Some document can satisfy the constraints.",
    "ontology-cycle": "No class or property is its own ancestor.",
    "ontology-default": "Each default is a value that its term allows.",
    "ontology-name-clash": "No two terms, values or subclasses have one JSON name.",
    "ontology-undefined-term": "Each IRI is defined, and of the right kind for its place.",
    "ontology-prefix": "Each known prefix is bound to its own namespace.",
    "ontology-drift": "Ontology, shapes and context agree on each term's name, type, container and values.",
    "ontology-pattern": "No xsd:pattern has ^ or $ as an anchor, which XSD reads as plain characters.",
    "ontology-parents": "A class has the same parents in its shape and in its ontology.",
    "ontology-example": "A vocabulary's examples have its mandatory terms.",
    "ontology-publish": "A published vocabulary has a version, and shapes that work with the W3C's context.",
    "ontology-prose-only": "What a schema needs is stated in the sources, and not only in their prose.",
    "ontology-ignored": "Each statement has an effect on what is generated.",
    "ontology-missing-label": "Each class, property, datatype and value has a label.",
    "ontology-missing-description": "Each class, property, datatype and value has a description.",
  }),
);

/** A look-up of help by rule id. */
export function ruleHelp({ model, policy }: RuleSources): (id: string) => RuleHelp | undefined {
  const stated = model && statedRules(model);
  const renamed = model?.vocabularies.flatMap(({ renamedRules }) => renamedRules) ?? [];
  const helpOn = (id: string): RuleHelp | undefined => policy?.get(id) ?? codedRule(id) ?? joined(stated?.get(id));
  return (id) => {
    const rename = renamed.find(({ to }) => to === id);
    const help = helpOn(id) ?? (rename && helpOn(rename.from));
    return help && { ...help, severity: rename?.severity ?? help.severity };
  };
}

function codedRule(id: string): RuleHelp | undefined {
  const rules: (RuleDescription & Pick<Rule, "hint">)[] = Object.values(CATALOGUE).flat();
  const {
    summary = summaryOf(id) ?? ON_ONTOLOGIES.get(id),
    note,
    hint,
    severity,
  } = rules.find((rule) => rule.id === id) ?? {};
  return summary === undefined ? undefined : { summary, details: texts(note, hint), severity };
}

/** Several constraints may share an id. */
function joined([first, ...others]: RuleHelp[] = []): RuleHelp | undefined {
  if (!first) return undefined;
  const said = unique([first, ...others].flatMap(({ summary, details }) => [summary, ...details]));
  const isAlike = others.every(({ severity }) => severity === first.severity);
  return { summary: first.summary, details: said.slice(1), severity: isAlike ? first.severity : undefined };
}

/** The rules that the ontologies state. */
function statedRules({ classes, properties, checks, individuals, vocabularies }: Model): Map<string, RuleHelp[]> {
  const rules = new Map<string, RuleHelp[]>();
  const descriptions = new Map(properties.map(({ iri, description }) => [iri, description]));
  const add = (id: string | undefined, summary: string, description?: string, severity?: Severity): void => {
    if (id) append(rules, id, { summary, details: texts(description && untagged(description)), severity });
  };
  for (const { name, members, conditions, choices } of classes) {
    for (const member of members.filter(({ origin }) => origin !== "borrowed")) {
      add(member.rule, memberSentence(name, member), member.description ?? descriptions.get(member.property));
      for (const type of member.types)
        if ("rule" in type && type.rule !== member.rule)
          add(type.rule, `Each value of ${quote(member.name)} is ${valuePhrase([type])}.`);
      if (member.keyType?.rule !== member.rule && member.keyType)
        add(member.keyType.rule, `Each key of ${quote(member.name)} is ${valuePhrase([member.keyType])}.`);
    }
    for (const each of conditions)
      add(each.rule, `${name}: ${conditionSentence(each)}`, each.description, each.severity);
    for (const each of choices) add(each.rule, `${name}: ${choiceSentence(each)}`, undefined, "error");
  }
  for (const { rule, message, description, severity } of checks)
    add(rule, message.replace(/\{(name|value|target)\}/g, "…"), description, severity);
  for (const { name, tag, description } of individuals)
    add(tag?.rule, `The type ${quote(name)} stands only on the objects that it is meant for.`, description);
  for (const { vocabulary, contextRule } of vocabularies)
    add(contextRule, `A document that uses the terms of ${quote(vocabulary)} names their context.`);
  return rules;
}

function memberSentence(owner: string, member: Member): string {
  const { name, assignment, conditional, types } = member;
  if (assignment === "forbidden") return `${owner}: ${quote(name)} is not allowed.`;
  const isNarrow = types.some(
    (type) =>
      type.kind === "named" || (type.kind === "literal" && (type.values ?? type.pattern ?? type.minimum) !== undefined),
  );
  const values = isNarrow ? ` Each value is ${valuePhrase(types)}.` : "";
  return `${owner}: ${quote(name)} is ${conditional ? "" : `${assignment}, and is `}${jsonTypePhrase(member)}.${values}`;
}

function texts(...candidates: (string | undefined)[]): string[] {
  return candidates.flatMap((text) => text || []);
}
