/** Mistakes that authors really make, and what looks like one and is none. */
import { describe, expect, test } from "vitest";
import { compact, createValidator, expand, security } from "#src/index.js";
import { withVariable } from "#src/things/vocabularies/opcua/examples.js";
import { FORM, http } from "../../../support/inputs/check-cases.js";
import { findingsOf } from "../../../support/findings.js";
import { patched, TD_CONTEXT, thing } from "../../../support/inputs/things.js";

const validator = await createValidator();
const messagesOf = async (document) =>
  (await validator.validate(document)).findings.map(({ message, hint }) => `${message} ${hint}`);
const reaching = (base, ...hrefs) =>
  thing({
    base,
    ...(/v\}/.test(base + hrefs) && { uriVariables: { v: {} } }),
    properties: { p: { forms: hrefs.map((href) => ({ href })) } },
  });

describe("a target", () => {
  test.each([
    ["meter.example:502/1/", "no scheme"],
    ["192.0.2.1/api/", "no scheme"],
    ["/things/1/", "no scheme"],
    ["http:///api/", "no host"],
    ["https:/lamp.example/", "no host"],
    ["http://lamp.example:80a/", '"80a" for a port'],
    ["http://lamp.example:65536/", "for a port"],
    ["http://http://lamp.example/", "two schemes"],
    ["http://lamp.example/my lamp/", "white space"],
    ["modbus+tcp://##host##:502/##unit##/", '"##host##", and so no host'],
    ["http://<host>/", '"<host>"'],
    ["http://%HOST%/", '"%HOST%"'],
    ["http://[your-ip]/", "marker"],
  ])("under the base %s has one finding, at the base", async (base, clause) => {
    expect(await findingsOf(reaching(base, "1", "2"))).toEqual(["warning target-unusable /base"]);
    expect((await messagesOf(reaching(base, "1")))[0]).toContain(clause);
  });

  test("that is at fault in many forms has one finding", async () => {
    const document = reaching(undefined, "localhost:8080/a", "localhost:8080/b", "/a b");
    expect(await messagesOf(document)).toEqual([
      expect.stringMatching(/no scheme.* 1 other place/),
      expect.stringContaining("white space"),
    ]);
  });

  test.each([
    "http://[2001:db8::1]:8080/",
    "https://{v}.example:{v}/",
    "https://user@lamp.example/%C3%BC/",
    "urn:example:lamp/",
    "file:///dev/",
    "gatt://c0-5f/",
    "https://lämp.example/",
  ])("under %s is fine", async (base) => {
    expect(await findingsOf(reaching(base, "level{?v}"))).toEqual([]);
  });

  test.each([
    ["https://t.example/things/lamp-7", "level", true],
    ["https://t.example/things/lamp-7/", "/level", true],
    ["https://t.example/things/{v}", "./level", true],
    ["https://t.example/things/lamp-7", "lamp-7/level", false],
    ["https://t.example/things/lamp-7", "/things/lamp-7/level", false],
    ["https://t.example/things/td.json", "level", false],
    ["https://t.example/things/lamp-7", "{?v}", false],
    ["https://t.example", "level", false],
  ])("%s with %s loses a step: %s", async (base, href, loses) => {
    expect(await findingsOf(reaching(base, href))).toEqual(loses ? ["warning base-path-dropped /base"] : []);
  });

  test("that is only a fragment keeps the query of the base", async () => {
    expect((await security(reaching("http://h.example/a?k=1", "{#v}"))).rows[0].href).toBe(
      "http://h.example/a?k=1{#v}",
    );
  });
});

describe("a member that does nothing", () => {
  test.each([
    [http({}, { type: "number", max: 9 }), '"maximum"'],
    [http({}, { units: "K" }), '"unit"'],
    [http({}, { label: "Level" }), '"title"'],
    [http({ mediaType: "text/plain" }), '"contentType"'],
    [http({ op: "invokeaction" }, { inputData: {} }, "actions"), '"input"'],
    [http({ op: "subscribeevent" }, { outputData: {} }, "events"), '"data"'],
    [thing({ property: {} }), '"properties"'],
    [thing({ links: [{ href: "/a", mediaType: "text/html" }] }), '"type"'],
    [http({ op: "subscribeevent" }, { minimum: 0 }, "events"), /Move it into "subscription" or "data"|"data"/],
    [http({}, { type: ["string", "null"] }), '"oneOf"'],
  ])("points to the one that would: %#", async (document, meant) => {
    expect(await messagesOf(document)).toEqual([expect.stringMatching(meant)]);
  });

  test("has one finding however often it is written", async () => {
    const { p } = http({}, { min: 0 }).properties;
    expect(await messagesOf(thing({ properties: { a: p, b: p, c: p } }))).toEqual([
      expect.stringContaining("2 other places"),
    ]);
  });

  test.each([
    http(
      {},
      {
        title: "Level",
        label: "Level",
        writable: false,
        readOnly: true,
        name: "p",
        value: 3,
        examples: [3],
        $comment: "c",
      },
    ),
    thing({ $schema: "td.schema.json", $description: "For the reader" }),
    { ...http({}, { min: 0 }), "@context": [TD_CONTEXT, { min: "urn:example:min" }] },
    http({}, { required: ["any"] }),
  ])("is told from an extension and a note: %#", async (document) => {
    expect(await findingsOf(document)).toEqual([]);
  });
});

