import { percentDecoded } from "../../../base/uri/uri.js";
import type { ModelIndex } from "../../../compiler/model/model-index.js";
import type { Vocabulary } from "../../../compiler/model/model.js";
import { Form } from "../../interactions/thing.js";
import type { Subject } from "../../rules/rule.js";
import { formsIn } from "../vocabulary-code.js";

export const UA_NAMESPACE = "http://opcfoundation.org/UA/WoT-Binding/";
export const NODE_ID = `${UA_NAMESPACE}NodeId`;
export const QUALIFIED_NAME = `${UA_NAMESPACE}QualifiedName`;
export const BROWSE_PATH = `${UA_NAMESPACE}BrowsePath`;

export function uaForms(subject: Subject): Form[] {
  return formsIn(subject, UA_NAMESPACE);
}

export function uaVocabulary({ model }: ModelIndex): Vocabulary | undefined {
  return model.vocabularies.find(({ namespace }) => namespace === UA_NAMESPACE);
}

/**
 * The `?id=` of a target, `raw` and as a NodeId. Only the two escapes that the binding demands are undone: decoding
 * all would turn the `%3B` of a namespace URI into a separator, and a form decoder would turn `+` into a space.
 * One whose own separators are escaped `isEncoded` as a whole, and is decoded so.
 */
export function nodeIdIn(target: string): { raw: string; text: string; isEncoded: boolean } | undefined {
  const query = target.indexOf("?");
  if (query < 0 || !target.startsWith("?id=", query)) return undefined;
  const raw = target.slice(query + "?id=".length);
  const isEncoded = /^(nsu?|sv[ru]|[isgb])%3D/i.test(raw) || /^nsu?=[^;]*%3B[isgb](=|%3D)[^;]*$/i.test(raw);
  return { raw, isEncoded, text: isEncoded ? percentDecoded(raw) : raw.replaceAll("%23", "#").replaceAll("%26", "&") };
}
