import { isWellFormed } from "../values/datatypes.js";
import type { Components } from "./component.js";

/** SHACL, 4.1. */
export const VALUE_TYPE: Components<"Class" | "Datatype" | "NodeKind"> = {
  Class: (iri) => ({ each: (value, { data }) => data.isInstance(value, iri) }),

  Datatype: (iri) => ({
    each: (value) => value.kind === "literal" && value.datatype === iri && isWellFormed(value.value, iri),
  }),

  NodeKind(kind) {
    const [literal, blank, named] = [kind.includes("Literal"), kind.includes("BlankNode"), kind.includes("IRI")];
    return { each: (value) => (value.kind === "literal" ? literal : value.value === "" ? blank : named) };
  },
};
