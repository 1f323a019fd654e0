/** What SHACL says where its test suite is silent, under both engines. */
import { Parser } from "n3";
import { describe, expect, test } from "vitest";
import { fromQuads } from "#src/things/jsonld/quads.js";
import { compilePolicyShapes } from "#src/things/shacl/policy/compiled-engine.js";
import { DataGraph } from "#src/things/shacl/policy/data-graph.js";
import { readPolicyShapes } from "#src/things/shacl/policy/read/read-shapes.js";
import { referencePolicyShapes } from "#src/things/shacl/policy/reference-engine.js";
import { PREFIXES } from "../../../../support/inputs/policies.js";

const ENGINES = { compiled: ({ shapes }) => compilePolicyShapes(shapes), reference: referencePolicyShapes };

/** The value of each result, or else its focus node. */
function offenders(engine, shapes, triples) {
  const run = ENGINES[engine](readPolicyShapes([{ file: "a.ttl", content: `${PREFIXES} ${shapes} .` }]));
  const data = new DataGraph([...fromQuads(new Parser().parse(`${PREFIXES} ${triples} .`)).values()]);
  return run(data, Infinity)
    .map(({ focus, value = focus }) => value.value.replace("urn:site:", ":"))
    .sort();
}

const typed = (type, ...texts) => texts.map((text) => `"${text}"^^xsd:${type}`).join(", ");
const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe.each(Object.keys(ENGINES))("the %s engine", (engine) => {
  test.each([
    ["sh:minLength 2 ; sh:maxLength 2", '"😀😀", "😀", "abc"', ["abc", "😀"]],
    ['sh:languageIn ("EN" "de-CH")', '"a"@en-GB, "b"@eng, "c"@de, "d"@de-ch-1996, "e"', ["b", "c", "e"]],
    ['sh:languageIn ("*")', '"a"@fr, "b"', ["b"]],
    ['sh:pattern "^\\\\w+$"', '"Kühler", "a_b"', ["a_b"]],
    ['sh:minInclusive "a" ; sh:maxInclusive "😀"', '"B", "b", "\\uFFFD", "c"@en, 1', ["1", "1", "B", "c", "c"]],
    [
      "sh:maxInclusive 9007199254740992",
      "9007199254740993, 9007199254740992.0, 1e3, true",
      ["9007199254740993", "true"],
    ],
    ["sh:minExclusive -0.5", typed("double", "INF", "-INF", "NaN", "x"), ["-INF", "NaN", "x"]],
    [
      `sh:minInclusive ${typed("dateTime", "2020-01-01T00:00:00Z")}`,
      typed(
        "dateTime",
        "2019-12-31T24:00:00Z",
        "2020-01-01T00:30:00+01:00",
        "2020-01-01T13:00:00",
        "2020-01-03T00:00:00",
      ),
      ["2020-01-01T00:30:00+01:00", "2020-01-01T13:00:00"],
    ],
    [`sh:maxInclusive ${typed("duration", "P30D")}`, typed("duration", "PT720H", "P1M", "P4D", "P1Y"), ["P1M", "P1Y"]],
    ["sh:datatype xsd:date", typed("date", "2024-02-29", "1900-02-29", "2024-13-01"), ["1900-02-29", "2024-13-01"]],
    ["sh:datatype xsd:int", typed("int", "-2147483648", "2147483648"), ["2147483648"]],
    ["sh:and ( [ sh:minLength 2 ] [ sh:maxLength 3 ] )", '"a", "ab"', ["a"]],
    ["sh:lessThan :q, :r", '"a", "c" ; :q "B", "b" ; :r "z"', ["a", "c", "c"]],
  ])("under %s, of %s these fail: %j", (constraints, values, failing) => {
    expect(offenders(engine, `:s sh:targetNode :x ; sh:path :p ; ${constraints}`, `:x :p ${values}`)).toEqual(failing);
  });

  test("inverts any path", () => {
    const shapes = ":s sh:targetNode :c ; sh:path [ sh:inversePath ( :p [ sh:oneOrMorePath :q ] ) ] ; sh:in ()";
    expect(offenders(engine, shapes, ":a :p :b . :b :q :c . :c :q :b . :z :p :c . :y :q :a")).toEqual([":a", ":z"]);
  });

  test("ends on classes that are below each other", () => {
    const triples = ":A rdfs:subClassOf :B . :B rdfs:subClassOf :A . :x a :B ; :p :x, :y";
    expect(offenders(engine, ":s sh:targetClass :A ; sh:path :p ; sh:class :A", triples)).toEqual([":y"]);
  });

  const NAMED = `:s sh:targetSubjectsOf :knows ; sh:node :named .
    :named sh:property [ sh:path :name ; sh:minCount 1 ], [ sh:path :knows ; sh:node :named ]`;
  const clique = numbered(14, (a) => `:n${a} :name "n" ; :knows ${numbered(14, (b) => `:n${b}`)}`).join(" . ");

  test("passes a recursive shape on cyclic data, however many ways lead round", () => {
    expect(offenders(engine, NAMED, clique)).toEqual([]);
  });

  test("fails each node of a cycle that leads to a fault, wherever it enters the cycle", () => {
    const triples = ':a :name "a" ; :knows :b, :bad . :b :name "b" ; :knows :a . :c :name "c" ; :knows :c';
    expect(offenders(engine, NAMED, triples)).toEqual([":a", ":b"]);
  });

  test("reports once what a property shape finds by way of itself", () => {
    const shapes = ":s sh:targetNode :n0 ; sh:path :knows ; sh:nodeKind sh:IRI ; sh:property :s";
    expect(offenders(engine, shapes, `${clique} . :n5 :knows "x"`)).toEqual(["x"]);
  });

  test("ends on shapes that double at each level", () => {
    const levels = numbered(40, (level) => `:s${level} sh:and ( :s${level + 1} :s${level + 1} )`).join(" . ");
    const shapes = `:s0 sh:targetObjectsOf :p . ${levels} . :s40 sh:minLength 2`;
    expect(offenders(engine, shapes, ':x :p "a", "ab"')).toEqual(["a"]);
  });
});

test("the compiled engine looks once at a node that all its values lead back to", () => {
  const shapes = `:s sh:targetObjectsOf :p ; sh:path [ sh:inversePath :p ] ; sh:property [ sh:path :p ; sh:class :A ]`;
  const run = compilePolicyShapes(readPolicyShapes([{ file: "a.ttl", content: `${PREFIXES} ${shapes} .` }]).shapes);
  const triples = numbered(500, (index) => `:x :p :n${index} . :n${index} a :A .`).join("");
  let asked = 0;
  class Counting extends DataGraph {
    isInstance(...question) {
      asked++;
      return super.isInstance(...question);
    }
  }
  expect(run(new Counting([...fromQuads(new Parser().parse(PREFIXES + triples)).values()]), Infinity)).toEqual([]);
  expect(asked).toBe(500);
});
