import { defined } from "../../base/collections.js";
import { hasErrors, type Finding } from "../../base/findings/finding.js";
import { RDF, WOTC } from "../../base/rdf/namespaces.js";
import { ModelIndex } from "../model/model-index.js";
import type { Model } from "../model/model.js";
import { parseSource } from "../read/parse-source.js";
import type { ParsedSource, Source } from "../read/statement.js";
import { markCheckedAsMandatory, readChecks } from "./bindings/checks.js";
import { readFormerNames } from "./bindings/former-spellings.js";
import { readUses } from "./bindings/uses.js";
import { checkConsistency } from "./checks/consistency.js";
import { reportProseChoices } from "./checks/prose-choices.js";
import { reportRelativeIris, reportTypos } from "./checks/undefined-iris.js";
import { reportLeftovers, reportUncheckedKinds } from "./checks/unread-statements.js";
import { buildClasses } from "./classes.js";
import { collectAnnotations } from "./descriptions.js";
import { Hierarchy, identifier } from "./hierarchy.js";
import { MemberBuilder } from "./members/member-builder.js";
import { qualifiedCounts } from "./members/qualified-counts.js";
import { buildDatatypes, buildIndividuals, buildProperties } from "./other-definitions.js";
import { ENTITY_TYPES } from "./statements/entities.js";
import { Reader } from "./statements/reader.js";
import { Store } from "./statements/store.js";
import { translate } from "./translate/translate.js";

export interface BuiltModel {
  /** Absent if a source could not be parsed. With errors among the findings, it is fit for reporting only. */
  model?: Model;
  findings: Finding[];
}

/** From the text of ontologies, shapes and contexts to the model. A later source adds to or overrides the earlier ones. */
export function buildModel(sources: readonly Source[]): BuiltModel {
  const { model, findings } = modelOf(sources.map(parseSource));
  return defined({ model, findings });
}

/**
 * Like `buildModel`. `remarks` are faults that change nothing in the model, which only the linter shows.
 * `documentNamespace` stands in for the `@vocab` of a context that is known to be one of whole documents.
 */
export function modelOf(
  sources: readonly ParsedSource[],
  documentNamespace?: string,
): BuiltModel & { remarks: Finding[] } {
  const unreadable = sources.flatMap(({ findings }) => findings);
  if (hasErrors(unreadable)) return { findings: unreadable, remarks: [] };

  const graph = translate(sources, documentNamespace);
  const store = new Store(graph);
  const reader = new Reader(store);
  const { entities, vocabularies } = reader;
  const hierarchy = new Hierarchy(reader);
  const builder = new MemberBuilder(reader, hierarchy);
  const { root } = builder.places;
  const individuals = buildIndividuals(reader);
  const documentName = (iri: string | undefined): string | undefined => {
    const name = iri && store.text(iri, `${WOTC}documentName`);
    return name && identifier(name);
  };
  const own = vocabularies.all.map(({ vocabulary, namespace }): [string, string] => [vocabulary, namespace]);
  const prefixes = Object.fromEntries([...own, ...Object.entries(store.prefixes), ...own]);
  const stated = (name: string): string[] => entities.properties.flatMap((iri) => store.values(iri, WOTC + name));
  const withdrawn = stated("withdrawnPrefix");
  const builtIn = stated("builtInPrefix").filter((prefix) => !withdrawn.includes(prefix));

  const classes = buildClasses(reader, hierarchy, builder);
  const model = defined<Model>({
    vocabularies: vocabularies.all,
    classes,
    properties: buildProperties(reader, builder),
    individuals,
    datatypes: buildDatatypes(reader),
    checks: [...readChecks(reader, hierarchy, builder.places.bindable), ...qualifiedCounts(reader, hierarchy, classes)],
    root,
    documentNames: defined({
      td: documentName(root),
      tm: documentName(individuals.find(({ tag }) => tag?.marksModel)?.iri),
    }),
    written: graph.written,
    prefixes,
    builtInPrefixes: Object.fromEntries(Object.entries(prefixes).filter(([prefix]) => builtIn.includes(prefix))),
  });
  const index = new ModelIndex(model);
  Object.assign(model, readUses(reader, index));
  readFormerNames(reader);
  markCheckedAsMandatory(model);
  for (const { services } of model.vocabularies) {
    for (const service of services) service.operation = reader.namedValue(service.operation).name;
  }

  const terms = [model.classes, model.properties, model.individuals, model.datatypes].flat();
  const things = [...model.vocabularies, ...terms];
  const known = new Set(things.map(({ iri }) => iri));
  for (const statement of store.statements) {
    const declares = statement.predicate === `${RDF}type` && ENTITY_TYPES.includes(statement.object.value);
    if (declares && known.has(statement.subject)) store.consume(statement);
  }
  reportRelativeIris(reader, terms);
  reportTypos(reader, terms);
  reportUncheckedKinds(store);
  collectAnnotations(store, things);
  reportLeftovers(store, known);
  checkConsistency(index, reader);
  reportProseChoices(index, store);

  const ranks = new Map(sources.map(({ file }, rank) => [file, rank]));
  const rank = ({ file = "" }: Finding): number => ranks.get(file) ?? 0;
  const findings = store.findings.sort((a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column);
  return { model, findings, remarks: graph.remarks };
}
