/** fast-check generators: valid Thing Descriptions that are awkward for JSON-LD, and the same with faults. */
import fc from "fast-check";
import { TD_CONTEXT } from "./things.js";

/** The same cases on every run. `WOTC_SEED` and `WOTC_RUNS` search further. */
export function seeded(numRuns) {
  return { seed: Number(process.env.WOTC_SEED ?? 2024), numRuns: Number(process.env.WOTC_RUNS ?? numRuns) };
}

const some = (required, optional) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true });
const merged = (...parts) =>
  fc.tuple(...parts).map((objects) => Object.fromEntries(objects.flatMap((object) => Object.entries(object))));
const rarely = (part) => fc.oneof({ weight: 3, arbitrary: fc.constant({}) }, part);
const mapOf = (key, value, minLength = 0, maxLength = 2) =>
  fc.array(fc.tuple(key, value), { minLength, maxLength }).map(Object.fromEntries);
const setOf = (item) => fc.uniqueArray(item, { minLength: 1, maxLength: 3 });
const oneOrSet = (item) => fc.oneof(item, setOf(item));
const words = (text) => fc.constantFrom(...text.split(" "));

const text = fc.oneof(
  fc.constantFrom("", " ", "a\nb\r", 'say "\\n"', "\u0000", "\u2028", "😀", "\ud800", "@id", "_:b0", "ex:a", "1"),
  fc.string({ unit: "grapheme", maxLength: 6 }),
);
const name = fc.oneof(
  words("on On __proto__ constructor toString @id @type @none @context @value type name title properties forms id"),
  fc.constantFrom("", "a b", "a/b~c", "0", "10", "ex:a", "_:b0", "http://example.org/a", "#", "温度", "propertiesKey"),
  text,
);
const number = fc.oneof(
  fc.integer({ min: -5, max: 5 }),
  fc.constantFrom(0.1, 1e-7, 1.5e300, 1e21, 2 ** 53, 0.1 + 0.2, 5e-324),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
);
const json = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.oneof(text, number, fc.boolean(), fc.constant(null)),
    fc.array(tie("value"), { maxLength: 3 }),
    mapOf(name, tie("value")),
  ),
})).value;
const tag = words("en de en-US de-ch zh-Hant-HK sr-Latn x-private i-klingon es-419");
const iri = words("https://lamp.example/a urn:example:a urn:example:b ex:lamp https://lamp.example/é#x");
const href = fc.oneof(iri, words("on ../on /p?a=b #a coap://[2001:db8::1]/x"), fc.constantFrom("", "a b"));
const type = words("ex:Lamp ex:Switch Lamp Thing string saref:Light https://example.org/ns#Lamp td:Thing");
const time = words("2024-01-02T03:04:05Z 2024-01-02T03:04:05.500+00:00 2024-01-02T03:04:05-08:00");

const extensions = rarely(
  mapOf(
    words("ex:a ex:b unbound:a https://example.org/ns#a vendor name Name propertiesKey __proto__ a/b é"),
    fc.oneof(
      json,
      some({ "@id": iri }, { "ex:a": json, "@type": type }),
      some({ "@id": words("#b b") }, { "ex:a": json }),
      some({ "@value": text }, { "@language": tag }),
      some({ "@list": fc.array(number, { maxLength: 2 }) }, {}),
    ),
  ),
);
const labels = some(
  {},
  { title: text, description: text, titles: mapOf(tag, text), descriptions: mapOf(tag, text), "@type": oneOrSet(type) },
);
const common = merged(rarely(labels), extensions);

const { schema } = fc.letrec((tie) => {
  const list = fc.array(tie("schema"), { minLength: 1, maxLength: 3 });
  const count = fc.nat(9);
  return {
    schema: merged(
      common,
      rarely(some({}, { const: json, default: json, unit: fc.oneof(text, iri), format: text, readOnly: fc.boolean() })),
      rarely(some({ enum: fc.uniqueArray(json, { minLength: 1, maxLength: 3, selector: sortedJson }) }, {})),
      fc.oneof(
        { maxDepth: 2, withCrossShrink: true },
        some({}, { type: words("boolean null") }),
        some({ type: fc.constant("number") }, { minimum: number, multipleOf: fc.constantFrom(1e-7, 0.1, 2) }),
        some({ type: fc.constant("string") }, { maxLength: count, pattern: words("^a+$ \\d"), contentEncoding: text }),
        some({ type: fc.constant("array") }, { items: fc.oneof(tie("schema"), list), minItems: count }),
        some({ type: fc.constant("object") }, { properties: mapOf(name, tie("schema")), required: setOf(name) }),
        some({ oneOf: list }, {}),
      ),
    ),
  };
});

const scheme = merged(
  fc.oneof(
    some({ scheme: words("nosec auto ex:Token") }, {}),
    some({ scheme: words("basic digest apikey bearer") }, { in: words("header query cookie"), name: text }),
    some({ scheme: fc.constant("psk") }, { identity: text }),
    some({ scheme: fc.constant("oauth2"), flow: fc.constant("client"), token: iri }, { scopes: oneOrSet(text) }),
  ),
  rarely(some({}, { proxy: iri, description: text, "@type": oneOrSet(type), "ex:a": json })),
);

