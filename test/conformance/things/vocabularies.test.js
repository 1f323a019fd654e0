/** The bundled bindings, Discovery, Profiles and the TD 2.0 draft, against their specifications and real documents. */
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { current, listedIn } from "#src/compiler/model/model-index.js";
import { createValidator } from "#src/index.js";
import { loadModel } from "#src/io/ontologies/load-model.js";
import { ruleIds } from "#src/things/validate/catalogue.js";
import { wotc } from "../../support/cli.js";
import { findingsOf } from "../../support/findings.js";
import { readTable, shared } from "../../support/shared.js";
import { jsonLines, thing } from "../../support/inputs/things.js";

const { model } = await loadModel({});
const members = model.classes.flatMap(({ name, members }) =>
  members.filter(({ origin }) => origin === "own").map((member) => ({ ...member, class: name })),
);
const local = (iri) => iri.replace(/.*[#:]/, "");
const PLACES = {
  form: "Form",
  response: "ExpectedResponse",
  additionalResponses: "AdditionalExpectedResponse",
  registration: "RegistrationInformation",
};
const JSON_TYPES = {
  unsignedInt: "integer",
  unsignedShort: "integer",
  unsignedByte: "integer",
  dateTime: "string",
  TopicName: "string",
  TopicFilter: "string",
  URI: "string",
  ControlPacket: "string",
  QualityOfService: "string",
  PayloadDataType: "string",
  Entity: "string",
  Function: "string",
};

/** A row of a table, in the terms in which ours is compared with it. */
function theirs({ where, assignment, "type or values": type, default: fallback = "" }) {
  const word = /^(?:array of )?(\w+(?::\w+)?)/.exec(type)[1];
  const listed = /(?:one of|e\.g\.,|^\w+:) ([^)]*)/.exec(type)?.[1];
  const byOperation = [...fallback.matchAll(/(\w+) for ([^;]*)/g)].flatMap(([, value, ops]) =>
    ops.split(", ").map((op) => `${op} ${value}`),
  );
  return {
    where: where
      .split(", ")
      .map((place) => PLACES[place] ?? local(place))
      .sort(),
    isMandatory: assignment.startsWith("mandatory"),
    type: / or (string|boolean)/.test(type) ? type : (JSON_TYPES[word] ?? local(word)),
    isArray: /array of/i.test(type),
    values:
      listed
        ?.replaceAll('"', "")
        .split(/, (?:or )?/)
        .sort() ?? [],
    defaults: byOperation.length > 0 ? byOperation.sort() : fallback ? [fallback] : [],
  };
}

function ours(name, vocabulary, places) {
  const all = members.filter((member) => member.name === name && member.vocabulary === vocabulary);
  const uses =
    all.some((member) => places.includes(member.class)) && name === "cov:contentFormat"
      ? all.filter((member) => places.includes(member.class))
      : all;
  const [first] = uses;
  if (!first) return undefined;
  const types = current(first.types);
  return {
    where: uses.map(({ owner }) => local(owner)).sort(),
    isMandatory: first.assignment === "mandatory",
    type: types.map((type) => type.json ?? local(type.class ?? "TD")).join(" or "),
    isArray: first.container !== "single",
    values: [...listedIn(types), ...(types[0].examples ?? [])].map(String).sort(),
    defaults: first.defaults
      .flatMap(({ value, when }) => when?.values.map((op) => `${op} ${value}`) ?? String(value))
      .sort(),
  };
}

/** Where we do not follow a table, with the reason. `undefined` means that the term is no member. */
const CORRECTIONS = {
  // Discovery's model has headers on responses too.
  "htv:headers": { where: ["AdditionalExpectedResponse", "ExpectedResponse", "Form"] },
  // These name parts of the URL, and are in the grammar of the target.
  ...Object.fromEntries(
    ["modv:address", "modv:unitID", "modv:quantity", "commandPriority", "relinquish", "covIncrement"].map((name) => [
      name,
      undefined,
    ]),
  ),
  // No number says "infinite".
  "modv:timeout": { defaults: [] },
  // The table of defaults is empty, and mapping.ttl has these.
  "modv:function": {
    defaults: [
      "invokeaction writeSingleCoil",
      "readallproperties readHoldingRegisters",
      "readmultipleproperties readHoldingRegisters",
      "readproperty readCoil",
      "writeallproperties writeMultipleHoldingRegisters",
      "writemultipleproperties writeMultipleHoldingRegisters",
      "writeproperty writeSingleCoil",
    ],
  },
  // The ontology, the schema and the examples agree against the table in all of these.
  "bacv:hasMember": { where: ["List", "SequenceOf"], isMandatory: true },
  "bacv:hasNamedMember": { isMandatory: true, isArray: true },
  "bacv:hasFieldName": { isMandatory: true },
  "bacv:hasContextTag": { type: "integer" },
  "bacv:hasValueMap": { type: "ValueMapEntry", isArray: true },
  "bacv:hasMapEntry": undefined,
  // The table does not name the class.
  registration: { type: "RegistrationInformation" },
};

describe.each([
  ["bindings/http", "htv"],
  ["bindings/coap", "cov"],
  ["bindings/mqtt", "mqv"],
  ["bindings/modbus", "modv"],
  ["bindings/bacnet", "bacv"],
  ["discovery", "discovery"],
])("the table of %s", (folder, vocabulary) => {
  const rows = readTable("w3c", folder, "terms.tsv");

  test.each(rows.filter((row) => row["type or values"] !== "type value"))("$term on $where", (row) => {
    const stated = theirs(row);
    const isMember = !(row.term in CORRECTIONS) || CORRECTIONS[row.term];
    expect(ours(row.term, vocabulary, stated.where)).toEqual(
      isMember ? { ...stated, ...CORRECTIONS[row.term] } : undefined,
    );
  });

  test("has all of our terms, and we have all of its classes", () => {
    // BACnet's table lacks the first two, and the HTTP binding the status codes that Discovery's model uses.
    const beyond = ["bacv:hasDataType", "@type", "htv:statusCodeValue", "htv:statusCodeNumber"];
    const known = [...rows.map(({ term }) => term), ...beyond];
    expect(members.filter((member) => member.vocabulary === vocabulary && !known.includes(member.name))).toEqual([]);
    for (const { term } of rows.filter((row) => row["type or values"] === "type value"))
      expect(model.classes.map(({ name }) => name.replace("DIDService", ""))).toContain(term);
  });
});

test("each rule of a profile and each renamed rule has an id that its specification has", async () => {
  const ids = readTable("w3c/profile/assertions.tsv").map(({ id }) => id);
  const profileRules = model.checks.filter(({ vocabulary }) => vocabulary === "profile").map(({ rule }) => rule);
  expect([profileRules.length > 30, profileRules.filter((rule) => !ids.includes(rule))]).toEqual([true, []]);
  const renamed = readTable("w3c/td-next/assertion-changes.tsv").filter(
    (row) => row.change === "renamed" && ruleIds(model).has(row["id in 1.1"]),
  );
  const stated = (await loadModel({ with: ["td-2.0"] })).model.vocabularies.flatMap(({ renamedRules }) => renamedRules);
  expect(stated).toEqual(
    expect.arrayContaining(renamed.map((row) => ({ from: row["id in 1.1"], to: row["id in 2.0"] }))),
  );
});

/** The findings on the examples that have any, by rule. Each is a typo that the fact sheets name, unless it says otherwise. */
const TYPOS = {
  // It has "action" for "actions", which the fact sheet does not name.
  "coap 09": ["term-misspelt"],
  // No address; modv:pollingRate.
  "modbus 01": ["modv-content-type", "modv-href-pattern"],
  "modbus 08": ["term-unknown"],
  // With no "contentType", a client reads the registers as JSON.
  ...Object.fromEntries(["02", "04", "05", "07"].map((number) => [`modbus ${number}`, ["modv-content-type"]])),
  // bacv:covIncrement as a type; "normal" for "manual".
  "bacnet 03": ["term-unknown"],
  "bacnet 05": ["bacv-logical-value"],
};

describe.each([
  "bindings/http",
  "bindings/coap",
  "bindings/mqtt",
  "bindings/modbus",
  "bindings/bacnet",
  "discovery",
  "profile",
])("the examples of %s", (folder) => {
  const names = readdirSync(shared("w3c", folder, "examples"), { recursive: true }).filter((name) =>
    name.endsWith(".json"),
  );

  test.each(names)("%s", async (name) => {
    const value = JSON.parse(readFileSync(shared("w3c", folder, "examples", name), "utf8"));
    const kind = /event/.test(value.op) ? "events" : /action/.test(value.op) ? "actions" : "properties";
    const excerpt = /all/.test(value.op)
      ? { forms: [value] }
      : value.href
        ? { [kind]: { p: { forms: [value] } } }
        : value["@context"] || value.properties || value.actions
          ? value
          : {};
    const document = value.security ? value : thing(excerpt);
    const options = JSON.stringify(document["@context"]).includes("wot-next") ? { with: ["td-2.0"] } : {};
    const rules = (await findingsOf(document, options))
      .filter((finding) => !/^info|prefix-undeclared/.test(finding))
      .map((finding) => finding.split(" ")[1]);
    expect([...new Set(rules)]).toEqual(TYPOS[`${folder.replace("bindings/", "")} ${/\d+/.exec(name)[0]}`] ?? []);
  });
});

test("the W3C's own files for a binding take the place of ours", async () => {
  const vocab = ["ontology.ttl", "context.jsonld"].map((name) => shared("w3c/bindings/modbus", name));
  const { model: theirModel } = await loadModel({ vocab });
  expect(theirModel.checks.filter(({ vocabulary }) => vocabulary === "modv")).toEqual([]);
  const forms = [{ href: "modbus+tcp://m.example/banana", "modv:pollingTime": "fast" }];
  const { findings } = await (await createValidator({ vocab })).validate(thing({ properties: { p: { forms } } }));
  expect(findings.filter(({ severity }) => severity === "error").map(({ pointer }) => pointer)).toEqual([
    "/properties/p/forms/0/modv:pollingTime",
  ]);
});

test("the failing inputs", () => {
  const reports = jsonLines(wotc(["validate", ".", "--format", "json"], { cwd: shared("faults/vocabularies") }).stdout);
  const found = reports.map(({ file, findings }) => `${file}: ${findings.map(({ rule }) => rule).join(" ")}`.trim());
  expect(found).toEqual([
    "binding-values/coap.td.json: value-misspelt cov-vocab-contentFormat--Form",
    "binding-values/modbus.td.json: modv-content-type modv-href modv-vocab-entity--Form modv-vocab-type--Form modv-vocab-pollingTime--Form term-unknown",
    "binding-values/mqtt.td.json: mqv-topic-missing mqv-vocab-qos--Form mqv-vocab-retain--Form mqv-vocab-controlPacket--Form term-unknown",
    "collection/page.json:",
    "collection/page.json: td-vocab-security--Thing",
    "discovery-terms/bad.td.json: tdd-absolute-time tdd-registrationinfo-vocab-ttl",
    "discovery-terms/link.td.json: exploration-link-description-link",
    "discovery-terms/nocontext.td.json: tdd-context-injection",
    "discovery-terms/ok.td.json:",
    "older-context/old.tm.json: context-too-old",
    "older-context/p.td.json: profiling-mechanism-4 context-too-old common-constraints-security-basic-name http-basic-profile-protocol-binding-invokeaction-1",
    "prefix-hint/a.td.json: prefix-undeclared prefix-undeclared prefix-undeclared",
    "profile-claim/p11.td.json: common-constraints-security-basic-name http-basic-profile-protocol-binding-invokeaction-24 http-basic-profile-protocol-binding-invokeaction-1",
  ]);
});
