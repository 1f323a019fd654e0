import { defaultLanguage } from "./context/default-language.js";
import { contextOrder } from "./context/order.js";
import { contextPosition } from "./context/position.js";
import { tdContext } from "./context/td-context.js";
import { operationContradictsAccess } from "./forms/access.js";
import { typeLinkOnce } from "./forms/type-link.js";
import { uriTemplateSyntax } from "./forms/uri-template.js";
import { uriVariablesDeclared } from "./forms/uri-variables.js";
import { nameDefined } from "./names/defined.js";
import { deprecated } from "./names/deprecated.js";
import { termDraft } from "./names/draft.js";
import { termMisplaced } from "./names/misplaced.js";
import { termMisspelt } from "./names/misspelt.js";
import { modelTermInDescription } from "./names/model-only.js";
import { placeholderLeft } from "./names/placeholder.js";
import { prefixRebound } from "./names/prefix-rebound.js";
import { prefixUndeclared } from "./names/prefix-undeclared.js";
import { prefixUnusable } from "./names/prefix-unusable.js";
import { termRedefined } from "./names/redefined.js";
import { termUnknown } from "./names/unknown.js";
import { valueMisspelt } from "./names/value-misspelt.js";
import { uaAccess } from "./opcua/access.js";
import { uaAccessFlags } from "./opcua/access-flags.js";
import { uaComponentOf } from "./opcua/component-of.js";
import { uaContentType } from "./opcua/content-type.js";
import { uaHref } from "./opcua/href.js";
import { uaHrefPattern } from "./opcua/href-pattern.js";
import { uaNamespaceIndex } from "./opcua/namespace-index.js";
import { uaNodeId } from "./opcua/node-id.js";
import { uaNodeIdUnusual } from "./opcua/node-id-unusual.js";
import { uaOperation } from "./opcua/operation.js";
import { uaQualifiedName } from "./opcua/qualified-name.js";
import { boundsEmpty } from "./schemas/bounds.js";
import { integerSpelling } from "./schemas/integer-spelling.js";
import { defaultFits, constFits } from "./schemas/own-value.js";
import { patternSyntax } from "./schemas/pattern.js";
import { bodyCreatable } from "./security/body-creatable.js";
import { bodyPointer } from "./security/body-pointer.js";
import { bodyType } from "./security/body-type.js";
import { comboCycle } from "./security/combo-cycle.js";
import { comboDeprecation } from "./security/combo-deprecation.js";
import { thingOperationExposes } from "./security/exposure.js";
import { noSecrets } from "./security/no-secrets.js";
import { schemeName } from "./security/scheme-name.js";
import { formScopes } from "./security/scopes.js";
import { uriVariable } from "./security/uri-variable.js";
import { uriVariablesDistinct } from "./security/uri-variables-distinct.js";
import { languagesConsistent } from "./text/languages-consistent.js";
import { noMarkup } from "./text/markup.js";
import { translationsComplete } from "./text/translations.js";
import { timesInUtc } from "./text/utc.js";
import type { Rule } from "./rule.js";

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
