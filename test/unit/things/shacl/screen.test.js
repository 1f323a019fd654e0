import { describe, expect, test } from "vitest";
import { ActiveContext } from "#src/things/jsonld/active-context.js";
import { expandCompiled } from "#src/things/jsonld/compiled-engine.js";
import { CompiledShapes } from "#src/things/shacl/compiled-engine.js";
import { Screen } from "#src/things/shacl/screen/screen.js";

const [EX, XSD] = ["urn:example:", "http://www.w3.org/2001/XMLSchema#"];
const context = new ActiveContext().extended({
  a: `${EX}a`,
  sameAsA: `${EX}a`,
  b: `${EX}b`,
  child: `${EX}child`,
  link: { "@id": `${EX}link`, "@type": "@id" },
  kind: { "@id": "http://www.w3.org/1999/02/22-rdf-syntax-ns#type", "@type": "@vocab" },
  Strict: `${EX}Strict`,
  Loose: `${EX}Loose`,
  map: { "@id": `${EX}map`, "@container": "@index", "@index": "a" },
  texts: { "@id": `${EX}b`, "@container": "@language" },
});
const on = (name, constraints) => ({ path: EX + name, check: { kind: "value" }, ...constraints });
const ofChild = (...property) => ({ targetObjectsOf: [`${EX}child`, `${EX}map`], property });
const neither = { not: { property: [on("a", { minCount: 1 }), on("b", { minCount: 1 })] }, check: { kind: "choice" } };

describe.each([
  ["a datatype", ofChild(on("a", { datatype: `${XSD}integer` })), { a: 1 }, [{ a: 1.5 }, { a: "1" }, { a: [1, true] }]],
  ["a bound", ofChild(on("a", { minInclusive: 0 })), { a: [0, 2] }, [{ a: [2, -1] }, { a: [[-1]] }]],
  ["a count", ofChild(on("a", { maxCount: 1 })), { a: 1 }, [{ a: [1, 2] }, { a: 1, sameAsA: 2 }]],
  ["a count of languages", ofChild(on("b", { maxCount: 1 })), { texts: { en: "" } }, [{ texts: { en: "", de: "" } }]],
  ["a required member", ofChild(on("link", { minCount: 1 })), { link: "urn:x" }, [{}, { link: [] }, { link: "near" }]],
  [
    "two required members",
    ofChild(on("a", { minCount: 1 }), on("b", { minCount: 1 })),
    { a: 1, b: 1 },
    [{ a: 1, sameAsA: 1 }],
  ],
  ["two required values", ofChild(on("a", { minCount: 2 })), { a: [1, 2] }, [{ a: 1 }, { a: [1, 1] }]],
  [
    "a condition",
    { ...ofChild(), ...neither },
    { a: 1 },
    [
      { a: 1, b: 1 },
      { a: 1, b: { a: 1 } },
    ],
  ],
  [
    "a class that a later member gives",
    { targetClass: [`${EX}Strict`], property: [on("a", { maxCount: 0 })] },
    { a: 1, kind: "Loose" },
    [
      { a: 1, kind: "Strict" },
      { a: 1, kind: ["Loose", "Strict"] },
      { a: 1, "@type": `${EX}Strict` },
    ],
  ],
])("%s", (_, shape, sound, faulty) => {
  const shapes = new CompiledShapes([shape]);

  test("is vouched for where it holds", () => {
    expect(new Screen(shapes).vouchesFor({ child: sound }, context)).toBe(true);
  });

  test.each(faulty)("is not vouched for in %j, whatever came before", (child) => {
    expect(shapes.validate(expandCompiled({ child }, context))).not.toEqual([]);
    const screen = new Screen(shapes);
    const verdicts = [child, sound, child].map((each) => screen.vouchesFor({ child: each }, context));
    expect([verdicts[0], verdicts[2]]).toEqual([false, false]);
  });
});

test("a condition that held for some texts is put anew to others", () => {
  const needsB = {
    or: [{ not: on("a", { minCount: 1, in: ["x"] }) }, on("b", { minCount: 1 })],
    check: { kind: "condition" },
  };
  const screen = new Screen(new CompiledShapes([{ ...ofChild(), ...needsB }]));
  const children = [{ a: "y" }, { a: "x", b: "" }, { a: "x" }, { a: "y" }, { a: "x" }];
  expect(children.map((child) => screen.vouchesFor({ child }, context))).toEqual([true, true, false, true, false]);
});

test("a map's key counts as a value of its entry", () => {
  const screen = new Screen(new CompiledShapes([ofChild(on("a", { minCount: 1, maxCount: 1, pattern: "^k" }))]));
  const verdicts = [{ key: {} }, { other: {} }, { key: { a: "k2" } }].map((map) => screen.vouchesFor({ map }, context));
  expect(verdicts).toEqual([true, false, false]);
});

test("the root has the shapes of the predicates that it has", () => {
  const screen = new Screen(
    new CompiledShapes([{ targetSubjectsOf: [`${EX}b`], property: [on("a", { maxCount: 0 })] }]),
  );
  expect([{ a: 1 }, { a: 1, b: 1 }, { a: 1 }].map((root) => screen.vouchesFor(root, context))).toEqual([
    true,
    false,
    true,
  ]);
});
