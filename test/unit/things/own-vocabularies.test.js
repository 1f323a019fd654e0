import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createValidator, expand } from "#src/index.js";
import { FORM, http } from "../../support/inputs/check-cases.js";
import { folderWith, ROOT } from "../../support/cli.js";
import { findingsOf } from "../../support/findings.js";
import { EX } from "../../support/model.js";
import { TD_CONTEXT, thing } from "../../support/inputs/things.js";
import { ontology } from "../../support/inputs/turtle.js";

describe.each(["compiled", "reference"])(
  "an object whose @type is a vocabulary's class, under the %s engine",
  async (engine) => {
    const vocab = [
      ontology(`ex:Device a owl:Class . ex:Meter rdfs:subClassOf ex:Device , [ owl:onProperty ex:digits ; owl:cardinality 1 ] .
    ex:digits rdfs:domain ex:Meter ; rdfs:range xsd:unsignedByte . ex:serial rdfs:domain ex:Device ; rdfs:range xsd:string .`),
    ];
    const validator = await createValidator({ vocab, engine });
    const pointersOf = async (document) =>
      (await validator.validate({ ...document, "@context": [TD_CONTEXT, { e: EX }] })).findings.map(
        ({ severity, pointer }) => `${severity} ${pointer}`,
      );

    test.each([
      [thing({ "@type": ["Thing", "e:Meter"], "e:digits": 4, "e:serial": "A" })],
      [thing({ "@type": "e:Meter", "e:digits": 4, "e:serial": 1 }), "error /e:serial"],
      [thing({ "@type": "e:Meter" }), "error "],
      [http({}, { "@type": "e:Meter", "e:digits": 400 }), "error /properties/p/e:digits"],
      [http({ "@type": "e:Device", "e:serial": true }), `error ${FORM}/e:serial`],
    ])("takes its terms: %#", async (document, ...expected) => {
      expect(await pointersOf(document)).toEqual(expected);
    });
  },
);

describe("without the bundled vocabularies", () => {
  const own = ["td", "jsonschema", "wotsec", "hctl", "htv", "tm"].map((name) => join(ROOT, `ontology/${name}.ttl`));
  const draft = ontology("td:Thing rdfs:subClassOf [ owl:onProperty td:baseURI ; owl:cardinality 1 ] .");
  const options = { bundled: false, vocab: [...own, draft] };
  const under = (uri) => thing({ "@context": uri, base: "https://lamp.example/" });

  test("the given files decide, under any version's context", async () => {
    expect(await findingsOf(thing(), options)).toEqual(["error td-vocab-base--Thing"]);
    expect(await findingsOf(under("https://www.w3.org/ns/wot-next/td"), options)).toEqual([]);
    expect((await expand(under("https://www.w3.org/ns/wot-next/td"), options)).valid).toBe(true);
  });

  test("or under a URL that is mapped to one of them", async () => {
    const context = join(folderWith({ "draft.jsonld": { "@context": {} } }), "draft.jsonld");
    const named = { bundled: false, vocab: [...own, context], map: { "https://draft.example/td": context } };
    expect(await findingsOf(under("https://draft.example/td"), named)).toEqual([]);
    expect(await findingsOf(under("https://other.example/td"), named)).toContain("error td-context /@context");
  });

  test("some have to be named", async () => {
    await expect(createValidator({ bundled: false })).rejects.toThrow("--vocab");
  });
});
