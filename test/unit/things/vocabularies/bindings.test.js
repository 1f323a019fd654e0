import { describe, expect, test } from "vitest";
import { compile, createValidator, expand, security } from "#src/index.js";
import { loadModel } from "#src/io/ontologies/load-model.js";
import {
  CHECK_CASES,
  coap,
  FORM,
  http,
  modbus,
  mqtt,
  PREFIXES,
  withForm,
} from "../../../support/inputs/check-cases.js";
import { findingsOf } from "../../../support/findings.js";
import { TD_CONTEXT, thing } from "../../../support/inputs/things.js";
import { ontology } from "../../../support/inputs/turtle.js";

const validator = await createValidator();
const declaring = (prefixes, document) => ({ ...document, "@context": [TD_CONTEXT, prefixes] });
/** These say what they say of any TD. */
const isOwn = (finding) => !/context-too-old|td-security-combo-deprecation|td-vocab-title--Thing/.test(finding);

describe("a check", () => {
  test.each(CHECK_CASES)("$finding", async ({ finding, failing, passing }) => {
    expect((await findingsOf(failing)).filter(isOwn)).toEqual([finding]);
    expect(await findingsOf(passing)).toEqual([]);
  });

  test("has a case above", async () => {
    const reports = await Promise.all(CHECK_CASES.map(({ failing }) => validator.validate(failing)));
    const found = reports.flatMap(({ findings }) => findings);
    const isMet = ({ rule, message }) =>
      found.some((each) => each.rule === rule && message.split(/\{\w+\}/).every((part) => each.message.includes(part)));
    expect((await loadModel({})).model.checks.filter((check) => !isMet(check))).toEqual([]);
  });

  test("of a profile applies only where that is claimed", async () => {
    for (const { failing } of CHECK_CASES.filter((each) => each.failing.profile))
      expect((await findingsOf({ ...failing, profile: "urn:example:other" })).filter(isOwn)).toEqual([]);
  });

  test("sees the resolved target, and counts the forms that are off its pattern", async () => {
    const forms = ["1?quantity=2", "3"].map((href) => ({ ...modbus().properties.p.forms[0], href }));
    const at = (base) => validator.validate(declaring(PREFIXES, thing({ base, properties: { p: { forms } } })));
    expect((await at("modbus+tcp://m.example/1/")).findings).toEqual([]);
    expect((await at("modbus+tcp://m.example/")).findings).toMatchObject([
      { message: expect.stringMatching(/m.example\/1\?quantity=2.* 1 other place/) },
    ]);
  });

  test("passes over what a model leaves open", async () => {
    const model = (form) => ({ ...withForm(form), "@type": "tm:ThingModel" });
    expect(
      await findingsOf(model({ href: "modbus+tcp://{{HOST}}/{{UNIT}}/1", "modv:entity": "InputRegister" })),
    ).toEqual([]);
    expect(await findingsOf(model({ href: "bacnet://5/0,1" }))).toEqual([]);
    expect(await findingsOf(model({ op: "writeproperty", "modv:entity": "InputRegister" }))).toEqual([
      `error modv-read-only-entity ${FORM}/modv:entity`,
    ]);
  });
});

describe("a binding's terms are checked", () => {
  const wrong = (prefix) => withForm({ href: "/p", [`${prefix}:entity`]: "Coyl" });
  test.each([
    ["under another prefix", { m: PREFIXES.modv }, "m"],
    ["under a namespace without its #", { mb: "https://www.w3.org/2019/wot/modbus" }, "mb"],
    [
      "under the URL of its context",
      { modv: "https://w3c.github.io/wot-binding-templates/bindings/protocols/modbus/context.jsonld" },
      "modv",
    ],
    ["under an undeclared prefix", {}, "modv"],
  ])("%s", async (_, prefixes, prefix) => {
    expect(await findingsOf(declaring(prefixes, wrong(prefix)))).toContain(
      `error modv-vocab-entity--Form ${FORM}/${prefix}:entity`,
    );
  });

  test("and the help for an undeclared prefix has the namespace", async () => {
    const { findings } = await validator.validate(declaring({}, mqtt({ "mqv:filter": "a" })));
    expect(findings).toMatchObject([{ rule: "prefix-undeclared", hint: expect.stringContaining(PREFIXES.mqv) }]);
  });

  test("but another vocabulary may have the prefix", async () => {
    expect(await findingsOf(declaring({ cov: "https://coverage.example/#" }, thing({ "cov:area": 4 })))).toEqual([]);
  });
});

