import { cached, groupBy } from "../../../base/collections.js";
import { asArray, isObject, type Json } from "../../../base/json/json.js";
import { below } from "../../../base/json/pointer.js";
import { isOurs, localName } from "../../../base/rdf/namespaces.js";
import { nearest } from "../../../base/text/suggest.js";
import { quote } from "../../../base/text/wording.js";
import type { IndividualDef, Model } from "../../../compiler/model/model.js";
import { suggestValue } from "../../structure/remedies.js";
import { prefixOf } from "../../structure/spelling.js";
import { withContext, withProperty } from "../examples.js";
import type { Rule } from "../rule.js";
import { knownNames } from "./known.js";

const known = new WeakMap<Model, Map<string, IndividualDef[]>>();

/** The individuals of each vocabulary that has some which no term lists. */
function individualsOf(model: Model): Map<string, IndividualDef[]> {
  return cached(known, model, () => {
    const types = model.classes.flatMap(({ members }) => members.flatMap((member) => member.types));
    const listed = new Set(types.flatMap((type) => (type.kind === "named" ? type.values.map(({ iri }) => iri) : [])));
    const prefixed = new Set(
      model.vocabularies.flatMap(({ vocabulary, unprefixed }) => (unprefixed ? [] : vocabulary)),
    );
    const free = model.individuals.filter(
      ({ iri, tag, vocabulary }) => !tag && !listed.has(iri) && prefixed.has(vocabulary) && !isOurs(iri),
    );
    return groupBy(free, ({ vocabulary }) => vocabulary);
  });
}

export const individualUnknown: Rule = {
  id: "value-unknown",
  severity: "warning",
  summary:
    "A value under the prefix of a vocabulary of individuals, such as a `unit` of QUDT, is one that the vocabulary defines.",
  note: "No bundled vocabulary is of that kind, so this takes `--vocab`.",
  vocab:
    "<https://units.example/> a <http://www.w3.org/2002/07/owl#Ontology> ; <http://purl.org/vocab/vann/preferredNamespacePrefix> 'unit' . <https://units.example/DEG_C> a <https://units.example/Unit> .",
  failing: { ...withContext({ unit: "https://units.example/" }), ...withProperty({ unit: "unit:DEG_CELSIUS" }) },
  passing: { ...withContext({ unit: "https://units.example/" }), ...withProperty({ unit: "unit:DEG_C" }) },
  needs: (model) => (individualsOf(model).size > 0 ? ["@context"] : []),
  check({ instances, index, spelling }, report) {
    const individuals = individualsOf(index.model);
    const judge = (written: Json | undefined, pointer: () => string): void => {
      if (typeof written !== "string" || !/^[^\s]{3,200}$/.test(written) || !written.includes(":")) return;
      const name = spelling.canonical(written);
      const prefix = prefixOf(name) ?? "";
      const own = individuals.get(prefix);
      if (!own || spelling.isRebound(prefix) || knownNames(index).prefixed.get(prefix)?.has(name)) return;
      const local = name.slice(prefix.length + 1);
      const meant = written.endsWith(local) ? meantIndividual(local, own) : undefined;
      const spelt = meant && written.slice(0, -local.length) + meant;
      report(
        pointer(),
        `The ${prefix} vocabulary has no ${quote(local)}.${spelt ? ` Did you mean ${quote(spelt)}?` : ""}`,
        { remedy: suggestValue(spelt) },
      );
    };
    for (const { source, pointer, layout } of instances) {
      // Types and schemes have a rule of their own.
      for (const [name, value] of Object.entries(source).filter(
        ([each]) => !each.startsWith("@") && each !== layout.selector,
      )) {
        for (const [at, item] of asArray(value).entries()) {
          const holder = (): string => (Array.isArray(value) ? below(below(pointer, name), at) : below(pointer, name));
          if (isObject(item)) judge(item["@id"], () => below(holder(), "@id"));
          else judge(item, holder);
        }
      }
    }
  },
};

/** A near miss of a name or of a label, or else the longest name that this one starts with, as DEG_CELSIUS does with DEG_C. */
function meantIndividual(written: string, individuals: readonly IndividualDef[]): string | undefined {
  const names = individuals.map(({ iri }) => localName(iri));
  const letters = (text = ""): string => text.replace(/[^\p{L}\d]/gu, "").toLowerCase();
  const labelled = individuals.find(({ label }) => letters(label) === letters(written));
  const starts = names.filter((name) => name.length > 2 && letters(written).startsWith(letters(name)));
  return (
    nearest(written, names) ?? (labelled && localName(labelled.iri)) ?? starts.sort((a, b) => b.length - a.length)[0]
  );
}
