import { localName } from "../../../base/rdf/namespaces.js";
import { quote } from "../../../base/text/wording.js";
import { withContext } from "../examples.js";
import type { Rule } from "../rule.js";
import { declarationOf } from "./declaration.js";

export const termRedefined: Rule = {
  id: "term-redefined",
  severity: "warning",
  summary: "`@context` gives no other meaning to a member that the Thing has.",
  note: "The member is checked all the same.",
  failing: withContext({ title: "http://schema.org/name" }),
  passing: withContext({ name: "http://schema.org/name" }),
  hint: "Remove the definition, or give it another name.",
  check({ root, spelling }, report) {
    for (const [name, iri] of spelling.declared) {
      const prepared = root.layout.members.get(name);
      if (!prepared || prepared.isPrefixed || root.written(name) === undefined) continue;
      // A definition may restate the term, and may do so with a prefix.
      if (iri === name || localName(iri) === localName(prepared.member.predicate)) continue;
      const message = `${quote(name)} is redefined as ${quote(iri)}, so in RDF it is no longer the TD's term.`;
      report(declarationOf(root, name), message, { onName: true });
    }
  },
};
