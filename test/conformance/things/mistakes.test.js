import { expect, test } from "vitest";
import { wotc } from "../../support/cli.js";
import { shared } from "../../support/shared.js";
import { jsonLines } from "../../support/inputs/things.js";

const inFolder = (folder, ...args) => wotc(args, { cwd: shared("faults", folder) });
const DERIVE = ["--base", "https://dev.example/", "--security", "basic", "--href", "{kind}/{name}"];

test("each mistake that real documents make has a finding at its place", () => {
  const reports = jsonLines(inFolder("checks", "validate", ".", "--format", "json").stdout);
  const line = ({ severity, rule, pointer }) => `${severity} ${rule} ${pointer}`;
  // The forms of encoded-node-id are incomplete in ways that it is not about.
  const isMeant = ({ rule }) => !["uav-access", "uav-content-type"].includes(rule);
  const form = (name) => `/properties/${name}/forms/0/href`;
  expect(Object.fromEntries(reports.map(({ file, findings }) => [file, findings.filter(isMeant).map(line)]))).toEqual({
    "array-of-one/b.tm.json": [],
    "array-of-one/dir/ok.td.json": [],
    "array-of-one/dir/y.td.json": [
      "error td-context ",
      "error td-vocab-security--Thing ",
      "error td-vocab-securityDefinitions--Thing ",
    ],
    "base-drops-path/boiler.td.json": ["warning base-path-dropped /base"],
    "base-drops-path/boiler.tm.json": [],
    "dollar-ref/plan.td.json": ["warning keyword-not-in-td /properties/morning/$ref"],
    "dollar-ref/plan.tm.json": ["warning keyword-not-in-td /properties/morning/$ref"],
    "dollar-schema/lamp.tm.json": [],
    "encoded-node-id/a.td.json": [
      `warning uav-node-id ${form("b")}`,
      `error td-uriVariables-names ${form("c")}`,
      `error uav-href ${form("d")}`,
      `error uav-href ${form("e")}`,
    ],
    "grammars/fragment.json": [],
    "grammars/leap.json": ["error td-datetime-type /created"],
    "grammars/tag.json": [],
    "grammars/time.json": [],
    "json-schema-habits/a.td.json": [
      "error td-vocab-type--DataSchema /properties/note/type",
      "warning keyword-not-in-td /properties/any/anyOf",
      "warning schema-required-unknown /properties/obj/required/1",
      "warning keyword-not-in-td /properties/obj/additionalProperties",
    ],
    "malformed-base/marks.td.json": ["warning target-unusable /base"],
    "malformed-base/nobase.td.json": ["warning target-unusable /base"],
    "media-type/bad.td.json": [0, 1, 2, 3].map((at) => `warning media-type /properties/v/forms/${at}/contentType`),
    "media-type/ok.td.json": ["warning modv-table-missing /properties/v/forms/0"],
    "namespace-zero/td.json": [`warning uav-node-id ${form("p")}`],
    "not-json-ld/a.td.json": [
      "warning keyword-not-in-td /properties/all/additionalProperties",
      "warning jsonld-invalid /properties/all/additionalProperties/properties/additionalProperties",
    ],
    "other-names/minmax.td.json": ["min", "max"].map((name) => `warning term-other-name /properties/p/${name}`),
    "other-names/property.td.json": ["warning term-other-name /property"],
    "schema-on-event/a.td.json": [
      "warning schema-misplaced /events/hot/type",
      "warning schema-misplaced /actions/switch/type",
    ],
  });
});

test.each([
  [
    "base-drops-path",
    ["instantiate", "boiler.tm.json", ...DERIVE.with(1, "https://dev.example/boiler-7")],
    /boiler-7\/|base-path-dropped/,
  ],
  ["dollar-ref", ["validate", "plan.tm.json"], /tm:ref/],
  ["json-schema-habits", ["validate", "a.td.json"], /td-vocab-type--DataSchema\][^[]*\[[^]*?help: [^\n]*oneOf/],
  ["schema-on-event", ["validate", "a.td.json"], /"data"[^]*"input"/],
  ["not-json-ld", ["expand", "a.td.json"], /a\.td\.json:(?!1:1:)[^\n]*because of "additionalProperties"/],
  ["array-of-one", ["validate", "dir"], /skipped/i],
  ["encoded-node-id", ["security", "a.td.json"], /^b [^\n]*;[si]=/m],
  ["grammars", ["security", "fragment.json"], /\?[^\s#]+#/],
])("%s: wotc %j says what to do", (folder, args, expected) => {
  const { stdout, stderr } = inFolder(`checks/${folder}`, ...args);
  expect(stdout + stderr).toMatch(expected);
});

test("a model's $schema goes into neither its description nor its triples", () => {
  const { status, stdout } = inFolder("checks/dollar-schema", "instantiate", "lamp.tm.json", ...DERIVE);
  expect([status, JSON.parse(stdout).$schema]).toEqual([0, undefined]);
  expect(inFolder("checks/dollar-schema", "expand", "lamp.tm.json").stdout).not.toContain("td#$schema");
});

test("a context that another imports, or that a term has by its URL, is loaded like any other", () => {
  const args = ["validate", "import.json", "scoped.json", "--strict"];
  expect(inFolder("rdf/context-by-url", ...args, "--map", "https://ctx.example/c.jsonld=c.jsonld").status).toBe(0);
  expect(inFolder("rdf/context-by-url", ...args).stdout.match(/\[context-unavailable\]/g)).toHaveLength(2);
});
