/** The files of one vocabulary as the W3C's Binding Registry asks for them. None has an IRI of ours. */
import { isObject, type Json } from "../../../base/json/json.js";
import { isOurs, OWL, UNLISTED, WOTC } from "../../../base/rdf/namespaces.js";
import { modelFor } from "../../model/document-kinds.js";
import type { Model, Vocabulary } from "../../model/model.js";
import type { Files } from "../artefacts.js";
import { emitBindingContext } from "../context.js";
import { emitBindingSchema } from "../schema/binding-schema.js";
import { printShapes } from "../shapes/print.js";
import type { Shape } from "../shapes/shape.js";
import { buildShapes } from "../shapes/shapes.js";
import { printOntology } from "./ontology.js";

const WIDTH = 120;

/** A vocabulary, and the URL of the folder that its files will be in. It ends with a slash. */
export interface Publication {
  vocabulary: Vocabulary;
  url: string;
}

export function versionOf({ annotations }: Vocabulary): string | undefined {
  return annotations.findLast(({ property }) => property === `${OWL}versionInfo`)?.value;
}

/** All but the page, by their names in that folder. `leftOut` has the rules whose shapes would need an IRI of ours. */
export function emitPublication(model: Model, { vocabulary, url }: Publication): { files: Files; leftOut: string[] } {
  const [prefix, version] = [vocabulary.vocabulary, versionOf(vocabulary)];
  // The context needs an IRI for a value that is off its list, and one for the keys of a map.
  const withOwnIris = (text: string): string =>
    text.replaceAll(UNLISTED, `${url}context.jsonld#unlisted-`).replaceAll(`${WOTC}key`, `${url}context.jsonld#key`);
  const context = {
    "@id": `${url}context.jsonld`,
    ...(version && { [`${OWL}versionInfo`]: version }),
    ...emitBindingContext(model, vocabulary),
  };

  const namespace = `${url}shapes.ttl#`;
  const built = buildShapes(modelFor(model, "td"), {
    withChecks: true,
    onlyErrors: true,
    namespaceOf: () => namespace,
  });
  const all = built.find((file) => file.vocabulary === prefix)?.shapes ?? [];
  const needsOurs = (shape: Shape): boolean =>
    withOwnIris(JSON.stringify({ ...shape, message: undefined }))
      .split('"')
      .some(isOurs);
  const shapes = { vocabulary: prefix, namespace, shapes: all.filter((shape) => !needsOurs(shape)) };
  return {
    files: {
      "ontology.ttl": printOntology(model, vocabulary),
      "context.jsonld": `${withOwnIris(printDensely(context))}\n`,
      "schema.json": `${printDensely(emitBindingSchema(model, vocabulary, `${url}schema.json`, version))}\n`,
      "shapes.ttl": withOwnIris(printShapes(shapes, model.prefixes, { iri: `${url}shapes.ttl`, version })),
    },
    leftOut: all.filter(needsOurs).map(({ rule, iri = "" }) => rule ?? iri.slice(namespace.length)),
  };
}

/** JSON as one would write it by hand: what fits on a line stands on one. */
function printDensely(value: Json, indent = ""): string {
  const line = JSON.stringify(value);
  if (indent.length + line.length <= WIDTH || !(isObject(value) || Array.isArray(value))) return line;
  const inner = `${indent} `;
  const items = Array.isArray(value)
    ? value.map((item) => printDensely(item, inner))
    : Object.entries(value).map(([name, member]) => `${JSON.stringify(name)}: ${printDensely(member, inner)}`);
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  return `${open}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${close}`;
}
