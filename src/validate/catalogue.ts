import type { JsonObject } from "../base/json.js";
import { DEFAULT_LIMITS, LIMIT_RULE } from "../base/limits.js";
import type { Model } from "../model/model.js";
import { MINIMAL_TD, withContext, withProperty } from "../rules/examples.js";
import type { RuleDescription } from "../rules/rule.js";
import { RULES } from "../rules/rules.js";

const text = JSON.stringify(MINIMAL_TD);
const model = (members: JsonObject): JsonObject => ({ "@type": "tm:ThingModel", ...members });
const twoProperties = (level: JsonObject, night: JsonObject): JsonObject => model({ properties: { level, night } });
const nested = (depth: number): string => `${text.slice(0, -1)},"x":${"[".repeat(depth)}${"]".repeat(depth)}}`;
const linkTo = (rel: string, href: string): JsonObject => ({ links: [{ rel, href }] });

/** The other files that examples refer to. */
export const EXAMPLE_FILES: Record<string, JsonObject> = {
  "base.tm.json": {
    ...withContext({ ex: "https://example.org/ns#" }),
    ...model({ properties: { level: { type: "integer", maximum: 100 } } }),
  },
  "terms.jsonld": { "@context": { ex: "https://example.org/ns#" } },
};

const FILES: RuleDescription[] = [
  {
    id: "json-syntax",
    severity: "error",
    summary: "The text is JSON. Comments, trailing commas and curly quotes are named as such.",
    failing: `${text.slice(0, -1)},}`,
    passing: text,
  },
  {
    id: "td-json-open_utf-8",
    severity: "warning",
    summary: "The file is UTF-8.",
    note: "UTF-16 is read all the same. A legacy code page can't be told from its bytes, and is an error.",
    failing: new Uint8Array([...text].flatMap((character) => [character.charCodeAt(0), 0])),
    passing: text,
  },
  {
    id: "td-json-open_no-byte-order",
    severity: "warning",
    summary: "The file has no byte-order mark.",
    note: "Processors may ignore one, and we do.",
    failing: `\ufeff${text}`,
    passing: text,
  },
  {
    id: "json-duplicate-key",
    severity: "warning",
    summary: "No object has two members of one name.",
    note: "JSON says SHOULD. The last one is checked, as most readers would take it.",
    failing: `${text.slice(0, -1)},"title":"Light"}`,
    passing: text,
  },
  {
    id: "td-number-type",
    severity: "error",
    summary: "A number is within the range of a double.",
    failing: `${text.slice(0, -1)},"x":1e999}`,
    passing: `${text.slice(0, -1)},"x":1e99}`,
  },
  {
    id: "td-class-type",
    severity: "error",
    summary: "The document is a JSON object.",
    failing: '"Lamp"',
    passing: text,
  },
  {
    id: LIMIT_RULE,
    severity: "error",
    summary: "The document stays within the limits.",
    note: "Having more findings than are shown is only a note.",
    failing: nested(DEFAULT_LIMITS.depth),
    passing: nested(3),
  },
  {
    id: "context-unavailable",
    severity: "warning",
    summary: "Each remote context can be had. The rest is checked without one that can't.",
    failing: withContext("https://example.org/terms"),
    passing: withContext("terms.jsonld"),
  },
  {
    id: "context-invalid",
    severity: "warning",
    summary: "`@context` is valid JSON-LD.",
    failing: withContext({ "@direction": "up" }),
    passing: withContext({ "@direction": "rtl" }),
  },
];

