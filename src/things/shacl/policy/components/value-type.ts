import { isWellFormed } from "../../values/datatypes.js";
import { hasDatatype, VALUE_TESTS } from "../../values/tests.js";
import type { Components } from "./component.js";

/** SHACL, 4.1. */
export const VALUE_TYPE: Components<"Class" | "Datatype" | "NodeKind"> = {
  Class: (iri) => ({ each: (value, { data }) => data.isInstance(value, iri) }),

  Datatype: (iri) => ({ each: (value) => hasDatatype(value, iri) && isWellFormed(value.value, iri) }),
  NodeKind: (kind) => ({ each: VALUE_TESTS.NodeKind(kind) }),
};
