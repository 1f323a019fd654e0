import { defaultLanguage } from "../rules/context/default-language.js";
import { contextOrder } from "../rules/context/order.js";
import { contextPosition } from "../rules/context/position.js";
import { tdContext } from "../rules/context/td-context.js";
import { operationContradictsAccess } from "../rules/forms/access.js";
import { typeLinkOnce } from "../rules/forms/type-link.js";
import { uriTemplateSyntax } from "../rules/forms/uri-template.js";
import { uriVariablesDeclared } from "../rules/forms/uri-variables.js";
import { deprecated } from "../rules/names/deprecated.js";
import { termDraft } from "../rules/names/draft.js";
import { termMisplaced } from "../rules/names/misplaced.js";
import { termMisspelt } from "../rules/names/misspelt.js";
import { modelTermInDescription } from "../rules/names/model-only.js";
import { nameDefined } from "../rules/names/name-defined.js";
import { placeholderLeft } from "../rules/names/placeholder.js";
import { prefixRebound } from "../rules/names/prefix-rebound.js";
import { prefixUndeclared } from "../rules/names/prefix-undeclared.js";
import { prefixUnusable } from "../rules/names/prefix-unusable.js";
import { termRedefined } from "../rules/names/redefined.js";
import { termUnknown } from "../rules/names/unknown.js";
import { valueMisspelt } from "../rules/names/value-misspelt.js";
import type { Rule, Subject } from "../rules/rule.js";
import { boundsEmpty } from "../rules/schemas/bounds.js";
import { integerSpelling } from "../rules/schemas/integer-spelling.js";
import { constFits, defaultFits } from "../rules/schemas/own-value.js";
import { patternSyntax } from "../rules/schemas/pattern.js";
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
import { uaAccessFlags } from "../vocabularies/opcua/rules/access-flags.js";
import { uaAccess } from "../vocabularies/opcua/rules/access.js";
import { uaComponentOf } from "../vocabularies/opcua/rules/component-of.js";
import { uaContentType } from "../vocabularies/opcua/rules/content-type.js";
import { uaHrefPattern } from "../vocabularies/opcua/rules/href-pattern.js";
import { uaHref } from "../vocabularies/opcua/rules/href.js";
import { uaNamespaceIndex } from "../vocabularies/opcua/rules/namespace-index.js";
import { uaNodeIdUnusual } from "../vocabularies/opcua/rules/node-id-unusual.js";
import { uaNodeId } from "../vocabularies/opcua/rules/node-id.js";
import { uaOperation } from "../vocabularies/opcua/rules/operation.js";
import { uaQualifiedName } from "../vocabularies/opcua/rules/qualified-name.js";

/** Every rule, by the heading that it has in the rule reference. */
export const RULES: Record<string, Rule[]> = {
  Context: [tdContext, contextOrder, contextPosition, defaultLanguage],
  Names: [
    nameDefined,
    termMisspelt,
    termMisplaced,
    termUnknown,
    termDraft,
    termRedefined,

    valueMisspelt,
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
  "Forms and links": [uriVariablesDeclared, uriTemplateSyntax, operationContradictsAccess, typeLinkOnce],
  "Data schemas": [boundsEmpty, defaultFits, constFits, patternSyntax, integerSpelling],
  "Text and time": [timesInUtc, languagesConsistent, translationsComplete, noMarkup],
  "OPC UA": [
    uaHref,
    uaHrefPattern,
    uaNodeId,
    uaNodeIdUnusual,
    uaQualifiedName,
    uaNamespaceIndex,
    uaOperation,
    uaAccess,
    uaAccessFlags,
    uaComponentOf,
    uaContentType,
  ],
};

const ALL = Object.values(RULES).flat();
const WITHOUT_OPC_UA = ALL.filter((rule) => !RULES["OPC UA"]?.includes(rule));

/** A fifth of the rules is for the few documents that have to do with OPC UA. */
export function rulesFor({ thing, names, spelling }: Subject): readonly Rule[] {
  const isUa =
    thing.uaForms.length > 0 ||
    names.some(({ role, name }) => role === "member" && spelling.canonical(name).startsWith("uav:"));
  return isUa ? ALL : WITHOUT_OPC_UA;
}
