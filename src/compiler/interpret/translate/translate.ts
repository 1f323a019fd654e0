import type { Finding } from "../../../base/findings/finding.js";
import type { ParsedSource } from "../../read/statement.js";
import { withoutReplaced } from "../bindings/replaceable.js";
import type { Graph } from "../statements/store.js";
import { without } from "./draft-statements.js";
import { remarkOnDrift } from "./drift.js";
import { translateDiscriminators, translateKeywords } from "./keywords.js";
import { translateNames } from "./names.js";
import { repairPrefixes } from "./prefixes.js";
import { translateShapes } from "./shapes/shapes.js";
import { hasShapes, preferredPrefix } from "./source-kinds.js";
import { arrange } from "./source-order.js";
import { leaveOutUnshaped, translateOrder } from "./shapes/tables.js";
import { Translation } from "./translation.js";
import { isShapeStatement, reportUnread } from "./shapes/unread-shapes.js";

/** All sources as statements of the one language that the model is built from: RDFS, OWL and our annotations. */
export function translate(parsed: readonly ParsedSource[]): Graph & { remarks: Finding[] } {
  const sources = arrange(repairPrefixes(withoutReplaced(parsed)));
  const graph = merge(sources);
  if (!sources.some((source) => source.context || hasShapes(source))) return { ...graph, remarks: [] };

  const translation = new Translation(sources, graph);
  const uses = translateShapes(translation);
  translateNames(translation, uses);
  translateOrder(translation, uses, translateKeywords(translation, uses), translateDiscriminators(translation, uses));
  leaveOutUnshaped(translation, uses);
  remarkOnDrift(translation, uses);
  reportUnread(translation);
  const { draft, store, remarks } = translation;
  const statements = without([...graph.statements, ...draft.statements], isShapeStatement(translation));
  return { statements, prefixes: graph.prefixes, findings: store.findings, remarks };
}

/** Of two bindings of a prefix, the first stands. */
function merge(sources: readonly ParsedSource[]): Graph {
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
