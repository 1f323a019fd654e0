import { expect, test } from "vitest";
import { diff } from "#src/index.js";
import { context, EX } from "../../../support/model.js";
import { ontology } from "../../../support/inputs/turtle.js";

const described = (text) => ontology(`ex:Box a owl:Class ; rdfs:comment """${text}""" .`);
const told = async (old, now) =>
  (await diff(old, now, { bundled: false })).changes.map(({ line, message }) => `${line} ${message}`);

test.each([
  ["One.\n  Two words.", "One. Two\nwords.", []],
  ["<p>One.</p>", "One.", []],
  [
    "\n<p>One.</p>\n<p>It MAY be <b>red</b>.\nThree.</p>",
    "\n<p>One.</p>\n<p>It MUST be <b>red</b>.\nThree.</p>",
    ["4 The description changed. It says “It MUST be red.”, and said “It MAY be red.”."],
  ],
  ["One.", "One.\nTwo, e.g. Three.", ["3 The description changed. It now says “Two, e.g. Three.”."]],
  ["One. Two.", "One.", ["2 The description changed. It no longer says “Two.”."]],
  [
    "One.",
    "One. Two. It MUST shut.",
    ["2 The description changed. It now says “Two.”.", "2 The description changed. It now says “It MUST shut.”."],
  ],
  ["One. Two.", "Two. One.", ["2 The sentences of the description stand in another order."]],
  ["<span id='a'>One.</span>", "One.", ["2 The description no longer has the id a."]],
  ["<a href='#a'>One</a>", "<a href='#b'>One</a>", ["2 The links in the description changed."]],
])("from %j to %j", async (old, now, expected) => {
  expect(await told(described(old), described(now))).toEqual(expected);
});

test("a long sentence is quoted where it differs", async () => {
  const sentence = (word) => described(`${"very ".repeat(90)}${word}.`);
  expect(await told(sentence("old"), sentence("new"))).toEqual([
    expect.stringMatching(/“…[very ]+new\.”.*“…[very ]+old\.”/),
  ]);
});

test("a renamed term is one change, though the context has lost a name and gained one", async () => {
  const box = ontology("ex:Box a owl:Class . ex:size rdfs:domain ex:Box .");
  const version = (name) => [box, context({ "@vocab": EX, [name]: "ex:size" })];
  expect(await told(version("size"), version("bulk"))).toEqual([expect.stringContaining('Was named "size".')]);
});
