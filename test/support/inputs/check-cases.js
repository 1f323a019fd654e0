/** For each check that the bundled vocabularies state: its finding, a document that breaks it, and one that does not. */
import { patched, TD_CONTEXT, thing } from "./things.js";

export const PREFIXES = {
  modv: "https://www.w3.org/2019/wot/modbus#",
  mqv: "https://www.w3.org/2019/wot/mqtt#",
  cov: "https://www.w3.org/2019/wot/coap#",
  bacv: "http://www.w3.org/2022/bacnet#",
  uav: "http://opcfoundation.org/UA/WoT-Binding/",
};
export const DISCOVERY = "https://www.w3.org/2022/wot/discovery";
export const FORM = "/properties/p/forms/0";

/** A TD with one affordance `p` that has one form. */
export function withForm(form, affordance = {}, kind = "properties") {
  return thing({ "@context": [TD_CONTEXT, PREFIXES], [kind]: { p: { ...affordance, forms: [form] } } });
}

const [READ, WRITE, OBSERVE] = ["readproperty", "writeproperty", "observeproperty"];
const HREFS = {
  modbus: "modbus+tcp://m.example:502/1/40",
  mqtt: "mqtt://b.example",
  coap: "coap://c.example/p",
  http: "https://h.example/p",
};
const maker =
  (base) =>
  (form, ...more) =>
    withForm({ ...base, ...form }, ...more);
const bareModbus = maker({ href: HREFS.modbus, op: READ, contentType: "application/octet-stream" });
/** It names a table, unless the form says something of one. */
export const modbus = (form = {}, ...more) =>
  bareModbus({ ...(!Object.hasOwn(form, "modv:function") && { "modv:entity": "HoldingRegister" }), ...form }, ...more);
export const mqtt = maker({ href: HREFS.mqtt, op: OBSERVE });
export const coap = maker({ href: HREFS.coap, op: READ });
export const http = maker({ href: HREFS.http, op: READ });
export const bacnet = maker({ href: "bacnet://5/0,1", op: READ, contentType: "application/octet-stream" });
const ua = maker({
  href: "opc.tcp://plc.example:4840/?id=i=85",
  op: "invokeaction",
  contentType: "application/octet-stream",
});

/** Two documents that differ in one member of the form. */
const differing = (make, name, bad, good, others = {}, ...more) =>
  [bad, good].map((value) => make({ ...others, [name]: value }, ...more));
const at = (name) => `${FORM}/${name}`;
const directory = (members) => thing({ "@context": [TD_CONTEXT, DISCOVERY], ...members });
const describedBy = (type) =>
  directory({ "@type": "ThingLink", links: [{ rel: "describedby", href: "https://h.example/td", type }] });
const cbor = (format) => ({ contentType: "application/cbor", "cov:contentFormat": format });
const COMPONENT = { "uav:componentOf": ["i=1"] };

