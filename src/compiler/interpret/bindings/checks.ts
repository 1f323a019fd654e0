import { defined, unique } from "../../../base/collections.js";
import { SEVERITIES } from "../../../base/findings/finding.js";
import { WOTC } from "../../../base/rdf/namespaces.js";
import type { Check, Criterion } from "../../model/check.js";
import type { LiteralType, Model, Vocabulary } from "../../model/model.js";
import { valuePhrase } from "../../model/phrases.js";
import type { Statement } from "../../read/statement.js";
import { descriptionOf } from "../descriptions.js";
import { Hierarchy } from "../hierarchy.js";
import { Reader } from "../statements/reader.js";
import { allOf, CriterionReader } from "./criteria.js";

/** The `wotc:check`s of all classes, after those that follow from the grammars of the bindings' targets. */
export function readChecks(reader: Reader, hierarchy: Hierarchy, forms: readonly string[]): Check[] {
  const { store, entities, vocabularies } = reader;
  const criteria = new CriterionReader(reader);
  const grammars = vocabularies.all.flatMap((vocabulary) => {
    const stated = store.all(vocabulary.iri, `${WOTC}target`);
    vocabulary.targets = stated.flatMap((statement) => criteria.typesOf(statement));
    if (stated[0] && vocabulary.uriSchemes.length === 0)
      store.ignored(stated[0].at, "This grammar applies to no form, since the vocabulary has no wotc:uriScheme.");
    return forms.flatMap((iri) => targetChecks(vocabulary, iri));
  });
  const stated = entities.classes.flatMap((iri) =>
    store
      .all(iri, `${WOTC}check`)
      .flatMap((statement) => readCheck(reader, criteria, statement, hierarchy.nameOf(iri))),
  );
  // A copy of an ontology on top of the original states each of them again.
  return unique([...grammars, ...stated], (check) => JSON.stringify({ ...check, at: undefined }));
}

/** Lets the tables call a term mandatory if a check demands it of every instance. */
export function markCheckedAsMandatory({ checks, classes }: Model): void {
  for (const { class: iri, when, then, severity, profiles, only } of checks) {
    const isAlways = when.kind === "all" && when.parts.length === 0 && profiles.length === 0 && only !== "tm";
    if (!isAlways || severity !== "error" || then.kind !== "written") continue;
    const member = classes.find((each) => each.iri === iri)?.members.find(({ name }) => name === then.member);
    if (member?.assignment === "optional")
      Object.assign(member, { assignment: "mandatory", conditional: true, isDemandedByCheck: true });
  }
}

/** A target gets one finding: that of the first grammar that it does not fit. */
function targetChecks({ vocabulary, targets, uriSchemes, profiles, at }: Vocabulary, iri: string): Check[] {
  const fits = (type: LiteralType): Criterion => ({ kind: "target", types: [type] });
  return targets.map((type, position) => {
    const severity = type.severity ?? "error";
    return {
      class: iri,
      profiles,
      when: allOf([{ kind: "scheme", schemes: uriSchemes }, ...targets.slice(0, position).map(fits)]),
      then: fits(type),
      member: "href",
      // What is off a pattern is mostly so in every form, through `base` or a habit.
      once: severity !== "error",
      message: `The target ${severity === "error" ? "must" : "should"} be ${valuePhrase([type])}, not {target}.`,
      rule: type.rule ?? `${vocabulary}-href`,
      severity,
      vocabulary,
      at,
    };
  });
}

function readCheck(reader: Reader, criteria: CriterionReader, statement: Statement, className: string): Check[] {
  const { store, vocabularies } = reader;
  const { subject, object, at, source } = statement;
  const node = object.value;
  const tests = (predicate: string): Criterion[] =>
    store.all(node, WOTC + predicate).map((each) => criteria.read(each));
  const thens = [...tests("requires"), ...tests("forbids").map((part): Criterion => ({ kind: "not", part }))];
  const message = store.text(node, `${WOTC}message`);
  const strayNames = store.values(node, `${WOTC}strayNames`).flatMap((text) => text.trim().split(/\s+/));
  if (thens.length + strayNames.length === 0 || message === undefined) {
    store.report(
      at,
      "error",
      "ontology-bad-value",
      "A check needs wotc:message, and wotc:requires, wotc:forbids or wotc:strayNames.",
    );
    store.consume(statement);
    return [];
  }
  const home = vocabularies.ofSource(source) ?? vocabularies.of(subject);
  const vocabulary = home?.vocabulary ?? "";
  const [profiles, member] = [store.values(node, `${WOTC}profile`), store.one(node, `${WOTC}at`)];
  return [
    defined<Check>({
      class: subject,
      profiles: profiles.length > 0 ? profiles : (home?.profiles ?? []),
      when: allOf(tests("when")),
      then: thens.length > 0 ? allOf(thens) : { kind: "any", parts: [] },
      strayNames: strayNames.length > 0 ? strayNames : undefined,
      member: member && criteria.memberOf(member),
      message,
      once: store.flag(node, `${WOTC}once`),
      description: descriptionOf(store, node),
      rule: store.text(node, `${WOTC}assertion`) ?? `${vocabulary}-check--${className}`,
      severity: store.choice(node, `${WOTC}severity`, SEVERITIES) ?? "error",
      vocabulary,
      only: reader.only(node),
      at,
    }),
  ];
}
