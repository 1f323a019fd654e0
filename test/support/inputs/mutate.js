/** Puts one fault into a valid TD. It knows the Recommendation by itself, and takes nothing from the model. */
import fc from "fast-check";
import { expect } from "vitest";
import { joinPointer, valueAt } from "#src/base/json/pointer.js";

const TEXTS = ["title", "description"];
const SCHEMA = {
  typed: [...TEXTS, "type", "unit", "readOnly", "writeOnly", "minimum", "maximum", "minLength", "minItems", "format"],
  containers: ["properties", "required", "enum", "oneOf"],
  listed: ["type"],
  holds: { properties: "schema*", oneOf: "schema*", items: "schema" },
};
const affordance = ({ typed = [], containers = [], listed, holds }) => ({
  needs: ["forms"],
  typed: [...TEXTS, ...typed],
  containers: ["forms", "uriVariables", ...containers],
  listed,
  holds: { forms: "form*", ...holds },
});

/** `holds` gives the kind of a member's objects, with a star for a map or an array of them. */
const KINDS = {
  thing: {
    needs: ["title", "security", "securityDefinitions", "@context"],
    typed: [...TEXTS, "id", "created", "support", "security"],
    containers: ["properties", "actions", "events", "links", "forms", "version", "titles", "securityDefinitions"],
    names: ["security"],
    holds: {
      properties: "property*",
      actions: "action*",
      events: "event*",
      links: "link*",
      securityDefinitions: "scheme*",
    },
  },
  property: affordance({ ...SCHEMA, typed: [...SCHEMA.typed, "observable"] }),
  action: affordance({
    typed: ["safe", "idempotent"],
    containers: ["input"],
    holds: { input: "schema", output: "schema" },
  }),
  event: affordance({ containers: ["data"], holds: { data: "schema" } }),
  schema: SCHEMA,
  form: { needs: ["href"], typed: ["href", "contentType", "op", "subprotocol"], listed: ["op"], names: ["security"] },
  link: { needs: ["href"], typed: ["href", "rel", "type"] },
  scheme: { needs: ["scheme"], typed: ["scheme", "description"], listed: ["scheme"], names: ["oneOf", "allOf"] },
};

/** Each fault that the document has a place for: the steps to a value, and what replaces it. */
function faultsIn(object, steps = [], kind = "thing") {
  const { needs, typed, containers, listed, names, holds = {} } = KINDS[kind];
  const faults = (members = [], what, values) =>
    members
      .filter((name) => Object.hasOwn(object, name))
      .flatMap((name) => {
        const inArray = typeof values[0] === "string" && members !== containers && Array.isArray(object[name]);
        return values.map((value) => ({ what, steps: [...steps, name, ...(inArray ? ["0"] : [])], value }));
      });
  const held = Object.entries(holds).flatMap(([name, inner]) => {
    const value = object[name];
    if (value === undefined) return [];
    const entries = inner.endsWith("*") || Array.isArray(value) ? Object.entries(value) : [[undefined, value]];
    return entries.flatMap(([key, each]) =>
      faultsIn(each, [...steps, name, ...(key === undefined ? [] : [key])], inner.replace("*", "")),
    );
  });
  return [
    ...faults(needs, "removed", [undefined]),
    ...faults(typed, "of a wrong type", [{}, null]),
    ...faults(containers, "of a wrong type", ["text", 5, null]),
    ...faults(listed, "off its list", ["banana"]),
    ...faults(names, "dangling", ["nowhere"]),
    ...held,
  ];
}

/** Checks that each of `numRuns` seeded faults in the documents gives exactly one error, at its place. */
export function expectOneErrorEach(validator, documents, numRuns) {
  const cases = fc
    .constantFrom(...documents)
    .chain((document) => fc.constantFrom(...faultsIn(document)).map((fault) => ({ fault, document })));
  const property = async ({ document, fault: { steps, value } }) => {
    const faulty = structuredClone(document);
    const holder = valueAt(faulty, steps.slice(0, -1));
    if (value === undefined) delete holder[steps.at(-1)];
    else holder[steps.at(-1)] = value;
    const { findings } = await validator.validate(faulty);
    expect(findings.filter(({ severity }) => severity === "error")).toMatchObject([
      { pointer: joinPointer("", ...(value === undefined ? steps.slice(0, -1) : steps)) },
    ]);
  };
  return fc.assert(fc.asyncProperty(cases, property), { seed: 7, numRuns, endOnFailure: true });
}
