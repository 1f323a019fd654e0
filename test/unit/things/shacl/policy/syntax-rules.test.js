import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readPolicyShapes } from "#src/things/shacl/policy/read/read-shapes.js";
import { ROOT } from "../../../../support/cli.js";
import { PREFIXES } from "../../../../support/inputs/policies.js";

/** The statements start on line 3. */
const read = (statements) =>
  readPolicyShapes([
    { file: "a.ttl", content: `${PREFIXES}\n:s sh:targetClass td:Thing ; sh:path :p ;\n${statements} .` },
  ]);

test.each([
  ['sh:closed "true"', "takes true or false, written without quotes"],
  ['sh:deactivated "yes"^^xsd:boolean', "takes true or false"],
  ['sh:closed "1"^^xsd:boolean', "only by the word true"],
  ["sh:uniqueLang 1", "takes true or false"],
  ['sh:minCount "1"', "without quotes"],
  ["sh:maxCount -1", "whole number"],
  ["sh:minLength 1.0", "whole number"],
  ["sh:minCount 1, 2", "only one sh:minCount"],
  ["sh:datatype xsd:string, xsd:integer", "only one sh:datatype"],
  ['sh:pattern "a", "b"', "only one sh:pattern"],
  ["sh:in (1), (2)", "only one sh:in"],
  ["sh:nodeKind sh:iri", 'Did you mean "sh:IRI"?'],
  ["sh:nodeKind :IRI", "sh:nodeKind takes sh:IRI"],
  ["sh:severity sh:Error", "sh:Violation, sh:Warning or sh:Info"],
  ['sh:severity "Warning"', "takes an IRI"],
  ["sh:message :text", "takes a string"],
  ["sh:pattern 1", "takes a string"],
  ['sh:pattern "a\\\\Z"', "\\Z"],
  ["sh:minInclusive :one", "has an order"],
  ['sh:maxExclusive "2021-02-30"^^xsd:date', "has an order"],
  ['sh:minInclusive "a"@en', "has an order"],
  ['sh:lessThan "p"', "takes an IRI"],
  ['sh:languageIn "en"', "takes a list"],
  ["sh:languageIn (:en)", "list of strings"],
  ['sh:ignoredProperties ("a")', "list of IRIs"],
  ["sh:in [ rdf:first 1, 2 ; rdf:rest () ]", "takes a list"],
  ['sh:or ("a")', "a literal is none"],
  ["sh:or (:missing)", "<urn:site:missing>"],
  ["sh:not :missing", "in none of the files"],
  ["sh:not ( [ sh:minLength 1 ] )", "a list where a shape belongs"],
  ["sh:node [ sh:path :q ]", "no sh:path"],
  ["sh:targetNode []", "an IRI or a literal"],
  ["a sh:NodeShape", "can't have an sh:path"],
  ["sh:not [ a sh:PropertyShape ]", "has no sh:path"],
  ["sh:property [ sh:path ( :q ) ]", "no SHACL path"],
  ["sh:property [ sh:path [ sh:alternativePath ( :q ) ] ]", "no SHACL path"],
  ["sh:property [ sh:path [ sh:inversePath :q ; sh:zeroOrOnePath :q ] ]", "no SHACL path"],
  ["sh:property [ sh:path _:a ] . _:a sh:alternativePath ( _:a _:a )", "no SHACL path"],
])("%s is refused at its line: %s", (statements, words) => {
  expect(() => read(statements)).toThrow(/a\.ttl:3:/);
  expect(() => read(statements)).toThrow(words);
});

test.each([
  "sh:minCount 1, 1",
  'sh:minCount "1"^^xsd:nonNegativeInteger',
  "sh:class :A, :B ; sh:hasValue 1, 2 ; sh:equals :a, :b",
  "sh:node [] ; sh:or ()",
  "sh:severity :Minor",
  'sh:name "A"@en, "B"@de ; sh:order 1 ; dash:editor dash:TextFieldEditor',
])("%s is well-formed", (statements) => expect(read(statements).shapes[0].path).toBe("urn:site:p"));

test.each([
  ["closed.ttl", "closed.ttl:4:37: sh:closed takes true or false"],
  ["kind.ttl", /kind.ttl:4:70: sh:nodeKind takes .* Did you mean "sh:Literal"/],
  ["paths.ttl", "paths.ttl:4:51: A shape can have only one sh:path"],
])("%s is refused", (file, message) => {
  const content = readFileSync(join(ROOT, "test/fixtures/policies/ill-formed-shapes", file));
  expect(() => readPolicyShapes([{ file, content }])).toThrow(message);
});
