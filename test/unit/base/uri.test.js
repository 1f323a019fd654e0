import fc from "fast-check";
import { expect, test } from "vitest";
import { joinPointer, parsePointer } from "#src/base/json/pointer.js";
import {
  nodeIdProblem,
  parseNodeId,
  pathIndexes,
  qualifiedNameProblem,
} from "#src/things/vocabularies/opcua/node-id.js";
import { parseUriTemplate } from "#src/base/uri/uri-template.js";
import { resolveUri } from "#src/base/uri/uri.js";

const PIECES = [..."{}/.<>#!&~01,?*:;=%a \n\ud800", "ns=", "nsu=", "svr=", "i=", "s=", "b=", "../", "{{", "x://"];
const piece = fc.constantFrom(...PIECES);
const text = fc.array(piece, { maxLength: 12 }).map((pieces) => pieces.join(""));
/** A parser that backtracks over one of these would not end. */
const long = fc.tuple(text, piece, piece, text).map(([start, a, b, end]) => start + (a + b).repeat(100_000) + end);

const PARSERS = {
  NodeId: (input) => nodeIdProblem(parseNodeId(input) ?? { kind: "s", identifier: input }),
  QualifiedName: qualifiedNameProblem,
  "browse path": pathIndexes,
  "URI template": parseUriTemplate,
  "URI reference": (input) => resolveUri(input, `https://lamp.example/${input}`),
  pointer: parsePointer,
};

test.each(Object.entries(PARSERS))("the %s parser ends on any text, and does not throw", (_, parse) => {
  const property = (input) => {
    expect(() => parse(input)).not.toThrow();
  };
  fc.assert(fc.property(text, property), { seed: 1, numRuns: 2000 });
  fc.assert(fc.property(long, property), { seed: 2, numRuns: 60, endOnFailure: true });
});

test("a pointer gives back the steps that it was made of", () => {
  const property = (steps) => {
    expect(parsePointer(joinPointer("", ...steps))).toEqual(steps);
  };
  fc.assert(fc.property(fc.array(text), property), { seed: 3, numRuns: 500 });
});

test("a reference resolves as it does in a URL parser", () => {
  const reference = fc.array(fc.constantFrom("a", "b/", "../", "./", "?q", "#f"), { maxLength: 6 });
  const base = "https://lamp.example/x/y/z?old";
  const property = (pieces) => {
    expect(resolveUri(pieces.join(""), base)).toBe(new URL(pieces.join(""), base).href);
  };
  fc.assert(fc.property(reference, property), { seed: 4, numRuns: 500 });
});

test.each([
  ["/{room}/lamp{?level,fade*}{&id:3}", ["room", "level", "fade", "id"]],
  ["/{+path}{#part}{path}", ["path", "part"]],
  ["/{{HOST}}/{id}", ["id"]],
])("%s has the variables %j", (template, variables) => {
  expect(parseUriTemplate(template)).toEqual({ variables });
});
