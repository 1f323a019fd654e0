import { cached } from "../../../base/collections.js";
import { asArray } from "../../../base/json/json.js";
import { localName } from "../../../base/rdf/namespaces.js";
import { quote } from "../../../base/text/wording.js";
import { defaultVocabulary } from "../../../compiler/emit/context.js";
import { ModelIndex } from "../../../compiler/model/model-index.js";
import type { ClassDef } from "../../../compiler/model/model.js";
import { Instance } from "../../structure/instance.js";
import type { Layout } from "../../structure/layout.js";
import { suggestValue } from "../../structure/remedies.js";
import { Spelling } from "../../structure/spelling.js";
import { withProperty } from "../examples.js";
import type { Rule } from "../rule.js";

export const classNameMisread: Rule = {
  id: "type-wrong-namespace",
  severity: "warning",
  summary:
    "A class of the TD in `@type` has its prefix where the context would put the bare name in another namespace.",
  note: "`expand` gives it the right IRI all the same, and other JSON-LD processors do not.",
  failing: withProperty({ "@type": "PropertyAffordance" }),
  passing: withProperty({ "@type": "td:PropertyAffordance" }),
  needs: ["@type"],
  check({ having, index, spelling }, report) {
    for (const instance of having("@type")) {
      // Nearly every type has a prefix.
      if (typeof instance.types === "string" && instance.types.includes(":")) continue;
      for (const { name, position, meant } of misreadClasses(index, spelling, instance)) {
        report(
          instance.pointerToValue("@type", position),
          `In RDF, ${quote(name)} here is not the class of that name.`,
          { hint: `Write "${meant.vocabulary}:${name}".`, remedy: suggestValue(`${meant.vocabulary}:${name}`) },
        );
      }
    }
  },
};

/** The bare names in an object's `@type` that are those of its classes, and that its scope's default vocabulary lacks. */
export function misreadClasses(
  index: ModelIndex,
  spelling: Spelling,
  { source, layout }: Instance,
): { name: string; position: number; meant: ClassDef }[] {
  const misread = cached(known, layout, () => {
    const scope = defaultVocabulary(index.family(layout.definition.iri));
    const others = [...layout.classes]
      .map((iri) => index.classOf(iri))
      .filter(({ vocabulary }) => vocabulary !== scope && index.vocabulary(vocabulary)?.unprefixed);
    return new Map(
      others.filter(({ positional }) => !positional).map((definition) => [localName(definition.iri), definition]),
    );
  });
  if (misread.size === 0) return [];
  return asArray(source["@type"]).flatMap((name, position) => {
    const meant = typeof name === "string" && !spelling.declared.has(name) ? misread.get(name) : undefined;
    return meant ? [{ name: String(name), position, meant }] : [];
  });
}

const known = new WeakMap<Layout, Map<string, ClassDef>>();
