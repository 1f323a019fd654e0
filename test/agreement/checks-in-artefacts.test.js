import { describe, expect, test } from "vitest";
import { compile, createValidator } from "#src/index.js";
import { loadModel } from "#src/io/ontologies/load-model.js";
import { coverageOf } from "#src/things/validate/coverage.js";
import { CHECK_CASES, DISCOVERY } from "../support/inputs/check-cases.js";
import { FIELDBUS, fieldbusForms, onBus } from "../support/inputs/fieldbus.js";
import { jsonLdJudge, schemaJudge, shapesJudge, typedModule, typeErrors } from "../support/judging/judges.js";

/** For each output, whether it refuses a document. */
async function outputsOf(options) {
  const { files } = await compile(options);
  const [errorsOf, toRdf, resultsOf] = [
    schemaJudge(files["schema/td.schema.json"]),
    jsonLdJudge(files["context/td.jsonld"]),
    shapesJudge(files),
  ];
  const own = JSON.parse(files["context/discovery.jsonld"])["@context"];
  const inlined = (document) => JSON.parse(JSON.stringify(document), (_, value) => (value === DISCOVERY ? own : value));
  const results = (document) => toRdf(inlined(document)).then(resultsOf, () => [{ severity: "Violation" }]);
  return {
    files,
    schema: (document) => errorsOf(document).length > 0,
    shapes: async (document) => (await results(document)).some(({ severity }) => severity === "Violation"),
  };
}

describe("the bundled checks", async () => {
  const [outputs, validator, { model }] = await Promise.all([outputsOf({}), createValidator(), loadModel({})]);
  const table = new Map(coverageOf(model).map((row) => [row.rule, row]));
  const errors = CHECK_CASES.filter(({ finding }) => finding.startsWith("error")).map((each) => ({
    ...each,
    rule: each.finding.split(" ")[1],
  }));

  test("each have a fault here, if they are errors", () => {
    const rules = model.checks.filter(({ severity }) => severity === "error").map(({ rule }) => rule);
    expect(rules.filter((rule) => !errors.some((each) => each.rule === rule))).toEqual([]);
  });

  test.each(["schema", "shapes"])(
    "are in the %s where the table says so, and pass only for a reason that it gives",
    async (output) => {
      const [refused, unexplained] = [new Set(), []];
      for (const { rule, finding, failing } of errors) {
        if (await outputs[output](failing)) refused.add(rule);
        else if (table.get(rule)[output].gaps.length === 0) unexplained.push(finding);
      }
      expect(unexplained).toEqual([]);
      expect(
        errors.filter(({ rule }) => refused.has(rule) !== table.get(rule)[output].isHeld).map(({ rule }) => rule),
      ).toEqual([]);
    },
  );

  test("are in the types where the table says so", () => {
    const modules = errors.map(({ failing }, index) => [`bad${index}.ts`, typedModule(failing)]);
    const found = typeErrors(outputs.files["types/index.d.ts"], Object.fromEntries(modules));
    const missed = errors.filter(
      ({ rule }, index) => table.get(rule).types.gaps.length === 0 && found[`bad${index}.ts`].length === 0,
    );
    expect(missed.map(({ finding }) => finding)).toEqual([]);
  });

  test("refuse no valid document in any output, whatever it is warned of", async () => {
    const wrong = [];
    for (const { finding, failing, passing } of CHECK_CASES) {
      for (const document of [failing, passing]) {
        const { valid, kind } = await validator.validate(document);
        if (!valid || kind === "tm") continue;
        for (const output of ["schema", "shapes"])
          if (await outputs[output](document)) wrong.push(`${output}: ${finding}`);
      }
    }
    expect(wrong).toEqual([]);
  });
});

describe("a binding with every kind of criterion", async () => {
  const [outputs, validator] = await Promise.all([
    outputsOf({ vocab: [FIELDBUS] }),
    createValidator({ vocab: [FIELDBUS] }),
  ]);
  const cases = [];
  for (const document of fieldbusForms()) {
    const { findings } = await validator.validate(document);
    cases.push({ document, rules: findings.filter(({ severity }) => severity === "error").map(({ rule }) => rule) });
  }

  test("has valid documents, and faults of each check", async () => {
    const { model } = await loadModel({ vocab: [FIELDBUS] });
    const rules = model.checks.filter(({ vocabulary, severity }) => vocabulary === "ex" && severity === "error");
    expect(
      rules
        .filter(({ rule }) => !cases.some(({ rules }) => rules.length === 1 && rules[0] === rule))
        .map(({ rule }) => rule),
    ).toEqual([]);
    expect(cases.filter(({ rules }) => rules.length === 0).length).toBeGreaterThan(50);
  });

  test.each(["schema", "shapes"])("gets the validator's verdicts from the %s", async (output) => {
    const wrong = [];
    for (const { document, rules } of cases)
      if ((await outputs[output](document)) !== rules.length > 0)
        wrong.push(`${rules} ${JSON.stringify(document.properties ?? document.actions)}`);
    expect(wrong.slice(0, 10)).toEqual([]);
  });

  test("gets them from the types where one member's value demands another", () => {
    const form = { href: "bus://plc/1", "ex:slot": 1, "ex:mode": "poll" };
    const found = typeErrors(outputs.files["types/index.d.ts"], {
      "bad.ts": typedModule(onBus(form)),
      "good.ts": typedModule(onBus({ ...form, "ex:interval": 5 })),
    });
    expect([found["bad.ts"].length > 0, found["good.ts"]]).toEqual([true, []]);
  });
});

test("an output leaves a relative or templated target to the validator", async () => {
  const [outputs, validator] = await Promise.all([
    outputsOf({ vocab: [FIELDBUS] }),
    createValidator({ vocab: [FIELDBUS] }),
  ]);
  const variables = { uriVariables: { n: { type: "integer" } } };
  for (const href of ["1", "/1", "bus://plc/{n}", "BUS://plc/1"]) {
    const document = { ...onBus({ href, "ex:slot": 1 }, variables), base: "bus://plc/" };
    expect(
      [(await validator.validate(document)).valid, outputs.schema(document), await outputs.shapes(document)],
      href,
    ).toEqual([true, false, false]);
  }
});
