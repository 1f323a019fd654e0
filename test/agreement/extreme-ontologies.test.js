import { describe, expect, test } from "vitest";
import { compileForOtherTools } from "../support/judging/artefacts.js";
import { build, buildClean } from "../support/model.js";

const term = (more) => `ex:level a owl:DatatypeProperty ; rdfs:domain hctl:Form ; ${more} .`;
const times = (count, line) => Array.from({ length: count }, (_, place) => line(place)).join("\n");

describe("extreme input", () => {
  const rulesOf = (turtle) => [...new Set(build(turtle).findings.map(({ rule }) => rule))];

  test.each([
    ["downwards", (place) => `ex:C${place + 1} rdfs:subClassOf ex:C${place} . ex:C${place} a owl:Class .`],
    ["upwards", (place) => `ex:C${place} rdfs:subClassOf ex:C${place + 1} . ex:C${place + 1} a owl:Class .`],
  ])("a chain of 5,000 subclasses written %s is refused", (_, line) => {
    expect(rulesOf(times(5000, line))).toEqual(["limit-exceeded"]);
  });

  test("nesting 20,000 deep is refused in a range, and harmless elsewhere", () => {
    const nested = (open, close) => `${open.repeat(20_000)} xsd:string ${close.repeat(20_000)}`;
    expect(rulesOf(term(`rdfs:range ${nested("[ owl:unionOf (", ") ]")}`))).toEqual(["ontology-bad-value"]);
    expect(rulesOf(term(`rdfs:seeAlso ${nested("[ rdfs:seeAlso ", "]")}`))).toEqual(["ontology-ignored"]);
  });

  test("a union that doubles at each of 40 levels is read", () => {
    const levels = times(40, (place) => `_:u${place} owl:unionOf ( _:u${place + 1} _:u${place + 1} ) .`);
    const { member } = buildClean(`${term("rdfs:range _:u0")} ${levels} _:u40 owl:unionOf ( xsd:string ) .`);
    expect(member("Form", "ex:level").types).toHaveLength(1);
  });

  test("5,000 classes with a term each are read", () => {
    const line = (place) => `ex:C${place} a owl:Class . ex:p${place} rdfs:domain ex:C${place} ; rdfs:range xsd:byte .`;
    expect(buildClean(times(5000, line)).member("C4999", "ex:p4999")).toBeDefined();
  });

  test("awkward names and labels give artefacts that other tools read", async () => {
    const classes = ["Array", "Record", "string", "Größe", "温度", "湿度", "1st", "a-b", "__proto__"];
    const names = ["constructor", "__proto__", "größe", "温度计", "a.b", "a\\'b", "a%20b", "a\\~b", "toString"];
    const label = 'rdfs:label "*/ </script> `${x}` \\" \\u202E" ; rdfs:comment "*/ <b onclick=1> \\\\"';
    const turtle = names.map(
      (name, place) => `ex:C${place} a owl:Class ; wotc:typeName "${classes[place]}" ; ${label} .
        ex:${name} rdfs:domain hctl:Form , ex:C${place} ; rdfs:range ex:C${place} ; ${label} .`,
    );
    const { findings } = await compileForOtherTools(turtle.join("\n"));
    expect(findings).toEqual([]);
  });
});