const MODELS: RuleDescription[] = [
  {
    id: "tm-tmRef1",
    severity: "error",
    summary: "A `tm:ref` is an address, `#` and a JSON pointer that leads to a definition.",
    failing: twoProperties({}, { "tm:ref": "#/properties/levl" }),
    passing: twoProperties({}, { "tm:ref": "#/properties/level" }),
  },
  {
    id: "tm-ref-recursive-extensions",
    severity: "error",
    summary: "`tm:ref`, `tm:extends` and `tm:submodel` form no loop.",
    failing: twoProperties({ "tm:ref": "#/properties/night" }, { "tm:ref": "#/properties/level" }),
    passing: twoProperties({}, { "tm:ref": "#/properties/level" }),
  },
  {
    id: "tm-reference-unavailable",
    severity: "warning",
    summary: "Each model that is referred to can be had.",
    note: "For `instantiate`, it is an error.",
    failing: model(linkTo("tm:extends", "https://example.org/base.tm.json")),
    passing: model(linkTo("tm:extends", "base.tm.json")),
  },
  {
    id: "tm-extend",
    severity: "error",
    summary: "What a model extends or is composed of is a Thing Model.",
    failing: model(linkTo("tm:extends", "terms.jsonld")),
    passing: model(linkTo("tm:extends", "base.tm.json")),
  },
  {
    id: "tm-overwrite-types",
    severity: "warning",
    summary: "A model only narrows what it inherits.",
    failing: model({ ...linkTo("tm:extends", "base.tm.json"), properties: { level: { maximum: 120 } } }),
    passing: model({ ...linkTo("tm:extends", "base.tm.json"), properties: { level: { maximum: 80 } } }),
  },
  {
    id: "tm-tmRef-overwrite-semantic-meaning",
    severity: "warning",
    summary: "The members beside a `tm:ref` only narrow the import.",
    failing: twoProperties({ type: "integer" }, { "tm:ref": "#/properties/level", type: "number" }),
    passing: twoProperties({ type: "number" }, { "tm:ref": "#/properties/level", type: "integer" }),
  },
  {
    id: "tm-tmRef2",
    severity: "warning",
    summary: "A model and those that it draws on bind each prefix alike.",
    failing: model({ ...withContext({ ex: "https://example.org/other#" }), ...linkTo("tm:extends", "base.tm.json") }),
    passing: model({ ...withContext({ ex: "https://example.org/ns#" }), ...linkTo("tm:extends", "base.tm.json") }),
  },
  {
    id: "tm-versioning-2",
    severity: "error",
    summary: "A model's `version` has no `instance`.",
    failing: model({ version: { instance: "1.0.0" } }),
    passing: model({ version: { model: "1.0.0" } }),
  },
  {
    id: "tm-tmOptional-array",
    severity: "error",
    summary: "`tm:optional` is an array, at the top level.",
    failing: model({ "tm:optional": "/properties/level", properties: { level: {} } }),
    passing: model({ "tm:optional": ["/properties/level"], properties: { level: {} } }),
  },
  {
    id: "tm-tmOptional-JSONPointer",
    severity: "error",
    summary: "Each entry of `tm:optional` is a JSON pointer to a whole affordance.",
    failing: model({ "tm:optional": ["/properties/level/unit"], properties: { level: { unit: "%" } } }),
    passing: model({ "tm:optional": ["/properties/level"], properties: { level: { unit: "%" } } }),
  },
  {
    id: "tm-tmOptional-resolver",
    severity: "error",
    summary: "Each entry of `tm:optional` selects something, be it inherited.",
    failing: model({ "tm:optional": ["/properties/level"] }),
    passing: model({ "tm:optional": ["/properties/level"], ...linkTo("tm:extends", "base.tm.json") }),
  },
  {
    id: "tm-tmOptional",
    severity: "warning",
    summary: "A model has no `tm:required`, which is from a draft.",
    failing: model({ "tm:required": [], properties: { level: {} } }),
    passing: model({ "tm:optional": ["/properties/level"], properties: { level: {} } }),
  },
  {
    id: "tm-placeholder-value",
    severity: "error",
    summary: "A placeholder stands in a value, never in a name.",
    failing: model({ properties: { "{{NAME}}": {} } }),
    passing: model({ properties: { level: { title: "{{NAME}}" } } }),
  },
  {
    id: "tm-placeholder",
    severity: "warning",
    summary: "Text with `{{` has a well-formed placeholder.",
    failing: model({ title: "Lamp {{NUMBER}" }),
    passing: model({ title: "Lamp {{NUMBER}}" }),
  },
  {
    id: "tm-compose-instanceName",
    severity: "warning",
    summary: "No two submodels have one `instanceName`.",
    failing: model({
      links: ["left", "left"].map((instanceName) => ({ rel: "tm:submodel", href: "base.tm.json", instanceName })),
    }),
    passing: model({
      links: ["left", "right"].map((instanceName) => ({ rel: "tm:submodel", href: "base.tm.json", instanceName })),
    }),
  },
  {
    id: "tm-td-generation-inconsistencies",
    severity: "error",
    summary: "`tm:remove` selects nothing that a TD must have.",
    note: "Marking such a member as optional is a warning, and leaving it out makes `instantiate` fail.",
    proposal: "tm-optional-fields",
    failing: model({ "tm:remove": ["title"] }),
    passing: model({ description: "To do", "tm:remove": ["description"] }),
  },
  {
    id: "thing-model-td-generation-processor-required",
    severity: "error",
    summary: "A TD has every affordance that the model of its `type` link requires.",
    note: "A model that can't be had is passed over without a finding.",
    failing: linkTo("type", "base.tm.json"),
    passing: { ...linkTo("type", "base.tm.json"), ...withProperty({ type: "integer", maximum: 100 }) },
  },
  {
    id: "tm-derivation-validity",
    severity: "warning",
    summary: "A TD's schemas allow no value that those of its model do not.",
    failing: { ...linkTo("type", "base.tm.json"), ...withProperty({ type: "integer", maximum: 120 }) },
    passing: { ...linkTo("type", "base.tm.json"), ...withProperty({ type: "integer", maximum: 80 }) },
  },
];

