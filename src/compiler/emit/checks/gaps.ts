/** Why an output lets a fault pass, each as a sentence for the table of coverage. */
export const GAPS = {
  target: "Only an absolute `href` in ASCII, with no template, is judged.",
  targetPart: "It takes a part out of the target.",
  names: "It follows a name to its definition.",
  context: "`@context` is not in the graph.",
  declared: "The document's own context may define the name.",
  keyword: "The graph does not show how `@id` and `@type` are written.",
  wholeJson: "The value is JSON of any kind, which the graph holds as one literal.",
  entries: "It tests a map as if that were a value.",
  counts: "It counts the items of one kind, which draft 7 of JSON Schema can't.",
  recursive: "It looks up from objects that nest without end, and only the outer ones are judged.",
  cases: "It asks so much of an object's holder that the cases are too many to list.",
  typed: "It holds for objects by their `@type`.",
  containers: "A graph does not show an array, a repeated or missing item, or a key.",
  facets: "A type has no pattern, bound or length.",
  logic: "A type says only what one member's presence or value demands of another.",
  released: "The released types do without the member, and programs may rely on that.",
  text: "It is about the text of the file.",
  otherFiles: "It needs other documents.",
  compares: "It compares one place of the document with another.",
  grammar: "It needs a parser for the value.",
} as const;

export type Gap = keyof typeof GAPS;
