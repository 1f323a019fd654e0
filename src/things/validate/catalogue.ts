import { DEFAULT_LIMITS, LIMIT_RULE } from "../../base/findings/limits.js";
import type { Model } from "../../compiler/model/model.js";
import { MINIMAL_TD, withContext } from "../rules/examples.js";
import type { RuleDescription } from "../rules/rule.js";
import { INSTANTIATION_RULES, MODEL_RULES } from "../thing-models/rule-descriptions.js";
import { RULES } from "./rule-list.js";

const text = JSON.stringify(MINIMAL_TD);
const nested = (depth: number): string => `${text.slice(0, -1)},"x":${"[".repeat(depth)}${"]".repeat(depth)}}`;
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
    metAt: { "td-json-open_utf-8": () => "" },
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
    id: "jsonld-invalid",
    severity: "warning",
    summary: "JSON-LD processors take the document.",
    note: "For `expand --plain` and `compact`, it is an error.",
    failing: { id: "urn:example:lamp", "@id": "urn:example:lamp" },
    passing: { id: "urn:example:lamp" },
  },
  {
    id: "context-invalid",
    severity: "warning",
    summary: "`@context` is valid JSON-LD.",
    failing: withContext({ "@direction": "up" }),
    passing: withContext({ "@direction": "rtl" }),
  },
];

/** Every rule that is code, by the heading that it has in the rule reference. */
export const CATALOGUE: Record<string, RuleDescription[]> = { Files: FILES, ...RULES, "Thing Models": MODEL_RULES };

/** Rules that have no example in JSON, with their summaries. */
export const OTHER_RULES: Record<string, string> = {
  "file-unreadable": "The file can be read.",
  "internal-error": "With `--each-line`, wotc itself did not fail on the line.",
  "tm-placeholder-replacement": "`instantiate` has a value for each placeholder, and a placeholder for each `--set`.",
  "extension-context-missing":
    "A term of your own extension that has no prefix stands in a document that names its context.",
  "tdd-anonymous-td-identifier": "Each member of a `ThingCollection` has an `id`.",
  ...INSTANTIATION_RULES,
  "normalize-model": "`normalize` is given a Thing Description, and no Thing Model.",
  "normalize-relative": "`normalize` can make the target of each form absolute.",
  "rdf-not-carried":
    "`expand` can give each member triples of its own, and JSON can hold what an RDF file says of a Thing.",
  "rdf-no-thing": "An RDF file describes at least one Thing.",
  "rdf-name-lost": "Each entry of a map has its name in the graph.",
  "rdf-result-invalid": "RDF that `expand` did not write compacts to a valid document.",
  "rdf-repeated-id": "No two documents that `expand` puts into named graphs have one `id`.",
  "fleet-duplicate-id": "With `--fleet`, no two descriptions have one `id`.",
  "fleet-link-unresolved": "With `--fleet`, each link to a Thing leads to one of the run.",
  "shapes-defaults": "A policy that asks about a term with a default runs with `--defaults`.",
  "turtle-syntax": "An RDF file is Turtle, TriG or N-Quads.",
  "turtle-escape": "Each backslash in an RDF string starts an escape.",
  "turtle-encoding": "An RDF file is UTF-8.",
  "shapes-unsupported": "The file of `--shapes` is well-formed SHACL Core, and has a target.",
  "assertions-file":
    "A list of assertions is CSV with a column `ID`, and an implementer's answers have a known status.",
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
export function ruleIds({ classes, individuals, checks, vocabularies }: Model): Set<string> {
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
    ...checks.map(({ rule }) => rule),
    ...vocabularies.flatMap(({ contextRule = [], renamedRules }) =>
      [contextRule, renamedRules.map(({ to }) => to)].flat(),
    ),
  ]);
}
