/** Whether RDF has the number as an `xsd:integer`. Any other is an `xsd:double`. */
export function isRdfInteger(number: number): boolean {
  return Number.isInteger(number) && Math.abs(number) < 1e21;
}

/** A double as JSON-LD writes it in RDF: sixteen digits at most, as in `4.25E1`. */
export function doubleLexical(number: number): string {
  return number.toExponential(15).replace(/(\d)0*e\+?/, "$1E");
}