const BINDINGS = [
  ["error modv-href", at("href"), ...differing(modbus, "href", "modbus+tcp://m.example/1/banana", HREFS.modbus)],
  [
    "error modv-href",
    at("href"),
    ...differing(modbus, "href", `${HREFS.modbus}?quantity=-3`, `${HREFS.modbus}?quantity=3`),
  ],
  [
    "warning modv-href-pattern",
    at("href"),
    ...differing(modbus, "href", "modbus+tcp://m.example/40", "MODBUS+TCP://m.example/255/0"),
  ],
  [
    "error modv-read-only-entity",
    at("modv:entity"),
    ...differing(modbus, "modv:entity", "InputRegister", "Coil", { op: WRITE }),
  ],
  [
    "warning modv-read-only-entity",
    at("modv:entity"),
    ...[false, true].map((readOnly) => modbus({ op: undefined, "modv:entity": "DiscreteInput" }, { readOnly })),
  ],
  [
    "warning binding-multiple-ops",
    at("modv:function"),
    ...differing(modbus, "op", [READ, WRITE], [READ, OBSERVE], { "modv:function": "readCoil" }),
  ],
  [
    "warning modv-function-operation",
    at("modv:function"),
    ...differing(modbus, "modv:function", "writeSingleCoil", "readCoil"),
  ],
  [
    "warning modv-function-ignored",
    at("modv:function"),
    ...differing(modbus, "modv:entity", "InputRegister", undefined, { "modv:function": "readCoil" }),
  ],
  [
    "info modv-function-ignored",
    at("modv:function"),
    ...differing(modbus, "modv:entity", "Coil", undefined, { "modv:function": "readCoil" }),
  ],
  [
    "warning modv-operation",
    "/events/p/forms/0",
    ...differing(modbus, "href", HREFS.modbus, HREFS.http, { op: undefined }, {}, "events"),
  ],
  [
    "warning modv-scheme",
    at("href"),
    ...differing(modbus, "href", "modbus+rtu://m.example/1/40", HREFS.modbus, { "modv:entity": "Coil" }),
  ],

  [
    "warning mqv-href",
    at("href"),
    ...differing(mqtt, "href", "mqtt://b.example:port", "mqtts://b.example:8883/", { "mqv:filter": "a" }),
  ],
  ["warning mqv-topic-missing", FORM, ...differing(mqtt, "href", "mqtt://b.example/", "mqtt://b.example/lamp/on")],
  ["warning mqv-topic-operation", at("mqv:topic"), ...differing(mqtt, "op", OBSERVE, WRITE, { "mqv:topic": "a" })],
  [
    "warning mqv-topic-operation",
    at("mqv:filter"),
    ...differing(mqtt, "op", WRITE, OBSERVE, { "mqv:filter": ["a/+", "#"] }),
  ],
  [
    "warning mqv-read-needs-retain",
    at("op"),
    ...differing(mqtt, "mqv:retain", undefined, true, { op: [READ, OBSERVE], "mqv:filter": "a" }),
  ],
  [
    "warning mqv-read-needs-observe",
    at("op"),
    ...differing(mqtt, "op", READ, [READ, OBSERVE], { "mqv:retain": true, "mqv:filter": "a" }),
  ],
  [
    "warning binding-multiple-ops",
    at("mqv:controlPacket"),
    ...differing(mqtt, "op", [OBSERVE, WRITE], OBSERVE, { "mqv:controlPacket": "subscribe", "mqv:filter": "a" }),
  ],

  [
    "warning cov-href",
    at("href"),
    ...differing(coap, "href", "coap://c.example/p#top", "coaps+tcp://[2001:db8::1]:5684/p?a"),
  ],
  ["error cov-content-format", at("cov:contentFormat"), ...[50, 60].map((format) => coap(cbor(format)))],
  ["error cov-content-format", at("response/cov:contentFormat"), ...differing(coap, "response", cbor(9999), cbor(60))],
  [
    "error cov-content-format",
    at("additionalResponses/1/cov:contentFormat"),
    ...differing(coap, "additionalResponses", [cbor(60), cbor(0)], [cbor(60)]),
  ],
  ["warning cov-content-format", at("cov:contentFormat"), ...differing(coap, "cov:contentFormat", 60, 50)],
  [
    "info cov-confirmable-ignored",
    at("cov:confirmable"),
    ...differing(coap, "href", "coap+ws://c.example/p", HREFS.coap, { "cov:confirmable": true }),
  ],
  ["warning cov-fetch", at("cov:method"), ...differing(coap, "op", OBSERVE, READ, { "cov:method": "FETCH" })],
  [
    "warning cov-fetch",
    "/events/p/forms/0",
    ...differing(coap, "cov:method", undefined, "FETCH", { op: undefined }, { subscription: {} }, "events"),
  ],
  [
    "warning binding-multiple-ops",
    at("cov:method"),
    ...differing(coap, "op", [READ, WRITE], [OBSERVE, "unobserveproperty"], { "cov:method": "GET" }),
  ],

  ["warning bacv-href-pattern", at("href"), ...differing(bacnet, "href", "bacnet://5/0,01", "bacnet://5/0,1/87/3")],
  ["error bacv-href", at("href"), ...differing(bacnet, "href", "bacnet://5/1024,1", "bacnet://5/1023,4194303")],
  ["error bacv-href", at("href"), ...differing(bacnet, "href", "bacnet://5/0,4194304", "bacnet://5/0,4194299")],
  [
    "error bacv-href",
    at("href"),
    ...differing(
      bacnet,
      "href",
      "bacnet://5/0,1?commandPriority=6{&relinquish}",
      "bacnet://5/0,1?commandPriority={relinquish}",
      { op: WRITE },
      { uriVariables: { relinquish: {} } },
    ),
  ],
  ["error bacv-content-type", FORM, bacnet({ contentType: undefined }), bacnet({})],
  [
    "warning bacv-query-operation",
    at("href"),
    ...differing(bacnet, "op", READ, WRITE, { href: "bacnet://5/0,1?relinquish=true" }),
  ],
  [
    "warning bacv-query-operation",
    at("href"),
    ...differing(bacnet, "op", READ, OBSERVE, { href: "bacnet://5/0,1?covIncrement=0.5" }),
  ],
  [
    "warning bacv-data-type",
    at("bacv:hasDataType"),
    ...["string", "number"].map((type) => bacnet({ "bacv:hasDataType": { "@type": "bacv:Real" } }, { type })),
  ],
  [
    "warning binding-multiple-ops",
    at("bacv:usesService"),
    ...differing(bacnet, "op", [READ, WRITE], READ, { "bacv:usesService": "ReadProperty" }),
  ],

  [
    "warning binding-multiple-ops",
    at("htv:methodName"),
    ...differing(http, "op", [READ, WRITE], [READ, OBSERVE], { "htv:methodName": "GET" }),
  ],
  [
    "error htv-vocab-fieldName--MessageHeader",
    at("htv:headers/0"),
    ...differing(http, "htv:headers", [{ "htv:fieldValue": "de" }], [{ "htv:fieldName": "Accept" }]),
  ],

  [
    "warning uav-content-type",
    "/actions/p/forms/0/contentType",
    ...differing(ua, "contentType", "application/json", "application/octet-stream;a=b", {}, COMPONENT, "actions"),
  ],
  [
    "warning uav-content-type",
    "/actions/p/forms/0",
    ua({ contentType: undefined }, COMPONENT, "actions"),
    ua({}, COMPONENT, "actions"),
  ],
  ["warning uav-action-component-of", "/actions/p", ua({}, {}, "actions"), ua({}, COMPONENT, "actions")],

  [
    "error exploration-link-description-link",
    "/links",
    describedBy("application/json"),
    describedBy("application/td+json"),
  ],
  ["warning exploration-link-description-type", "/@type", thing({ "@type": "ThingLink" }), thing({ "@type": "Link" })],
  [
    "warning exploration-directory-description-type",
    "/@type",
    thing({ "@type": ["ThingDirectory"] }),
    directory({ "@type": "ThingDirectory" }),
  ],
  [
    "warning exploration-directory-description-type",
    "/@type",
    directory({ "@type": "DirectoryDescription" }),
    thing({ "@type": `${DISCOVERY}#ThingDirectory` }),
  ],
  [
    "warning tdd-registrationinfo-vocab-ttl",
    "/registration/ttl",
    ...[-1.5, 0].map((ttl) => directory({ registration: { ttl } })),
  ],
];

