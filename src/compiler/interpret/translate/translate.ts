import type { Finding } from "../../../base/findings/finding.js";
import type { WrittenContext } from "../../model/model.js";
import type { ParsedSource } from "../../read/statement.js";
import { withoutReplaced } from "../bindings/replaceable.js";
import type { MergedSources } from "../statements/store.js";
import { writtenContext } from "./contexts.js";
import { translateDiscriminators } from "./discriminators.js";
import { without } from "./draft-statements.js";
import { remarkOnDrift } from "./drift.js";
import { resolveEquivalences } from "./equivalences.js";
import { findRoot, translateKeywords } from "./keywords.js";
import { translateNames } from "./names.js";
import { repairPrefixes } from "./prefixes.js";
import { reportOverriddenValues } from "./shapes/overridden-values.js";
import { translateShapes } from "./shapes/shapes.js";
import { hasShapes, preferredPrefix } from "./source-kinds.js";
import { arrange } from "./source-order.js";
import { leaveOutUnshaped, translateOrder } from "./shapes/tables.js";
import { translateThingModels } from "./thing-models.js";
import { Translation } from "./translation.js";
import { isShapeStatement, reportUnread, reportUnshownProse } from "./shapes/unread-shapes.js";

/** The graph of all sources, with what only the linter and the comparison of versions ask for. */
export interface Translated extends MergedSources {
  remarks: Finding[];
  written?: WrittenContext;
}

/** All sources as statements of the one language that the model is built from: RDFS, OWL and our annotations. */
export function translate(parsed: readonly ParsedSource[], documentNamespace?: string): Translated {
  const sources = arrange(repairPrefixes(withoutReplaced(parsed)));
  const graph = resolveEquivalences(merge(sources));
  if (!sources.some((source) => source.context || hasShapes(source))) return { ...graph, remarks: [] };

  const translation = new Translation(sources, graph, documentNamespace);
  const uses = translateShapes(translation);
  translateNames(translation, uses);
  // Where no ontology says what a document is, the context has to.
  const root = translation.places.root ? undefined : findRoot(translation, uses);
  const keywords = root ? translateKeywords(translation, uses, root) : new Map<string, string[]>();
  if (root) translateThingModels(translation, root);
  translateOrder(translation, uses, keywords, translateDiscriminators(translation, uses, keywords.size > 0));
  leaveOutUnshaped(translation, uses);
  remarkOnDrift(translation, uses);
  reportOverriddenValues(translation, uses);
  reportUnread(translation);
  reportUnshownProse(translation);
  const { draft, store, remarks } = translation;
  const statements = without([...graph.statements, ...draft.statements], isShapeStatement(translation));
  return { statements, prefixes: graph.prefixes, findings: store.findings, remarks, written: writtenContext(sources) };
}

/** Of two bindings of a prefix, the first stands. */
function merge(sources: readonly ParsedSource[]): MergedSources {
  const prefixes = new Map<string, string>();
  for (const { name, namespace } of sources.flatMap((source) =>
    [...source.prefixes, preferredPrefix(source) ?? []].flat(),
  )) {
    if (name !== "" && namespace && !prefixes.has(name)) prefixes.set(name, namespace);
  }
  return {
    statements: sources.flatMap((source) => source.statements),
    prefixes: Object.fromEntries(prefixes),
    findings: sources.flatMap((source) => source.findings),
  };
}
