import { RDF, SH, WOTC } from "../../../../base/rdf/namespaces.js";
import type { Statement } from "../../../read/statement.js";
import type { StatementOrigin } from "../draft-statements.js";
import { isActive, type ShapeTargets } from "./targets.js";
import type { Translation } from "../translation.js";
import { ValueTranslator } from "./values.js";

/** A property shape as it applies to one class. */
export interface Use extends StatementOrigin {
  class: string;
  property: string;
  shape: string;
  /** A fault is less than a violation. */
  isSoft: boolean;
  values: ValueTranslator;
}

/** The property shapes of a node shape, for one of its classes. */
export function usesOf(translation: Translation, targets: ShapeTargets, holder: string, iri: string): Use[] {
  const { store } = translation;
  const shapes = targets.partsOf(holder).flatMap((part) => store.all(part, `${SH}property`));
  return shapes.flatMap((statement): Use[] => {
    const shape = statement.object.value;
    const path = isActive(translation, shape) ? pathOf(translation, statement) : undefined;
    const property =
      path?.object.value === `${RDF}type` ? path.object.value : path && translation.resolve(path, "property", iri);
    if (!path || !property) {
      for (const unread of store.about(shape)) store.consume(unread);
      return [];
    }
    const origin = { at: path.at, source: path.source };
    const severity = SEVERITIES.get(store.text(shape, `${SH}severity`) ?? "");
    const values = new ValueTranslator(translation, targets, property, origin, severity);
    return [{ ...origin, class: iri, property, shape, isSoft: severity !== undefined, values }];
  });
}

const SEVERITIES = new Map([
  [`${SH}Warning`, `${WOTC}warning`],
  [`${SH}Info`, `${WOTC}info`],
]);

function pathOf({ store }: Translation, { object, at }: Statement): Statement | undefined {
  const path = store.one(object.value, `${SH}path`);
  if (!path) store.ignored(at, "This property shape has no sh:path, and is ignored.");
  else if (path.object.kind !== "blank") return path;
  else store.ignored(path.at, "Only a path of one property is compiled, so this property shape is ignored.");
  return undefined;
}