export const profileUri = (name) => `https://www.w3.org/2022/wot/profile/http-${name}/v1`;
const claiming = (...patches) => patched({ profile: profileUri("basic") }, ...patches);
const secured = (scheme) => claiming({ securityDefinitions: { open: scheme } });
const BASIC = { scheme: "basic", name: "Authorization" };
const two = { securityDefinitions: { key: { scheme: "apikey" } } };
const combo = (kind, names = ["open", "key"]) =>
  claiming(two, {
    securityDefinitions: { psk: { scheme: "psk" }, both: { scheme: "combo", [kind]: names } },
    security: "both",
  });
const action = (members, op) => claiming({ actions: { p: { ...members, forms: [{ href: HREFS.http, op }] } } });
const KINDS = { property: "properties", action: "actions", event: "events" };

/** The choice of a form for an operation, and the method of its request. */
function operationCases(profile, op, { method, request, isChosen = true }) {
  const kind = KINDS[/(property|action|event)$/.exec(op)?.[1]];
  const make = (members) => {
    const forms = [{ href: HREFS.http, op, ...(profile !== "basic" && { subprotocol: profile }), ...members }];
    const holder = kind ? { [kind]: { p: { forms, ...(kind === "actions" && { synchronous: true }) } } } : { forms };
    return thing({ profile: profileUri(profile), ...holder });
  };
  const [id, place] = [`warning http-${profile}-profile-protocol-binding-${op}`, kind ? `/${kind}/p/forms` : "/forms"];
  return [
    ...(isChosen ? [[`${id}-1`, place, make({ contentType: "application/cbor" }), make({})]] : []),
    ...(method
      ? [[`${id}-${request}`, `${place}/0/htv:methodName`, ...differing(make, "htv:methodName", "OPTIONS", method)]]
      : []),
  ];
}

