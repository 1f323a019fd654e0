/** What changed in what a vocabulary says of itself. */
import { listOf, quote } from "../../base/text/wording.js";
import type { LiteralType, Vocabulary } from "../model/model.js";
import { valuePhrase } from "../model/phrases.js";
import { compareLists, differ, effect, pair, type Effect } from "./change.js";

export function compareVocabulary(old: Vocabulary, now: Vocabulary): Effect[] {
  return [
    compareNames(old, now),
    compareSwitches(old, now),
    compareTargets(old, now),
    compareSpellings(old, now),
  ].flat();
}

function compareNames(old: Vocabulary, now: Vocabulary): Effect[] {
  const lost = old.alternateNamespaces.filter((namespace) => !now.alternateNamespaces.includes(namespace));
  const isStillKnown = now.alternateNamespaces.includes(old.namespace);
  const unchecked = (each: Vocabulary): unknown => [each.otherTerms, each.draftTerms, each.alternateNamespaces];
  return [
    old.namespace === now.namespace
      ? []
      : effect(`Its namespace is <${now.namespace}>, and was <${old.namespace}>.`, !isStillKnown, true, {
          iris: [old.namespace, now.namespace],
        }),
    old.vocabulary === now.vocabulary ? [] : effect(`Its prefix was "${old.vocabulary}".`, false, true),
    lost.length > 0 ? effect(`Its namespace can no longer be spelt ${listOf(lost, "or")}.`, true) : [],
    lost.length === 0 && differ(unchecked(old), unchecked(now))
      ? effect("Other names and spellings are recognised.")
      : [],
    old.prefixOnly === now.prefixOnly
      ? []
      : effect(`The generated context ${now.prefixOnly ? "no longer" : "now"} defines its terms.`, false, true),
  ].flat();
}

/** What makes the vocabulary apply to a form or to a document. */
function compareSwitches(old: Vocabulary, now: Vocabulary): Effect[] {
  const hasGrammar = now.targets.some(isEnforced);
  const services = ({ services }: Vocabulary): string[] => services.map((each) => `${each.operation}: ${each.service}`);
  return [
    compareLists(old.uriSchemes, now.uriSchemes, {
      gained: (schemes) => effect(`It now applies to the URI scheme ${schemes}.`, hasGrammar, true),
      lost: (schemes) => effect(`It no longer applies to the URI scheme ${schemes}.`, false, true),
    }),
    compareLists(services(old), services(now), {
      gained: (list) => effect(`It now has the service ${list}.`, false, true),
      lost: (list) => effect(`It no longer has the service ${list}.`, false, true),
    }),
    compareLists(old.contexts, now.contexts, {
      gained: (urls) => effect(`Documents may now name the context ${urls}.`),
      lost: (urls) => effect(`The context ${urls} is no longer known.`, true, true),
    }),
    // What this does to documents is told of each check.
    compareLists(old.profiles, now.profiles, {
      gained: (urls) => effect(`The profile ${urls} now switches it on.`),
      lost: (urls) => effect(`The profile ${urls} no longer switches it on.`),
    }),
    old.ownContext === now.ownContext
      ? []
      : effect(`Its terms ${now.ownContext ? "now" : "no longer"} need its own context.`, true, true),
    old.contextRule === now.contextRule
      ? []
      : effect(`Without its context, its terms break ${now.contextRule ?? "no rule of its own"}.`, false, true),
  ].flat();
}

function isEnforced({ severity = "error" }: LiteralType): boolean {
  return severity === "error";
}

function compareTargets(old: Vocabulary, now: Vocabulary): Effect[] {
  const grammar = (type: LiteralType): string => valuePhrase([{ ...type, expected: undefined }]);
  const demand = (type: LiteralType): string => `${isEnforced(type) ? "must" : "should"} be ${grammar(type)}`;
  const pairs = pair(old.targets, now.targets, demand, grammar, ({ definedBy, rule }) => `${definedBy} ${rule}`);
  return pairs.flatMap(([was, is]) => {
    const [refused, refuses] = [was !== undefined && isEnforced(was), is !== undefined && isEnforced(is)];
    if (!was) return is ? effect(`A form's target now ${demand(is)}.`, refuses) : [];
    if (!is) return effect(`No longer holds: a form's target ${demand(was)}.`, false, refused);
    if (demand(was) !== demand(is))
      return effect(`A form's target ${demand(is)}. Before, it ${demand(was)}.`, refuses, refused);
    if (was.rule !== is.rule) return effect(`The rule for targets is ${is.rule ?? "the default"}.`, false, true);
    return differ(was, is) ? effect("Findings on targets are worded otherwise.") : [];
  });
}

function compareSpellings(old: Vocabulary, now: Vocabulary): Effect[] {
  const spellings = ({ formerNames, formerPrefixes }: Vocabulary): string[] => [
    ...formerPrefixes.map((prefix) => `the prefix ${quote(prefix)}`),
    ...formerNames.map(({ name, now: today }) => `${quote(name)} for ${listOf(today.map(quote), "or")}`),
  ];
  const renames = ({ renamedRules }: Vocabulary): string[] =>
    renamedRules.map(({ from, to, severity }) => `${from} as ${to}${severity ? ` (${severity})` : ""}`);
  const severitiesOnlyIn = (a: Vocabulary, b: Vocabulary): string[] =>
    a.renamedRules.flatMap((rule) => (b.renamedRules.every((other) => differ(rule, other)) && rule.severity) || []);
  const [refuses, excused] = [
    severitiesOnlyIn(now, old).includes("error"),
    severitiesOnlyIn(old, now).some((severity) => severity !== "error"),
  ];
  return [
    compareLists(spellings(old), spellings(now), {
      gained: (list) => effect(`Now recognised as an older spelling: ${list}.`),
      lost: (list) => effect(`No longer recognised as an older spelling: ${list}.`),
    }),
    compareLists(renames(old), renames(now), {
      gained: (list) => effect(`It now reports ${list}.`, refuses, true),
      lost: (list) => effect(`It no longer reports ${list}.`, excused, true),
    }),
  ].flat();
}
