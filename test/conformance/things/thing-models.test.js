import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createValidator, instantiate } from "#src/index.js";
import { COMPLETE, validateFile } from "../../support/inputs/models.js";
import { readCorpus, shared } from "../../support/shared.js";

const map = { "file://./test/thing-model/tmodels/": shared("thing-models") };
const read = (name) => JSON.parse(readFileSync(shared("thing-models", name), "utf8"));
const errorsOf = ({ findings }) => findings.filter(({ severity }) => severity === "error");
const resolve = (name, options) =>
  instantiate(read(name), { file: shared("thing-models", name), map, partial: true, ...options });

/**
 * A given result, with the differences that the Recommendation calls for or leaves open:
 * - `@type`: section 9.4 removes `tm:ThingModel`, and puts nothing in its place. The results keep it or write `Thing`.
 * - `version`: section 9.4 copies all definitions, and the results drop this one. A TD's has to have an `instance`,
 *   which starts as the model's, as in example 65.
 * - `links`: the `type` link names the model's own file, where the results make a name from its title. They have
 *   `item` and `collection` links since they are one TD per submodel. These tests fold them, as section 9.3.3 allows.
 */
function expected(result, source) {
  const [td, { version }] = [read(result), read(source)];
  expect(td.links.filter(({ rel }) => !/^(type|item|collection)$/.test(rel))).toEqual([]);
  delete td["@type"];
  td.links = [{ rel: "type", href: source, type: "application/tm+json" }];
  return version ? { ...td, version: { instance: version.model, ...version } } : td;
}

describe("the models of td-tools", () => {
  const values = {
    THING_UUID_V4: "bf2c24bc-9232-454d-ac17-90feb3647b71",
    MQTT_BROKER_ADDR: "example.org:1883",
    THING_MODEL: "extended_thing",
  };

  // With each, the results for its submodels by the start of their affordances' names.
  test.each([
    ["SmartLampControlExtend.jsonld", "SmartLampControlExtended.jsonld", {}],
    ["SmartLampControlImport.jsonld", "SmartLampControlImported.jsonld", {}],
    ["noDepsLoop/SmartLampControlImport.jsonld", "noDepsLoop/SmartLampControlImport.td.jsonld", {}],
    ["placeholderExtension/ThingWithPlaceholder.tm.jsonld", "placeholderExtension/thingExtended.jsonld", {}],
    ...Object.entries({
      Led: {},
      LedExtend: {},
      Ventilator: {},
      VentilatorRecursive: { led_: "LedExtend" },
      SmartVentilator: { ventilation_: "Ventilator", led_: "Led" },
      SmartVentilatorSubExtend: { ventilation_: "Ventilator", led_: "LedExtend" },
      SmartVentilatorRecursive: { ventilation_: "VentilatorRecursive", ventilation_led_: "LedExtend" },
    }).map(([name, parts]) => [`${name}.tm.jsonld`, `${name}.composed.tm.jsonld`, parts]),
  ])("%s resolves to %s", async (source, result, parts) => {
    const td = expected(result, source);
    for (const [prefix, name] of Object.entries(parts)) {
      const part = read(`${name}.composed.tm.jsonld`);
      for (const kind of ["properties", "actions", "events"])
        for (const [key, affordance] of Object.entries(part[kind] ?? {})) (td[kind] ??= {})[prefix + key] = affordance;
    }
    expect((await resolve(source, { values, modelUrl: source })).td).toEqual(td);
  });

  test("only the one that extends itself is invalid", async () => {
    const invalid = {};
    const names = readdirSync(shared("thing-models"), { recursive: true }).filter((name) => name.endsWith(".jsonld"));
    for (const name of names.filter((each) => read(each)["@type"] === "tm:ThingModel")) {
      const report = await validateFile(shared("thing-models", name), { map });
      expect(report.findings.map(({ rule }) => rule)).not.toContain("tm-reference-unavailable");
      if (!report.valid) invalid[name] = errorsOf(report).map(({ rule }) => rule);
    }
    expect(invalid).toEqual({ "LedExtendLoop.tm.jsonld": ["tm-ref-recursive-extensions"] });
  });

  // The files refer to each other in a ring, but one step is a tm:ref, which takes one property and not the links.
  // tm-ref-recursive-extensions forbids what leads to an infinite loop, and this ends.
  test.each([
    ["SmartLampControlImport", ["switch"]],
    ["BasicOnOffTM", ["onOff", "ventilation_switch"]],
    ["OnOff", ["onOff", "timestamp", "ventilation_switch"]],
  ])("depsLoop/%s is no infinite loop", async (name, properties) => {
    expect(Object.keys((await resolve(`depsLoop/${name}.jsonld`)).td.properties)).toEqual(properties);
  });
});