/** Every rule that is code, by the heading that it has in the rule reference. */
export const CATALOGUE: Record<string, RuleDescription[]> = { Files: FILES, ...RULES, "Thing Models": MODELS };

/** Rules that have no example in JSON, with their summaries. */
export const OTHER_RULES: Record<string, string> = {
  "file-unreadable": "The file can be read.",
  "tm-placeholder-replacement": "`instantiate` has a value for each placeholder, and a placeholder for each `--set`.",
  "rdf-not-carried":
    "`expand` can give each member triples of its own, and JSON can hold what an RDF file says of a Thing.",
  "jsonld-invalid": "What `expand` or `compact` reads is valid JSON-LD.",
  "rdf-no-thing": "An RDF file describes at least one Thing.",
  "rdf-name-lost": "Each entry of a map has its name in the graph.",
  "turtle-syntax": "An RDF file is Turtle, TriG or N-Quads.",
  "turtle-escape": "Each backslash in an RDF string starts an escape.",
  "turtle-encoding": "An RDF file is UTF-8.",
  "shapes-unsupported": "The file of `--shapes` is well-formed SHACL Core, and has a target.",
  "site-policy": "The document satisfies an unnamed shape of `--shapes`. A named shape is its own rule id.",
};

export function summaryOf(id: string): string | undefined {
  return (
    Object.values(CATALOGUE)
      .flat()
      .find((rule) => rule.id === id)?.summary ?? (Object.hasOwn(OTHER_RULES, id) ? OTHER_RULES[id] : undefined)
  );
}

/** Every rule id that a finding can have under a model. */
export function ruleIds({ classes, individuals }: Model): Set<string> {
  const members = classes.flatMap((definition) => definition.members);
  const types = members.flatMap((member) => [...member.types, member.keyType]);
  const constraints = [
    ...members,
    ...types,
    ...classes.flatMap((c) => [...c.conditions, ...c.choices]),
    ...individuals.map(({ tag }) => tag),
  ];
  const stated = constraints.flatMap((each) => (each && "rule" in each && each.rule ? each.rule : []));
  return new Set([
    ...Object.values(CATALOGUE).flatMap((rules) => rules.map(({ id }) => id)),
    ...Object.keys(OTHER_RULES),
    ...stated,
  ]);
}
