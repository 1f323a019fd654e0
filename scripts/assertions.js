/** The assertions of TD 1.1 that are not the id of a rule. A conformance test holds the two lists against the Recommendation. */

const ids = (text) => text.trim().split(/\s+/);

/** Those that are checked under another id: the rule, and the assertions that it covers. */
export const COVERED = [
  [
    "The member's own constraint, such as `td-vocab-forms--InteractionAffordance`",
    ids(`td-processor td-string-type td-boolean-type td-array-type td-map-type td-context-toplevel td-objects td-arrays
      td-version td-security td-security-schemes td-properties td-property-names td-property-arrays td-actions
      td-action-names td-action-objects td-action-arrays td-events td-event-names td-event-objects td-event-arrays
      td-links td-forms td-form-response-object td-forms-response td-data-schema td-data-schema-objects
      td-data-schema-arrays td-data-schema-objects-arrays tm-placeholder-retyping`),
  ],
  ["`td-context`, which takes the URI of TD 1.0 as well", ids("td-context-ns-thing-mandatory tm-context-requirement")],
  ["`td-json-open_utf-8` and `td-json-open_no-byte-order`", ids("td-json-open")],
  ["`context-invalid`", ids("td-text-at-direction")],
  ["`td-multilanguage-language-tag` and `td-multilanguage-value`", ids("td-multi-languages")],
  ["`td-vocab-security--Thing`", ids("td-security-activation td-security-mandatory")],
  ["`td-security-scheme-name`; a prefixed scheme has the members of `SecurityScheme`", ids("td-security-extension")],
  ["`sec-body-name-json-pointer-creatable`", ids("sec-body-name-json-pointer-array")],
  ["`td-op-for-thing` and its three siblings", ids("well-known-operation-types-only")],
  ["The `uav-` rules for OPC UA, and the constraints of any `--vocab` binding", ids("bindings-requirements-scheme")],
  ["`tm-extend`", ids("tm-compose-submodel")],
];

/** Those that no document decides: the reason, and the assertions. */
export const UNCHECKED = [
  [
    "It allows something, so no document can break it",
    ids(`td-security-bearer-format-extensions td-security-overrides td-form-protocolbindings td-title-description
      tm-placeholder-usecase tm-tmRef-usecase sec-vuln-auto`),
  ],
  [
    "It binds processors, and `wotc` follows it",
    ids(`td-context-ns-td10-namespacev10 td-vocabulary-defaults td-processor-serialization td-default-http-method
      td-json-open_accept-byte-order td-format-validation-other-values td-expectedResponse-default-contentType
      tm-tmRef-overwrite-process tm-compose-name-collision thing-model-td-generation-processor-type
      thing-model-td-generation-processor-optional thing-model-td-generation-processor-forms security-no-execution
      security-jsonld-expansion security-static-context security-remote-context`),
  ],
  [
    "It is about how text is shown to a person",
    ids(`td-processor-bidi-isolation td-producer-mixed-direction td-context-default-language-direction-independence
      td-text-direction-first-strong td-text-direction-language-tag`),
  ],
  [
    "It binds a Consumer while it talks to a Thing",
    ids(`td-format-validation-known-values client-data-schema client-data-schema-accept-extras
      client-data-schema-no-extras client-uri-template`),
  ],
  [
    "It takes the running Thing to tell",
    ids(`td-security-in-query-over-uri td-expectedResponse-contentType td-additionalExpectedResponse-contentType
      td-additionalExpectedResponse-schema td-security-binding td-security-no-extras server-data-schema
      server-data-schema-extras server-uri-template bindings-server-accept security-oauth-limits`),
  ],
  [
    "It is about how a document is served, and to whom",
    ids(`td-ns-multilanguage-content-negotiation td-ns-multilanguage-content-negotiation-no-multi
      td-ns-multilanguage-content-negotiation-optional security-mutual-auth-td security-server-auth-td
      privacy-auth-users-only privacy-essential-metadata-only`),
  ],
  [
    "It is about how an identifier was made, or what it means",
    ids(`privacy-mutable-identifiers privacy-id-metadata privacy-temp-id-metadata privacy-distributed-ids
      privacy-centralized-ids`),
  ],
  [
    "It takes the author's intent, or an earlier version, to tell",
    ids("tm-protocol-security-restriction tm-versioning-1 tm-overwrite-interaction tm-tmRef-overwrite-possibility"),
  ],
];