describe("each valid model of the corpus", async () => {
  const validator = await createValidator();
  const models = [];
  for (const { kind, file, path, text } of readCorpus()) {
    const report = kind === "tm" && (await validator.validate(text, { file: path }));
    const isWhole = report && !report.findings.some(({ rule }) => rule === "tm-reference-unavailable");
    if (report.valid) models.push({ file, path, text, isWhole });
  }

  test("gives an unfinished description, unless it refers to a model that is not here", async () => {
    expect(models.length).toBeGreaterThan(200);
    for (const { file, path, text, isWhole } of models) {
      const result = await instantiate(text, { file: path, partial: true });
      const rules = [...new Set(errorsOf(result).map(({ rule }) => rule))];
      expect(rules, file).toEqual(isWhole ? [] : ["tm-reference-unavailable"]);
      expect(JSON.stringify(result.td ?? {}), file).not.toContain('"tm:');
    }
  });

  test("gives a valid description with made-up values, which holds against the model", async () => {
    const refused = {};
    for (const { file, path, text } of models.filter(({ isWhole }) => isWhole)) {
      const names = [...text.matchAll(/\{\{([^{}]+)\}\}/g)].map(([, name]) => name.trim());
      const values = Object.fromEntries(names.map((name) => [name, "1"]));
      const attempt = (more) =>
        instantiate(text, { ...COMPLETE, file: path, values: { ...values, ...more }, patch: { title: "A Thing" } });
      // Where "1" does not fit, the member that was refused tells what does.
      const fitting = { version: { instance: "1" }, observable: true, properties: {}, enum: ["a"], scheme: "basic" };
      const better = errorsOf(await attempt()).flatMap(({ pointer }) => {
        const steps = pointer.split("/").slice(1);
        const written = steps.reduce((value, step) => value?.[step], JSON.parse(text));
        return typeof written === "string" ? [[written.slice(2, -2), fitting[steps.at(-1)]]] : [];
      });
      const result = await attempt(Object.fromEntries(better));
      if (!result.valid) refused[file] = errorsOf(result).map(({ rule }) => rule);
      else {
        expect(JSON.stringify(result.td), file).not.toMatch(/"tm:|\{\{[\w ]+\}\}/);
        const { findings } = await validator.validate(result.td, { file: path });
        expect(
          findings.filter(({ severity, rule }) => severity === "error" || rule.startsWith("tm-")),
          file,
        ).toEqual([]);
      }
    }
    // Its form at the root has no "op", which no option but a patch supplies.
    expect(refused).toEqual({ "thingweb/missingHref.tm.json": ["td-op-for-thing"] });
  });
});

describe("the models of products, and the W3C's directory", async () => {
  const ditto = { "https://eclipse-ditto.github.io/ditto-examples/wot/models/": shared("field", "ditto") };
  const validator = await createValidator({ map: ditto });
  const names = readdirSync(shared("field"), { recursive: true }).filter((name) => /\.tm\.json(ld)?$/.test(name));
  const values = {
    ...{ PROTOCOL: "http", HOSTNAME: "device.example", PORT_NUMBER: 8080, THING_NAME: "thing", UNIT_ID: 1 },
    ...{ IP: "192.0.2.1", PORT: 502, UNITID: 1, ID: "urn:example:original", TD_REPO_URL: "https://things.example/" },
    ...{ RESULT_OBSERVABLE: true, LAST_CHANGE_OBSERVABLE: true, DIRECTORY_BASE_URL: "https://directory.example" },
  };

  test("are all there", () => expect(names.length).toBeGreaterThanOrEqual(28));

  test.each([...names.map((name) => `field/${name}`), "w3c/discovery/directory.tm.jsonld"])(
    "%s instantiates both ways, and the results hold against it",
    async (name) => {
      const [file, text] = [shared(name), readFileSync(shared(name), "utf8")];
      const { base, security } = JSON.parse(text);
      const lacking = { base: base ? undefined : COMPLETE.base, security: security ? undefined : COMPLETE.security };
      for (const submodels of ["folded", "linked"]) {
        const result = await instantiate(text, { ...COMPLETE, ...lacking, file, map: ditto, values, submodels });
        expect(errorsOf(result)).toEqual([]);
        expect(result.findings.filter(({ severity, rule }) => severity !== "info" && rule.startsWith("tm-"))).toEqual(
          [],
        );
        for (const td of [result.td, ...(result.parts ?? []).map((part) => part.td)]) {
          const { findings } = await validator.validate(td, { file });
          expect(findings.filter(({ severity, rule }) => severity === "error" || rule.startsWith("tm-"))).toEqual([]);
          for (const { observable, forms } of Object.values(td.properties ?? {}))
            if (observable) expect(forms.flatMap(({ op }) => op)).toContain("observeproperty");
        }
      }
    },
  );
});