const METHODS = {
  readproperty: "GET",
  writeproperty: "PUT",
  readallproperties: "GET",
  writemultipleproperties: "PUT",
  invokeaction: "POST",
  queryallactions: "GET",
};
const PUSHED = ["observeproperty", "observeallproperties", "subscribeevent", "subscribeallevents"];

const PROFILES = [
  [
    "error profiling-mechanism-3",
    "/profile",
    ...["fast", "urn:example:fast"].map((other) => claiming({ profile: [profileUri("sse"), other] })),
  ],
  [
    "error profiling-mechanism-4",
    "/@context",
    claiming({ "@context": "https://www.w3.org/2019/wot/td/v1" }),
    claiming(),
  ],
  ["error common-constraints-security-1", "/security", combo("oneOf", ["key", "psk"]), combo("oneOf")],
  [
    "error common-constraints-security-1",
    "/security",
    claiming({ securityDefinitions: { open: null, key: { scheme: "apikey" } }, security: "key" }),
    claiming(),
  ],
  [
    "warning common-constraints-security-4",
    "/security",
    claiming(two, { security: ["open", "key"] }),
    claiming({ security: ["open"] }),
  ],
  ["warning common-constraints-security-4", "/securityDefinitions/both/allOf", combo("allOf"), combo("oneOf")],
  [
    "error common-constraints-security-basic-in",
    "/securityDefinitions/open/in",
    secured({ ...BASIC, in: "query" }),
    secured(BASIC),
  ],
  [
    "error common-constraints-security-basic-name",
    "/securityDefinitions/open",
    secured({ scheme: "basic" }),
    secured(BASIC),
  ],
  [
    "error common-constraints-security-basic-proxy",
    "/securityDefinitions/open/name",
    ...["Authorization", "Proxy-Authorization"].map((name) => secured({ ...BASIC, name, proxy: HREFS.http })),
  ],
  [
    "error http-basic-profile-protocol-binding-invokeaction-24",
    "/actions/p",
    action({}),
    action({ synchronous: false }),
  ],
  ...["queryaction", "cancelaction"].map((op) => [
    `warning http-basic-profile-protocol-binding-${op}-1b`,
    "/actions/p/forms/0/op",
    action({ synchronous: true }, op),
    action({ synchronous: false }, op),
  ]),
  ...Object.entries(METHODS).flatMap(([op, method]) => operationCases("basic", op, { method, request: 4 })),
  ...PUSHED.flatMap((op) => operationCases("sse", op, {})),
  ...PUSHED.flatMap((op) => operationCases("webhook", op, { method: "POST", request: 3 })),
  ...PUSHED.flatMap((op) => operationCases("webhook", `un${op}`, { method: "DELETE", request: 1, isChosen: false })),
];

