import { Form } from "../interactions/thing.js";
import type { Rule, Subject } from "../rules/rule.js";

/** What a vocabulary needs beyond Turtle. It runs only on documents that have one of its terms or URI schemes. */
export interface VocabularyCode {
  namespace: string;
  /** The heading of its rules in the rule reference. */
  title: string;
  rules: Rule[];
  /** What the security table says of one of its forms. */
  describe?(form: Form): { nodeId?: string };
}

/** The forms of the binding that has this namespace. */
export function formsIn({ index, thing }: Subject, namespace: string): Form[] {
  const binding = index.model.vocabularies.find((vocabulary) => vocabulary.namespace === namespace);
  return binding ? thing.formsOf(binding) : [];
}
