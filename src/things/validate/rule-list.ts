import { cached, unique } from "../../base/collections.js";
import { defaultLanguage } from "../rules/context/default-language.js";
import { newerTerms } from "../rules/context/newer-terms.js";
import { contextOrder } from "../rules/context/order.js";
import { contextPosition } from "../rules/context/position.js";
import { tdContext } from "../rules/context/td-context.js";
import { operationContradictsAccess } from "../rules/forms/access.js";
import { basePathKept } from "../rules/forms/base-path.js";
import { mediaType } from "../rules/forms/media-type.js";
import { targetUsable } from "../rules/forms/target-usable.js";
import { typeLinkOnce } from "../rules/forms/type-link.js";
import { uriTemplateSyntax } from "../rules/forms/uri-template.js";
import { uriVariableUnused } from "../rules/forms/uri-variable-unused.js";
import { uriVariablesDeclared } from "../rules/forms/uri-variables.js";
import { classNameMisread } from "../rules/names/class-name.js";
import { contextMissing } from "../rules/names/context-missing.js";
import { deprecated } from "../rules/names/deprecated.js";
import { termDraft } from "../rules/names/draft.js";
import { formerSpelling } from "../rules/names/former-spelling.js";
import { individualUnknown } from "../rules/names/individual-unknown.js";
import { termMisplaced } from "../rules/names/misplaced.js";
import { termMisspelt } from "../rules/names/misspelt.js";
import { modelTermInDescription } from "../rules/names/model-only.js";
import { nameDefined } from "../rules/names/name-defined.js";
import { objectPropertyValue } from "../rules/names/object-property.js";
import { termOtherName } from "../rules/names/other-name.js";
import { placeholderLeft } from "../rules/names/placeholder.js";
import { prefixRebound } from "../rules/names/prefix-rebound.js";
import { prefixUndeclared } from "../rules/names/prefix-undeclared.js";
import { prefixUnusable } from "../rules/names/prefix-unusable.js";
import { termRedefined } from "../rules/names/redefined.js";
import { termUnknown } from "../rules/names/unknown.js";
import { valueMisspelt } from "../rules/names/value-misspelt.js";
import { RuleIndex } from "../rules/rule-index.js";
import type { Rule } from "../rules/rule.js";
import { boundsEmpty } from "../rules/schemas/bounds.js";
import { integerSpelling } from "../rules/schemas/integer-spelling.js";
import { constFits, defaultFits, enumFits } from "../rules/schemas/own-value.js";
import { patternSyntax } from "../rules/schemas/pattern.js";
import { requiredDescribed } from "../rules/schemas/required.js";
import { straySchema } from "../rules/schemas/stray-schema.js";
import { bodyCreatable } from "../rules/security/body-creatable.js";
import { bodyPointer } from "../rules/security/body-pointer.js";
import { bodyType } from "../rules/security/body-type.js";
import { comboCycle } from "../rules/security/combo-cycle.js";
import { comboDeprecation } from "../rules/security/combo-deprecation.js";
import { thingOperationExposes } from "../rules/security/exposure.js";
import { noSecrets } from "../rules/security/no-secrets.js";
import { schemeName } from "../rules/security/scheme-name.js";
import { formScopes } from "../rules/security/scopes.js";
import { uriVariable } from "../rules/security/uri-variable.js";
import { uriVariablesDistinct } from "../rules/security/uri-variables-distinct.js";
import { languagesConsistent } from "../rules/text/languages-consistent.js";
import { noMarkup } from "../rules/text/markup.js";
import { translationsComplete } from "../rules/text/translations.js";
import { timesInUtc } from "../rules/text/utc.js";
import type { Layouts } from "../structure/layout.js";
import { VOCABULARY_CODE } from "../vocabularies/list.js";

/** Every rule, by the heading that it has in the rule reference. */
export const RULES: Record<string, Rule[]> = {
  Context: [tdContext, contextOrder, contextPosition, newerTerms, defaultLanguage],
  Names: [
    nameDefined,
    termMisspelt,
    termOtherName,
    termMisplaced,
    termUnknown,
    termDraft,
    formerSpelling,
    contextMissing,
    termRedefined,
    classNameMisread,
    valueMisspelt,
    individualUnknown,
    objectPropertyValue,
    deprecated,
    prefixUndeclared,
    prefixRebound,
    prefixUnusable,
    modelTermInDescription,
    placeholderLeft,
  ],
  Security: [
    schemeName,
    comboCycle,
    comboDeprecation,
    uriVariable,
    uriVariablesDistinct,
    bodyPointer,
    bodyCreatable,
    bodyType,
    formScopes,
    noSecrets,
    thingOperationExposes,
  ],
  "Forms and links": [
    targetUsable,
    basePathKept,
    mediaType,
    uriVariablesDeclared,
    uriVariableUnused,
    uriTemplateSyntax,
    operationContradictsAccess,
    typeLinkOnce,
  ],
  "Data schemas": [
    boundsEmpty,
    requiredDescribed,
    straySchema,
    defaultFits,
    constFits,
    enumFits,
    patternSyntax,
    integerSpelling,
  ],
  "Text and time": [timesInUtc, languagesConsistent, translationsComplete, noMarkup],
  ...Object.fromEntries(VOCABULARY_CODE.map(({ title, rules }) => [title, rules])),
};

const GENERAL = Object.values(RULES)
  .flat()
  .filter((rule) => !VOCABULARY_CODE.some(({ rules }) => rules.includes(rule)));
const ruleIndexes = new WeakMap<Layouts, RuleIndex>();

/** The general rules, the checks, and each vocabulary's rules for the documents that use it. */
export function ruleIndexFor(layouts: Layouts): RuleIndex {
  return cached(ruleIndexes, layouts, () => {
    const { vocabularies, classes } = layouts.index.model;
    const names = classes.flatMap(({ members }) => members.map(({ name }) => name));
    const coded = VOCABULARY_CODE.flatMap(({ namespace, rules }) =>
      vocabularies
        .filter((each) => each.namespace === namespace)
        .flatMap(({ vocabulary, uriSchemes: schemes }) => {
          const members = unique(names.filter((name) => name.startsWith(`${vocabulary}:`)));
          return rules.map((rule) => ({ rule, only: { members, schemes } }));
        }),
    );
    return new RuleIndex(layouts, [...GENERAL.map((rule) => ({ rule })), ...coded], true);
  });
}