test.each([
  [http({ "http:methodName": "GET" }), '"http:methodName" is now "htv:methodName"'],
  [declaring({ http: "http://www.w3.org/2011/http#" }, http({ "http:methodName": "GET" })), '"htv:methodName"'],
  [declaring({ cov: "http://www.example.org/coap-binding#" }, coap({ "cov:methodName": "GET" })), '"cov:method"'],
  [mqtt({ "mqv:controlPacketValue": "SUBSCRIBE", "mqtt:qos": 1 }), /in 2 places.*"mqv:controlPacket".*"mqv:qos"/],
  [mqtt({ "mqv:filter": "a", "mqv:qos": 1, "mqv:controlPacket": "mqv:subscribe" }), /is now "subscribe".*is now "1"/],
  [modbus({ "modv:function": "readInputRegister" }), '"readInputRegisters"'],
  [
    modbus({ href: "modbus+tcp://m.example", "modbus:unitID": 1, "modbus:type": "integer" }),
    /part of "href".*"modv:type"/,
  ],
])("an older spelling gets one warning that names today's: %#", async (document, today) => {
  const { findings } = await validator.validate(document);
  const isUndeclared =
    /"(http|modbus):[a-z]/.test(JSON.stringify(document.properties)) && !document["@context"][1].http;
  expect(findings).toMatchObject([
    { severity: "warning", rule: isUndeclared ? "prefix-undeclared" : "former-spelling" },
  ]);
  expect(findings[0].message).toMatch(today);
});

test.each([["GTE", "GET"], ["PST", "POST"], ["put", "PUT"], ["DELET", "DELETE"], ["HEAD"], ["PROPFIND"]])(
  "the method %s",
  async (method, meant) => {
    const { findings } = await validator.validate(http({ "htv:methodName": method }));
    expect(findings.map(({ message }) => /Did you mean "(\w+)"/.exec(message)[1])).toEqual(meant ? [meant] : []);
  },
);

test("defaults go by the operation, and to the forms of their binding only", async () => {
  const added = async (document) => {
    const { quads } = await expand(JSON.parse(JSON.stringify(document)), { defaults: true });
    return quads
      .filter(({ predicate }) => /#(function|method|controlPacket)$/.test(predicate.value))
      .map(({ object }) => object.value);
  };
  expect(await added(modbus({ "modv:entity": undefined }))).toEqual(["readCoil"]);
  expect(await added(modbus({ "modv:entity": "InputRegister" }))).toEqual([]);
  expect(await added(modbus({ "modv:entity": undefined, "modbus:entity": "InputRegister" }))).toEqual([]);
  expect(await added(coap({ op: "writeproperty" }))).toEqual(["PUT"]);
  expect(await added(mqtt({}))).toEqual(["subscribe"]);
  expect(await added(http({}))).toEqual([]);
});

describe("a user's own file for a bundled binding", { tags: ["slow"] }, () => {
  const own = (more, namespace = PREFIXES.modv) => [
    ontology(`@prefix modv: <${namespace}> . ${more}
    modv:speed a owl:DatatypeProperty ; rdfs:domain hctl:Form ; rdfs:range xsd:integer .`),
  ];
  const document = modbus({ "modv:speed": "fast", "modv:entity": "Drum" });
  const speed = `error modv-vocab-speed--Form ${FORM}/modv:speed`;

  test("takes its place", async () => {
    const entity = "modv:entity a owl:DatatypeProperty ; rdfs:domain hctl:Form ; rdfs:range xsd:string .";
    expect(await findingsOf(document, { vocab: own(entity) })).toEqual([speed]);
    const other = "https://own.example/modbus#";
    expect(await findingsOf(declaring({ modv: other }, document), { vocab: own(entity, other) })).toEqual([speed]);
  });

  test("adds to it, if it imports it", async () => {
    const vocab = own("<https://www.w3.org/2019/wot/modbus> owl:imports <https://www.w3.org/2019/wot/modbus> .");
    expect(await findingsOf(document, { vocab })).toEqual([`error modv-vocab-entity--Form ${FORM}/modv:entity`, speed]);
  });

  test("keeps the names of its classes and its plain terms", async () => {
    const files = [
      ontology(
        `ex:RegistrationInformation a owl:Class . ex:plate a owl:DatatypeProperty ; rdfs:domain ex:RegistrationInformation .`,
      ),
    ];
    expect((await compile({ files })).files["types/index.d.ts"]).toMatch(/ RegistrationInformation\b[^}]*ex:plate/);
    const vocab = [ontology("ex:registration wotc:unprefixed true ; rdfs:domain td:Thing ; rdfs:range xsd:string .")];
    expect(await findingsOf(thing({ registration: "AB-123" }), { vocab })).toEqual([]);
  });
});

