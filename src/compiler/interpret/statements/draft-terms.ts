/** The predicates by which the translators hand on what no source can say. They are no part of the ontology language. */
const NAMESPACE = "urn:wot-compiler:draft:";

export const DRAFT = {
  /** On a class: what a node shape says for its section. That node has a description, notes, and the next two. */
  section: `${NAMESPACE}section`,
  order: `${NAMESPACE}order`,
  /** One of the terms that the shape lists. */
  lists: `${NAMESPACE}lists`,
  /** On a class that has an order of its own: a list of terms that a binding adds, in the order of its shape. */
  addedOrder: `${NAMESPACE}addedOrder`,
  /** On a class: the ontology's description, which a shape's overrides. */
  comment: `${NAMESPACE}comment`,
  /** On a restriction: it was a property shape. */
  fromShape: `${NAMESPACE}fromShape`,
};
