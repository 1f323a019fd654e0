/** Stands in for rdf-validate-shacl in the page's script, since the page never chooses the reference engine for shapes. */
export function referenceShapes(): never {
  throw new Error("This page has only the compiled engine for shapes.");
}