describe("a made-up binding needs no code", async () => {
  const vocab = [
    ontology(`<https://binding.example/ns> a owl:Ontology ;
      wotc:uriScheme "radio" ; wotc:target ex:Target ; wotc:formerPrefix "rf" ; wotc:context "https://binding.example/context" ;
      wotc:service [ wotc:operation td:readProperty ; rdfs:label "Poll" ] .
    ex:Target a rdfs:Datatype ; wotc:expected "radio://NODE" ; owl:onDatatype xsd:string ; owl:withRestrictions ( [ xsd:pattern "radio://[0-9]+" ] ) .
    ex:mode a owl:DatatypeProperty ; rdfs:domain hctl:Form ; rdfs:range [ owl:oneOf ( "listen" "talk" ) ] ;
      wotc:formerName "ex:kind" ; wotc:formerValue ( "rx" "listen" ) .
    ex:power a owl:DatatypeProperty ; rdfs:range xsd:integer .
    hctl:Form wotc:check
      [ wotc:when [ owl:onProperty ex:mode ; owl:hasValue "listen" ] ; wotc:at ex:mode ; wotc:assertion "ex-listen" ;
        wotc:forbids [ owl:onProperty hctl:hasOperationType ; owl:hasValue td:writeProperty ] ; wotc:message "{value} can't write to {target}." ] ,
      [ wotc:profile "urn:example:quiet" ; wotc:when [ wotc:uriScheme "radio" ] ; wotc:severity wotc:warning ;
        wotc:requires [ owl:unionOf ( [ owl:onProperty ex:power ; owl:hasValue 1 ] ) ] ; wotc:message "Turn it down." ] .`),
  ];
  const radio = await createValidator({ vocab });
  const td = (form, members) => ({
    ...withForm({ href: "radio://7", ...form }),
    "@context": [TD_CONTEXT, "https://binding.example/context"],
    ...members,
  });

  test.each([
    [td({ "ex:mode": "talk" })],
    [td({ href: "radio://seven" }), 'error ex-href The target must be radio://NODE, not "radio://seven".'],
    [td({ "ex:mode": "listen" }), `error ex-listen "listen" can't write to "radio://7".`],
    [td({ "ex:mode": "rx" }), "error ex-listen", "warning former-spelling"],
    [td({ "ex:kind": "talk", "rf:power": 2 }), "warning former-spelling"],
    [td({ "ex:power": 2 }, { profile: "urn:example:quiet" }), "warning ex-check--Form Turn it down."],
    [td({ "ex:power": 1 }, { profile: "urn:example:quiet" })],
  ])("%#", async (document, ...expected) => {
    const { findings } = await radio.validate(document);
    expect(findings.map(({ severity, rule, message }) => `${severity} ${rule} ${message}`)).toEqual(
      expected.map((start) => expect.stringContaining(start)),
    );
  });

  test("and names its services", async () => {
    expect((await security(td({}), { vocab })).rows.map(({ service }) => service)).toEqual(["Poll", undefined]);
  });

  test.each([
    ["[ wotc:requires td:title ]", "needs wotc:message"],
    ['[ wotc:message "m" ; wotc:requires [ owl:onProperty td:title ] ]', "a term, a class or a test"],
    ['[ wotc:message "m" ; wotc:requires _:a ] . _:a owl:complementOf _:a', "does not contain itself"],
  ])("but a sound check: %s", async (check, message) => {
    await expect(createValidator({ vocab: [ontology(`td:Thing wotc:check ${check} .`)] })).rejects.toThrow(message);
  });
});

test("any binding can name a part of its targets", async () => {
  const radio = (pattern) =>
    ontology(`_:channel wotc:targetPart "${pattern}" ; rdf:value 99 .
      hctl:Form wotc:check [ wotc:assertion "channel" ; wotc:message "No such channel." ; wotc:when [ wotc:uriScheme "radio" ] ;
        wotc:requires [ owl:onProperty _:channel ; owl:hasValue 7 , "all" ] ] .`);
  const own = await createValidator({ vocab: [radio("[?]ch=(.*)")] });
  const isValid = async (query) =>
    (
      await own.validate(
        withForm({ href: `radio://a/${query}` }, query.includes("{") ? { uriVariables: { n: {} } } : {}),
      )
    ).valid;
  const verdicts = await Promise.all(["?ch=7", "?ch=all", "?ch={n}", "?ch=8", ""].map(isValid));
  expect(verdicts).toEqual([true, true, true, false, false]);
  await expect(createValidator({ vocab: [radio("ch=.*")] })).rejects.toThrow("a group around the part");
});
