import { expect, test } from "vitest";
import { diff } from "#src/index.js";
import { ontology } from "../../../support/inputs/turtle.js";

const BASE = `ex:Doc a owl:Class ; wotc:root true ; wotc:takesBindings true .
  ex:mode rdfs:domain ex:Doc ; rdfs:range [ owl:oneOf ( "fast" ) ] . ex:lane rdfs:domain ex:Doc . ex: a owl:Ontology .`;
const target = (pattern, more = "") =>
  `ex: wotc:uriScheme "ex" ; wotc:target [ owl:onDatatype xsd:string ; owl:withRestrictions ( [ xsd:pattern "${pattern}" ] ) ${more} ] .`;
const check = (more = "", term = "ex:mode", message = "Set it.") =>
  `ex:Doc wotc:check [ wotc:assertion "ex-set" ; wotc:requires ${term} ; wotc:message "${message}" ; ${more} ] .`;
const rename = '[ wotc:formerName "a" ; wotc:assertion "b" ]';

test.each([
  ["", check(), "A new check (error): Set it.", true, false],
  ["", check("wotc:severity wotc:warning"), "A new check (warning)", false, false],
  [check(), "", "No longer checked: Set it.", false, true],
  [check(), check("", "ex:lane"), "It tests something else", true, true],
  [check(), check("", "ex:mode", "Do."), "Its message is: Do.", false, false],
  [check("wotc:severity wotc:warning"), check(), "Its severity is error, and was warning", true, false],
  [check('wotc:profile "urn:p"'), check(), "It applies always, and applied under urn:p", true, false],
  [check(), check().replace("ex-set", "ex-put"), 'Its rule id was "ex-set"', false, true],
  [target("ex:a"), target("ex:b"), "a match for ^(ex:b)$. Before", true, true],
  [target("ex:a"), target("ex:a", "; wotc:severity wotc:warning"), "target should be", false, true],
  ['ex: wotc:uriScheme "ex" .', target("ex:a"), "target now must be", true, false],
  [target("ex:a"), `${target("ex:a")} ex: wotc:uriScheme "exs" .`, "URI scheme exs", true, true],
  ['ex: wotc:context "urn:c" .', "", "The context urn:c is no longer known", true, true],
  ["", 'ex: wotc:profile "urn:p" .', "The profile urn:p now switches it on", false, false],
  ['ex: wotc:formerPrefix "old" .', "", 'No longer recognised as an older spelling: the prefix "old"', false, false],
  ["", 'ex:mode wotc:formerName "ex:kind" .', '"ex:kind" for "ex:mode"', false, false],
  ['ex:mode wotc:formerValue ( "FAST" "fast" ) .', "", 'No longer accepted as an older spelling: "FAST"', true, false],
  ["", `ex: wotc:renamesRule ${rename} .`, "It now reports a as b", false, true],
  ["", 'ex:mode wotc:since "2" .', "Dates from version 2", false, false],
  ["ex:mode wotc:ignoresCase true .", "", "Case now matters", true, false],
  [
    'ex:mode wotc:default "fast" .',
    'ex:mode wotc:default [ rdf:value "fast" ; wotc:unless ex:lane ] .',
    'unless "ex:lane" is present',
    false,
    true,
  ],
])("%s → %s", async (old, now, message, breaksDocuments, breaksPrograms) => {
  const { changes } = await diff(ontology(BASE + old), ontology(BASE + now), { bundled: false });
  expect(changes).toMatchObject([{ message: expect.stringContaining(message), breaksDocuments, breaksPrograms }]);
});

test("checks that share a rule id are told apart, whatever their order", async () => {
  const [one, other] = [check(), check("", "ex:lane", "Set the lane.")];
  const { changes } = await diff(ontology(BASE + one + other), ontology(BASE + other + one), { bundled: false });
  expect(changes).toEqual([]);
});
