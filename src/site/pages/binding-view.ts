/** What a vocabulary says beyond its terms: where it applies, what it checks, and how it used to be spelt. */
import { groupBy, unique } from "../../base/collections.js";
import { terminalText } from "../../base/text/escape.js";
import { listOf, quote } from "../../base/text/wording.js";
import type { Check } from "../../compiler/model/check.js";
import type { Vocabulary } from "../../compiler/model/model.js";
import { valuePhrase } from "../../compiler/model/phrases.js";
import { descriptionHtml } from "../html/description.js";
import { factsOf, type Fact } from "../html/facts.js";
import { code, joined, markup, phrase, type Html } from "../html/markup.js";
import type { PageLinks } from "./site-map.js";

export interface BindingView {
  targets: { must: string; expected: Html | undefined; pattern: Html | undefined }[];
  /** The checks, by the profiles that switch them on. */
  checkGroups: { profiles: Html[]; checks: CheckView[] }[];
  spellings: { former: Html; now: Html; kind: Html }[];
}

interface CheckView {
  rule: string;
  severity: string;
  subject: Html;
  message: Html;
  description: Html | undefined;
}

/** What a document has to do for the vocabulary to apply to it. */
export function switchFacts({ uriSchemes, contexts, ownContext, contextRule, profiles }: Vocabulary): Fact[] {
  const codes = (names: string[]): Html[] => names.map((name) => code(name));
  const breach = contextRule && markup` Without it, they break ${code(contextRule)}.`;
  return factsOf({
    "URI schemes": codes(uriSchemes),
    Context: codes(contexts.slice(0, 1)),
    "Older contexts": codes(contexts.slice(1)),
    "Its terms": ownContext ? markup`Count only in a document that names its context.${breach}` : undefined,
    "Switched on by": profiles.map((profile) => code(profile)),
  });
}

export function bindingView(vocabulary: Vocabulary, links: PageLinks): BindingView {
  const checks = links.site.index.model.checks.filter((check) => check.vocabulary === vocabulary.vocabulary);
  return {
    targets: vocabulary.targets.map((type) => ({
      must: (type.severity ?? "error") === "error" ? "must" : "should",
      expected: type.expected || !type.pattern ? markup`${valuePhrase([type])}` : undefined,
      pattern: type.pattern === undefined ? undefined : code(terminalText(type.writtenPattern ?? type.pattern)),
    })),
    checkGroups: [...groupBy(checks, ({ profiles }) => JSON.stringify(profiles)).values()].map((group) => ({
      profiles: (group[0]?.profiles ?? []).map((profile) => code(profile)),
      checks: unique(
        group.map((check) => checkView(check, links)),
        ({ rule, severity, subject, message }) => `${rule} ${severity} ${subject} ${message}`,
      ),
    })),
    spellings: spellingsOf(vocabulary, links),
  };
}

function checkView(check: Check, links: PageLinks): CheckView {
  const { class: iri, rule, severity, description, strayNames = [] } = check;
  const message = check.message.replaceAll("{name}", () => listOf(strayNames.map(quote), "or"));
  const pieces = message.split(/\{(value|target)\}/);
  const text = (words: string): Html | undefined => (/[<&]/.test(words) ? undefined : phrase(words));
  return {
    rule,
    severity,
    subject: code(links.site.index.classOf(iri).name, links.href(iri)),
    message: markup`${pieces.map((piece, place) => (place % 2 === 1 ? markup`<var>${piece}</var>` : phrase(piece)))}`,
    description: (description && text(description)) || descriptionHtml(description, links.prose, true),
  };
}

function spellingsOf(vocabulary: Vocabulary, links: PageLinks): BindingView["spellings"] {
  const { vocabulary: prefix, formerPrefixes, formerNames, renamedRules } = vocabulary;
  const members = links.site.index.model.classes.flatMap((definition) => definition.members);
  const termLink = (name: string): Html => {
    const member = members.find((each) => each.name === name && links.href(each));
    return code(name, member && links.href(member));
  };
  const own = members.filter((member) => member.vocabulary === prefix);
  const values = own.flatMap(({ name, formerValues = [] }) => formerValues.map((each) => ({ ...each, name })));
  return [
    ...formerPrefixes.map((former) => ({ former: code(`${former}:`), now: code(`${prefix}:`), kind: markup`prefix` })),
    ...formerNames.map(({ name, now }) => ({
      former: code(name),
      now: joined(now.map(termLink), " or "),
      kind: markup`term`,
    })),
    ...unique(values, (each) => JSON.stringify(each)).map(({ value, now, name }) => ({
      former: code(JSON.stringify(value)),
      now: code(JSON.stringify(now)),
      kind: markup`value of ${termLink(name)}`,
    })),
    ...renamedRules.map(({ from, to, severity }) => ({
      former: code(from),
      now: code(to),
      kind: markup`rule id${severity && `, now at the level ${severity}`}`,
    })),
  ];
}
