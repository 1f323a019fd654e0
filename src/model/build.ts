import { hasErrors, type Finding } from "../base/finding.js";
import { RDF, WOTC } from "../base/namespaces.js";
import { readSources } from "../read/sources.js";
import type { Source } from "../read/statement.js";
import { buildClasses } from "./classes.js";
import { checkConsistency } from "./consistency.js";
import { defined } from "./defined.js";
import { collectAnnotations } from "./describe.js";
import { ENTITY_TYPES } from "./entities.js";
import { Hierarchy, identifier } from "./hierarchy.js";
import { reportLeftovers } from "./leftovers.js";
import { MemberBuilder } from "./members.js";
import { ModelIndex } from "./model-index.js";
import type { Model } from "./model.js";
import { Reader } from "./reader.js";
import { Store } from "./store.js";
import { buildDatatypes, buildIndividuals, buildProperties } from "./terms.js";

export interface BuiltModel {
  /** Absent if a source could not be parsed. With errors among the findings, it is fit for reporting only. */
  model?: Model;
  findings: Finding[];
}

/** From the text of ontologies to the model. A later source adds to the earlier ones, or overrides them. */
export function buildModel(sources: readonly Source[]): BuiltModel {
  const parsed = readSources(sources);
  if (hasErrors(parsed.findings)) return { findings: parsed.findings };

  const store = new Store(parsed);
  const reader = new Reader(store);
  const { entities, vocabularies } = reader;
  const hierarchy = new Hierarchy(reader);
  const root = entities.classes.filter((iri) => store.flag(iri, `${WOTC}root`)).at(-1);
  const builder = new MemberBuilder(reader, hierarchy, root && vocabularies.prefixOf(root));
  const individuals = buildIndividuals(reader);
  const documentName = (iri: string | undefined): string | undefined => {
    const name = iri && store.text(iri, `${WOTC}documentName`);
    return name && identifier(name);
  };
  const own = vocabularies.all.map(({ vocabulary, namespace }): [string, string] => [vocabulary, namespace]);
  const prefixes = Object.fromEntries([...own, ...Object.entries(store.prefixes), ...own]);
  const builtIn = entities.properties.flatMap((iri) => store.values(iri, `${WOTC}builtInPrefix`));

  const model = defined<Model>({
    vocabularies: vocabularies.all,
    classes: buildClasses(reader, hierarchy, builder),
    properties: buildProperties(reader, hierarchy, builder),
    individuals,
    datatypes: buildDatatypes(reader),
    root,
    documentNames: defined({
      td: documentName(root),
      tm: documentName(individuals.find(({ tag }) => tag?.marksModel)?.iri),
    }),
    prefixes,
    builtInPrefixes: Object.fromEntries(Object.entries(prefixes).filter(([prefix]) => builtIn.includes(prefix))),
  });
  for (const { services } of model.vocabularies) {
    for (const service of services) service.operation = reader.namedValue(service.operation).name;
  }

  const things = [model.vocabularies, model.classes, model.properties, model.individuals, model.datatypes].flat();
  for (const statement of store.statements) {
    const declares = statement.predicate === `${RDF}type` && ENTITY_TYPES.includes(statement.object.value);
    if (declares && things.some(({ iri }) => iri === statement.subject)) store.consume(statement);
  }
  collectAnnotations(store, things);
  reportLeftovers(store, new Set(things.map(({ iri }) => iri)));
  checkConsistency(new ModelIndex(model), store);

  const order = (finding: Finding): number => sources.findIndex(({ file }) => file === finding.file);
  return {
    model,
    findings: store.findings.sort((a, b) => order(a) - order(b) || a.line - b.line || a.column - b.column),
  };
}
