/** A made-up binding that uses each kind of test in a check, and documents that go through its combinations. */
import { TD_CONTEXT, thing } from "./things.js";
import { ontology } from "./turtle.js";

export const FIELDBUS_CONTEXT = [TD_CONTEXT, { ex: "https://binding.example/ns#" }];

const check = (on, rule, body) =>
  `${on} wotc:check [ wotc:assertion "ex-${rule}" ; ${body} ; wotc:message "No ${rule}." ] .`;
const has = (term, ...values) => `[ owl:onProperty ${term} ; owl:hasValue ${values.join(", ")} ]`;
const ON_BUS = '[ wotc:uriScheme "bus" ]';

export const FIELDBUS = ontology(`
ex: a owl:Ontology ; rdfs:label "Field bus" ; owl:versionInfo "2026-03-01" ; wotc:uriScheme "bus" ;
  wotc:target [ wotc:expected "bus://HOST/NUMBER" ; owl:onDatatype xsd:string ; owl:withRestrictions ( [ xsd:pattern "bus://[a-z]+/[0-9]+" ] ) ] .
ex:slot rdfs:domain hctl:Form ; rdfs:range xsd:unsignedByte .
ex:interval rdfs:domain hctl:Form ; rdfs:range xsd:positiveInteger .
ex:mode rdfs:domain hctl:Form ; rdfs:range [ owl:oneOf ( "poll" "push" ) ] .
ex:Width a owl:Class ; owl:oneOf ( ex:bit ex:word ) .
ex:bit a ex:Width .
ex:word a ex:Width .
ex:width rdfs:domain hctl:Form ; rdfs:range ex:Width ; wotc:default ex:word .
ex:Step a owl:Class .
ex:step rdfs:domain hctl:Form ; rdfs:range ex:Step ; wotc:container wotc:array .
ex:factor rdfs:domain ex:Step ; rdfs:range xsd:double .
${check("hctl:Form", "missing-slot", `wotc:when ${ON_BUS} ; wotc:requires ex:slot`)}
${check("hctl:Form", "missing-interval", `wotc:when ${has("ex:mode", '"poll"')} ; wotc:requires ex:interval`)}
${check("hctl:Form", "pushed-write", `wotc:when ${has("ex:mode", '"push"')} ; wotc:forbids ${has("hctl:hasOperationType", "td:writeProperty")}`)}
${check("hctl:Form", "wide-boolean", `wotc:when ${ON_BUS}, [ wotc:holder jsonschema:BooleanSchema ] ; wotc:requires ${has("ex:width", "ex:bit")}`)}
${check("hctl:Form", "high-bit", `wotc:when ${has("ex:width", "ex:bit")} ; wotc:requires [ owl:onProperty ex:slot ; owl:allValuesFrom [ owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:maxInclusive 7 ] ) ] ]`)}
${check("hctl:Form", "zero-factor", `wotc:forbids [ owl:onProperty ex:step ; owl:someValuesFrom ${has("ex:factor", "0")} ]`)}
${check("hctl:Form", "two-operations", `wotc:when [ owl:unionOf ( ex:step ex:interval ) ] ; wotc:forbids [ owl:onProperty hctl:hasOperationType ; owl:minCardinality 2 ]`)}
`);

const CHOICES = {
  href: ["bus://plc/1", "bus://plc/one", "https://plc.example/1"],
  op: [undefined, "readproperty", ["readproperty", "observeproperty"]],
  "ex:slot": [undefined, 1, 9],
  "ex:width": [undefined, "bit"],
  more: [
    {},
    { "ex:mode": "poll" },
    { "ex:mode": "poll", "ex:interval": 5 },
    { "ex:mode": "push" },
    { "ex:step": [{ "ex:factor": 2 }, { "ex:factor": 0 }] },
  ],
  holder: [{ type: "boolean" }, { type: "number", readOnly: true }, { type: "number" }],
};

export function onBus(form, holder = {}) {
  return JSON.parse(
    JSON.stringify(thing({ "@context": FIELDBUS_CONTEXT, properties: { p: { ...holder, forms: [form] } } })),
  );
}

export function fieldbusForms() {
  const combinations = Object.entries(CHOICES).reduce(
    (all, [name, values]) => all.flatMap((chosen) => values.map((value) => ({ ...chosen, [name]: value }))),
    [{}],
  );
  return combinations.map(({ more, holder, ...form }) => onBus({ ...form, ...more }, holder));
}