describe("what JSON-LD processors refuse", () => {
  test.each([
    [thing({ id: "urn:example:a", "@id": "urn:example:a" }), "/@id"],
    [http({}, { "@id": 5 }), "/properties/p/@id"],
    [http({ "@type": 5 }), `${FORM}/@type`],
    [http({}, { vendor: { fine: {}, properties: { size: true } } }), "/properties/p/vendor/properties/size"],
    [thing({ vendor: [{ "@value": 1, more: 2 }] }), "/vendor/0"],
  ])("is found at its member by validate and by expand: %#", async (document, pointer) => {
    expect(await findingsOf(document)).toEqual([`warning jsonld-invalid ${pointer}`]);
    const { findings } = await expand(document);
    expect(findings).toMatchObject([{ rule: "jsonld-invalid", pointer }]);
    expect(findings[0].message).not.toContain("Key");
  });

  test("two identifiers are the same fault to both engines", async () => {
    const document = thing({ id: "urn:example:a", "@id": "urn:example:b" });
    const reference = await createValidator({ engine: "reference" });
    expect(await findingsOf(document)).toEqual(["warning jsonld-invalid /@id"]);
    expect(await validator.validate(document)).toEqual(await reference.validate(document));
    expect((await expand(document)).findings).toEqual((await expand(document, { engine: "reference" })).findings);
  });
});

describe("in RDF", () => {
  const objectsOf = async (document, ending) => {
    const { quads } = await expand(document);
    expect((await compact(quads)).documents).toEqual([document]);
    return quads.filter(({ predicate }) => predicate.value.endsWith(ending)).map(({ object }) => object.value);
  };

  test("a property's own class is the TD's", async () => {
    const types = await objectsOf(http({}, { "@type": "PropertyAffordance" }), "#type");
    expect(types.filter((iri) => iri.endsWith("PropertyAffordance"))).toEqual([
      "https://www.w3.org/2019/wot/td#PropertyAffordance",
    ]);
  });

  test("a stray propertyName is no second name", async () => {
    const nested = { properties: { b: { propertyName: "z", properties: { c: { propertyName: "a" } } } } };
    expect((await objectsOf(http({}, nested), "json-schema#propertyName")).sort()).toEqual(["b", "c"]);
  });

  test("$schema is no triple", async () => {
    expect(await objectsOf(thing({ $schema: "td.schema.json" }), "$schema")).toEqual([]);
  });
});

describe("the grammars", () => {
  test.each([
    ["2020-01-01t00:00:00z", true],
    ["2016-12-31T23:59:60Z", true],
    ["2016-12-31T15:59:60-08:00", true],
    ["2020-03-05T10:11:60Z", false],
    ["2020-03-05T10:59:60Z", false],
  ])("take the time %s: %s", async (created, valid) => {
    expect((await validator.validate(thing({ created }))).valid).toBe(valid);
  });

  test("take an irregular language tag in any case", async () => {
    expect(await findingsOf(thing({ titles: { "en-gb-oed": "A", "I-KLINGON": "B" } }))).toEqual([]);
  });

  test.each([
    ["ns=0;i=2258", "ns=0;i=2258"],
    ["nsu%3Dhttp%3A%2F%2Fns.example%2Fp%3Bs%3Dx", "nsu=http://ns.example/p;s=x"],
    ["ns=2%3Bi=7", "ns=2;i=7"],
  ])("only warn of the NodeId %s", async (id, nodeId) => {
    const { findings, rows } = await security(
      patched(withVariable({}, { href: `opc.tcp://plc.example:4840/?id=${id}` })),
    );
    expect([findings, rows[0].nodeId]).toMatchObject([[{ severity: "warning", rule: "uav-node-id" }], nodeId]);
  });
});

describe("a media type", () => {
  test.each([
    ["json", "application/json"],
    [""],
    ["application-json", "application/json"],
    ["aplication/json", "application/json"],
    ["application/jsno", "application/json"],
    ["text/plain; charset"],
    ["text/plain, text/html"],
  ])("%j is none", async (contentType, meant) => {
    const { findings } = await validator.validate(http({ contentType }));
    expect(findings).toMatchObject([{ rule: "media-type", pointer: `${FORM}/contentType` }]);
    expect(/Did you mean "(.*)"/.exec(findings[0].message)?.[1]).toBe(meant);
  });

  test.each([
    "Application/JSON",
    "application/octet-stream;byteSeq=BIG_ENDIAN;length=4",
    'text/csv; header="a;b"',
    "application/vnd.ocf+cbor",
    "application/bson",
    "application/jsonl",
    "text/xml",
    "image/png",
    "x-world/x-vrml",
  ])("%s is one", async (contentType) => {
    expect(await findingsOf(http({ contentType }))).toEqual([]);
  });
});