const stray = (severity, rule, name, kind = "properties", beside = {}) => [
  `${severity} ${rule}`,
  `/${kind}/p/${name}`,
  ...[{ [name]: "x" }, {}].map((members) => http({ op: undefined }, { ...beside, ...members }, kind)),
];
const onThing = (rule, name) => [
  `warning ${rule}`,
  `/${name}`,
  thing({ [name]: "x" }),
  thing({ "@context": [TD_CONTEXT, { [name]: "urn:example:own" }], [name]: "x" }),
];

const HABITS = [
  ...["$ref", "anyOf", "allOf", "prefixItems", "uniqueItems", "nullable", "discriminator"].map((name) =>
    stray("warning", "keyword-not-in-td", name),
  ),
  stray("info", "keyword-not-in-td", "deprecated"),
  stray("warning", "term-other-name", "writable"),
  stray("warning", "schema-misplaced", "type", "actions"),
  stray("info", "schema-misplaced", "type", "actions", { input: {} }),
  stray("warning", "schema-misplaced", "type", "events"),
  onThing("term-other-name", "type"),
  onThing("term-other-name", "interaction"),
  onThing("keyword-not-in-td", "definitions"),
];

const quantities = (bad, good, ...more) =>
  differing(modbus, "href", `${HREFS.modbus}?quantity=${bad}`, `${HREFS.modbus}?quantity=${good}`, ...more);
const topics = (bad, good, ...more) =>
  differing(mqtt, "href", `${HREFS.mqtt}/${bad}`, `${HREFS.mqtt}/${good}`, ...more);
const header = (name, bad, good) => [
  "warning htv-field-syntax",
  at(`htv:headers/${name}`),
  ...[bad, good].map((value) => http({ "htv:headers": { "htv:fieldName": "Accept", [name]: value } })),
];
const FLOAT = { "modv:type": "xsd:float" };
const FETCHED = { "cov:method": "FETCH" };