function bodyWith(schemeNames) {
  const security = oneOrSet(fc.constantFrom(...schemeNames));
  const forms = (operations, isRequired) => {
    const op = { op: oneOrSet(words(operations)) };
    const response = merged(some({ contentType: words("text/plain image/png") }, {}), extensions);
    const form = merged(
      some({ href, ...(isRequired && op) }, { ...(!isRequired && op), security }),
      rarely(some({}, { contentType: words("text/plain application/json"), subprotocol: text, response })),
      rarely(some({}, { additionalResponses: fc.array(some({}, { success: fc.boolean() }), { maxLength: 2 }) })),
      extensions,
    );
    return fc.array(form, { minLength: 1, maxLength: 3 });
  };
  const link = some({ href }, { rel: words("item alternate"), type: words("text/html"), hreflang: oneOrSet(tag) });
  return some(
    { title: text, security },
    {
      id: iri,
      base: words("https://lamp.example/a/ coap://lamp.example"),
      created: time,
      version: merged(some({ instance: text }, {}), extensions),
      profile: oneOrSet(iri),
      links: fc.array(merged(link, extensions), { maxLength: 2 }),
      forms: forms("readallproperties writeallproperties", true),
      schemaDefinitions: mapOf(name, schema, 1),
      properties: mapOf(name, merged(schema, some({ forms: forms("readproperty observeproperty") }, {}))),
      actions: mapOf(
        name,
        merged(common, some({ forms: forms("invokeaction queryaction") }, { input: schema, safe: fc.boolean() })),
      ),
      events: mapOf(name, merged(common, some({ forms: forms("subscribeevent") }, { data: schema }))),
    },
  );
}

const declarations = some(
  { ex: words("https://example.org/ns# https://example.org/other/") },
  { "@language": tag, saref: words("https://saref.example/core/"), vendor: words("ex:vendor") },
);
const context = fc.oneof(
  fc.constant(TD_CONTEXT),
  { weight: 9, arbitrary: declarations.map((map) => [TD_CONTEXT, map]) },
  declarations.map((map) => ["https://www.w3.org/2019/wot/td/v1", TD_CONTEXT, map]),
  // JSON-LD that the compiled engine hands on.
  fc.constant([TD_CONTEXT, { ex: "https://example.org/ns#", "ex:b": { "@container": "@list" } }]),
  fc.constant([
    TD_CONTEXT,
    { ex: "https://example.org/ns#", vendor: { "@id": "ex:v", "@context": { "@base": null } } },
  ]),
  // Terms that send the way back elsewhere than the way there.
  fc.constant([
    TD_CONTEXT,
    { ex: "https://example.org/ns#", Name: "td:title", vendor: { "@id": "ex:a", "@type": "@vocab" } },
  ]),
);

/** Thing Descriptions without errors. They may have warnings. */
export const validThing = fc
  .tuple(context, mapOf(name, scheme, 1, 3), fc.boolean())
  .chain(([uris, schemes, combine]) => {
    const plain = Object.entries(schemes).map(([key, value]) => [
      key,
      typeof uris === "string" && value.scheme === "ex:Token" ? { scheme: "psk" } : value,
    ]);
    const names = plain.map(([key]) => key);
    const combo = combine && names.length > 1 ? [["either", { scheme: "combo", oneOf: names }]] : [];
    const securityDefinitions = Object.fromEntries([...plain, ...combo]);
    return merged(
      fc.constant({ "@context": uris, securityDefinitions }),
      common,
      bodyWith(Object.keys(securityDefinitions)),
    );
  });

/** Thing Descriptions in which up to three values are removed, replaced or given a member that belongs elsewhere. */
export const faultyThing = fc
  .tuple(
    validThing,
    fc.array(
      fc.tuple(
        fc.noBias(fc.nat(10_000)),
        words("remove replace add"),
        words("type scheme op href forms security in flow items minimum titles oneOf id @type uav:browseName"),
        fc.oneof(json, words("combo oauth2 code integer readproperty uri")),
      ),
      { minLength: 1, maxLength: 3 },
    ),
  )
  .map(([valid, faults]) => {
    const document = JSON.parse(JSON.stringify(valid));
    for (const [choice, action, member, value] of faults) {
      const places = placesIn(document);
      const [holder, key] = places[choice % places.length];
      if (action === "remove" && Array.isArray(holder)) holder.splice(Number(key), 1);
      else if (action === "remove") delete holder[key];
      else holder[action === "add" && !Array.isArray(holder) ? member : key] = JSON.parse(JSON.stringify(value));
    }
    return document;
  });

function placesIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, member]) => [[value, key], ...placesIn(member)]);
}

/** JSON text that is the same whatever the order of the keys. */
export function sortedJson(value) {
  return JSON.stringify(value, (_, each) =>
    typeof each === "object" && each !== null && !Array.isArray(each)
      ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1)))
      : each,
  );
}
