import type { JsonObject } from "../../base/json/json.js";
import { withContext, withProperty } from "../rules/examples.js";
import type { RuleDescription } from "../rules/rule.js";
import { checkedTypeLink, placeholderIn, retypedIn } from "./met-places.js";

const model = (members: JsonObject): JsonObject => ({ "@type": "tm:ThingModel", ...members });
const twoProperties = (level: JsonObject, night: JsonObject): JsonObject => model({ properties: { level, night } });
const linkTo = (rel: string, href: string): JsonObject => ({ links: [{ rel, href }] });

const TRANSLATED = { title: "Level", titles: { en: "Level" } };

/** The other files that examples refer to. */
export const EXAMPLE_FILES: Record<string, JsonObject> = {
  "base.tm.json": {
    ...withContext({ ex: "https://example.org/ns#" }),
    ...model({ properties: { level: { type: "integer", maximum: 100 } } }),
  },
  "blank.tm.json": { ...withContext({}), ...model({}) },
  "locked.tm.json": {
    ...withContext({}),
    ...model({ securityDefinitions: { key: { scheme: "apikey" } }, security: "key" }),
  },
  "terms.jsonld": { "@context": { ex: "https://example.org/ns#" } },
};

/** What the rule reference says of the findings on Thing Models. */
export const MODEL_RULES: RuleDescription[] = [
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
    summary: "What a model takes from another keeps its meaning: the two bind each prefix alike.",
    note: "The definitions and URI variables that an import names come along. This also reports one that can't.",
    failing: model({ ...withContext({ ex: "https://example.org/other#" }), ...linkTo("tm:extends", "base.tm.json") }),
    passing: model({ ...withContext({ ex: "https://example.org/ns#" }), ...linkTo("tm:extends", "base.tm.json") }),
  },
  {
    id: "tm-security-changed",
    severity: "warning",
    summary: "No form ends up with less security than its model gave it, or than the Thing around it seems to have.",
    note: "Other settings for the same scheme are a note. `instantiate` also reports what `--patch` and `--security` do to forms.",
    failing: model({
      ...linkTo("tm:extends", "locked.tm.json"),
      securityDefinitions: { key: { scheme: "nosec" } },
      security: "key",
    }),
    passing: model({
      ...linkTo("tm:extends", "locked.tm.json"),
      securityDefinitions: { key: { name: "token" } },
      security: "key",
    }),
  },
  {
    id: "tm-translations-stale",
    severity: "warning",
    summary: "A `title` or `description` beside a `tm:ref` leaves no translations of the one that it replaces.",
    failing: model({
      ...TRANSLATED,
      properties: { level: TRANSLATED, night: { "tm:ref": "#/properties/level", title: "Night" } },
    }),
    passing: model({
      ...TRANSLATED,
      properties: {
        level: TRANSLATED,
        night: { "tm:ref": "#/properties/level", title: "Night", titles: { en: "Night" } },
      },
    }),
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
    metAt: { "tm-placeholder-value": placeholderIn, "tm-placeholder-retyping": retypedIn },
    failing: model({ properties: { "{{NAME}}": {} } }),
    passing: model({ properties: { level: { title: "{{NAME}}" } } }),
  },
  {
    id: "tm-placeholder",
    severity: "warning",
    summary: "Text with `{{` has a well-formed placeholder.",
    metAt: { "tm-placeholder": placeholderIn, "tm-placeholder-usecase": placeholderIn },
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
    metAt: {
      "thing-model-td-generation-processor-imports": checkedTypeLink,
      "thing-model-td-generation-processor-optional": checkedTypeLink,
    },
    failing: linkTo("type", "base.tm.json"),
    passing: { ...linkTo("type", "base.tm.json"), ...withProperty({ type: "integer", maximum: 100 }) },
  },
  {
    id: "tm-derivation-validity",
    severity: "warning",
    summary:
      "A TD keeps the schemas, units, flags and submodels of its model, and allows no value that the model does not.",
    note: "Nor does it tighten a limit that the model sets on what a consumer sends, or ask for no credentials where the model does.",
    failing: { ...linkTo("type", "base.tm.json"), ...withProperty({ type: "integer", maximum: 120 }) },
    passing: { ...linkTo("type", "base.tm.json"), ...withProperty({ type: "integer", maximum: 100 }) },
  },
  {
    id: "tm-check-skipped",
    severity: "info",
    summary:
      "The model of a TD's `type` link can be had, with all that it refers to, so that the TD is checked against it.",
    failing: linkTo("type", "https://example.org/lamp.tm.json"),
    passing: linkTo("type", "blank.tm.json"),
  },
];

/** The rules that only `instantiate` has, and that therefore have no example in JSON, with their summaries. */
export const INSTANTIATION_RULES: Record<string, string> = {
  "tm-identity":
    "A TD takes no fixed `id` or `version.instance` from its model. Dates and an inherited version are a note.",
  "tm-local-path": "A note on a local path in a TD, such as that of the model without `--model-url`.",
  "tm-not-carried":
    "A note on what a model has and its TD does not: `$schema`, a catalogue's `id`, what folding drops.",
  "tm-completed":
    "A note on what `instantiate` has added by itself: the `contentType` of a `response`, the `/` after a base.",
  "tm-forms-unfit":
    "An observable property can be observed, no `href` drops a step of the base, and linked TDs share no form.",
};