/** Forms whose terms are each in order, and that no client can use. */
const UNUSABLE = [
  [
    "warning modv-address",
    at("href"),
    ...[65_536, 65_535].map((address) => modbus({ href: `modbus+tcp://m.example/1/${address}` })),
  ],
  ["warning modv-quantity", at("href"), ...quantities(126, 125)],
  ["warning modv-quantity", at("href"), ...quantities(124, 123, { op: WRITE })],
  ["warning modv-quantity", at("href"), ...quantities(2001, 2000, { "modv:function": "readCoil" })],
  ["warning modv-quantity", at("href"), ...quantities(1969, 1968, { op: WRITE, "modv:entity": "Coil" })],
  [
    "warning modv-function-quantity",
    at("modv:function"),
    ...quantities(2, 1, { op: WRITE, "modv:function": "writeSingleCoil" }),
  ],
  [
    "warning modv-type-quantity",
    at("modv:type"),
    ...quantities(1, "{n}", FLOAT, { uriVariables: { n: {} } }).with(0, modbus(FLOAT)),
  ],
  ["warning modv-type-quantity", at("modv:type"), ...quantities(2, 4, { "modv:type": "xsd:double" })],
  [
    "warning modv-type-quantity",
    at("modv:type"),
    ...["number", "array"].map((type) => modbus({ ...FLOAT, href: `${HREFS.modbus}?quantity=4` }, { type })),
  ],
  [
    "warning modv-type-entity",
    at("modv:type"),
    ...differing(modbus, "modv:type", "xsd:float", "xsd:boolean", { "modv:entity": "Coil" }),
  ],
  [
    "warning modv-type-schema",
    at("modv:type"),
    ...["string", "number"].map((type) => modbus({ "modv:type": "xsd:short" }, { type })),
  ],
  ["warning modv-table-missing", FORM, ...differing(modbus, "modv:entity", undefined, "Coil")],
  [
    "warning modv-content-type",
    FORM,
    ...differing(modbus, "contentType", undefined, "Application/Octet-Stream;byteSeq=BIG_ENDIAN"),
  ],
  ["warning mqv-topic-wildcard", at("href"), ...topics("a/+/b", "a/x/b", { op: WRITE })],
  ["warning mqv-filter-syntax", at("href"), ...topics("a/b+", "a/+")],
  ["warning mqv-href-fragment", at("href"), ...topics("a/#", "a/+")],
  ["warning mqv-topic-conflict", at("mqv:topic"), ...topics("x", "a%20b", { op: WRITE, "mqv:topic": "a b" })],
  ["warning mqv-topic-conflict", at("mqv:filter"), ...topics("x", "b", { "mqv:filter": ["a", "b"] })],
  ["warning mqv-topic-empty", at("mqv:topic"), ...differing(mqtt, "mqv:topic", "", "a", { op: WRITE })],
  ["warning mqv-topic-empty", at("mqv:filter"), ...differing(mqtt, "mqv:filter", ["a", ""], ["a"])],
  [
    "warning mqv-packet-operation",
    at("mqv:controlPacket"),
    ...differing(mqtt, "mqv:controlPacket", "publish", "subscribe", { "mqv:filter": "a" }),
  ],
  ["warning htv-method-operation", at("htv:methodName"), ...differing(http, "htv:methodName", "DELETE", "POST")],
  [
    "warning htv-method-operation",
    at("htv:methodName"),
    ...differing(http, "href", HREFS.http, `${HREFS.http}?on=1`, { op: WRITE, "htv:methodName": "GET" }),
  ],
  header("htv:fieldName", "Accept Language", "Accept-Language"),
  header("htv:fieldValue", "a\nb", "a b"),
  ...["htv:statusCodeValue", "htv:statusCodeNumber"].map((name) => [
    "warning htv-status-code",
    at(`additionalResponses/0/${name}`),
    ...[2000, 200].map((status) => http({ additionalResponses: [{ [name]: status }] })),
  ]),
  ["warning cov-method-operation", at("cov:method"), ...differing(coap, "op", WRITE, READ, FETCHED)],
  ["warning cov-method-operation", at("cov:method"), ...differing(coap, "cov:method", "POST", "GET", { op: OBSERVE })],
  ["warning cov-hop-limit", at("cov:hopLimit"), ...differing(coap, "cov:hopLimit", 0, 1)],
  [
    "warning bacv-service-operation",
    at("bacv:usesService"),
    ...differing(bacnet, "bacv:usesService", "WriteProperty", "ReadProperty"),
  ],
  ["warning bacv-device", at("href"), ...differing(bacnet, "href", "bacnet://4194304/0,1", "bacnet://4194303/0,1")],
  [
    "warning common-constraints-security-1",
    at("security"),
    ...["key", "open"].map((security) => ({
      ...http({ security }),
      profile: "https://www.w3.org/2022/wot/profile/http-basic/v1",
      securityDefinitions: { open: { scheme: "nosec" }, key: { scheme: "apikey" } },
    })),
  ],
  [
    "info observable-forms",
    "/properties/p/observable",
    ...differing(http, "op", READ, OBSERVE, {}, { observable: true }),
  ],
  [
    "info observable-forms",
    "/properties/p/observable",
    ...differing(http, "op", OBSERVE, READ, {}, { observable: false }),
  ],
  ["warning model-type-misspelt", "/@type", ...["ThingModel", "tm:ThingModel"].map((type) => thing({ "@type": type }))],
  ["warning term-other-name", "/name", ...[undefined, "Lamp"].map((title) => thing({ title, name: "Lamp" }))],
];

export const CHECK_CASES = [...HABITS, ...BINDINGS, ...UNUSABLE, ...PROFILES].map(
  ([finding, pointer, failing, passing]) => ({
    finding: `${finding} ${pointer}`,
    failing: JSON.parse(JSON.stringify(failing)),
    passing: JSON.parse(JSON.stringify(passing)),
  }),
);
