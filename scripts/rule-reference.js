/** Writes the two pages of the rule reference, from the examples that the tests run. */
import { ONTOLOGY_RULES } from "#src/compiler/lint/rules.js";
import { MINIMAL_TD } from "#src/things/rules/examples.js";
import { EXAMPLE_FILES } from "#src/things/thing-models/rule-descriptions.js";
import { CATALOGUE, OTHER_RULES } from "#src/things/validate/catalogue.js";
import { ON_ONTOLOGIES, ruleHelp } from "#src/things/validate/rule-help.js";
import { singleFaults } from "../test/support/inputs/faults.js";
import { COVERED, UNCHECKED } from "./assertions.js";

const NOTICE = "<!-- Written by `npm run generate`. -->";
const code = (text) => `\`${text}\``;
const block = (lines) => ["```", ...lines, "```"].join("\n");
const table = (header, rows) =>
  [header, header.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
const page = (...parts) => `${[NOTICE, ...parts].join("\n\n")}\n`;

function show(example) {
  if (example instanceof Uint8Array) return "the minimal TD in UTF-16";
  if (typeof example !== "string") return JSON.stringify(example);
  return example
    .replace(JSON.stringify(MINIMAL_TD).slice(1, -1), "…")
    .replace("\ufeff", "<byte-order mark>")
    .replace(/(\[{9,})\]+/, (_, { length }) => `<${length} nested arrays>`);
}

function ruleSection({ id, severity, summary, note, proposal, failing, passing }) {
  const text = [`**${severity}.**`, summary, note, proposal && `Only with ${code(`--with ${proposal}`)}.`];
  return [
    `### ${code(id)}`,
    text.filter(Boolean).join(" "),
    block([`fails   ${show(failing)}`, `passes  ${show(passing)}`]),
  ].join("\n\n");
}

export function rulesPage() {
  const byAssertions = (groups) => groups.map(([text, ids]) => [text, ids.map(code).join(", ")]);
  return page(
    "# Rules",
    "These are the checks that are code. What the ontologies state is under " +
      "[constraints](constraints.md), and the rules of `lint` are under [ontologies](#ontologies).",
    "An error breaks a MUST or a normative table. A warning breaks a SHOULD, or is almost surely a mistake. Info is " +
      "advice. A rule has the id of the Recommendation's assertion where there is one, and `--rule ID=off|warning|error` " +
      "changes it. An example with `…` is a whole file, and any other is a merge patch on this minimal TD, beside these files:",
    block(
      Object.entries({ "minimal TD": MINIMAL_TD, ...EXAMPLE_FILES }).map(
        ([name, value]) => `${name.padEnd(14)}${JSON.stringify(value)}`,
      ),
    ),
    ...Object.entries(CATALOGUE).flatMap(([heading, rules]) => [`## ${heading}`, ...rules.map(ruleSection)]),
    "## Other commands and RDF input",
    table(
      ["Rule", "What has to hold"],
      Object.entries(OTHER_RULES).map(([id, summary]) => [code(id), summary]),
    ),
    "## Ontologies",
    "`lint` makes an error of each fault that a build works around.",
    table(
      ["Rule", "What has to hold"],
      [...new Set([...ONTOLOGY_RULES, ...ON_ONTOLOGIES.keys()])].map((id) => [code(id), ruleHelp({})(id).summary]),
    ),
    "## The other assertions",
    "Each assertion of TD 1.1 is the id of a rule or a constraint, or stands in one of these tables.",
    table(["Checked by", "Assertions"], byAssertions(COVERED)),
    table(["Not checked, because", "Assertions"], byAssertions(UNCHECKED)),
  );
}

/** Of a rule's faults, the one that says the most about it. */
const TELLING = [
  "against a condition",
  "both there",
  "out of place",
  "off the list",
  "off the pattern",
  "out of bounds",
];
const rank = ({ what }) => (TELLING.includes(what) ? TELLING.indexOf(what) : TELLING.length);
const BACKGROUND = [...Object.keys(MINIMAL_TD), "forms", "href"];

function constraintRow(cases) {
  const { rule, severity, before, after, member } = cases.toSorted((a, b) => rank(a) - rank(b))[0];
  const brief = (object) =>
    code(
      JSON.stringify(
        Object.fromEntries(Object.entries(object).filter(([name]) => name === member || !BACKGROUND.includes(name))),
      ),
    );
  return [code(rule) + (severity === "error" ? "" : ` (${severity})`), brief(after), brief(before)];
}

export function constraintsPage(model) {
  const sections = new Map();
  const cases = singleFaults(model);
  for (const rule of new Set(cases.map((each) => each.rule))) {
    const own = cases.filter((each) => each.rule === rule);
    const heading = new Set(own.map((each) => each.class)).size > 2 ? "Any class" : own[0].class;
    sections.set(heading, [...(sections.get(heading) ?? []), constraintRow(own)]);
  }
  return page(
    "# Constraints",
    "What the bundled ontologies state, by the rule id of its findings. A member's id covers its presence, its JSON " +
      "type, its container and its values; one fault is shown. The examples leave out the other mandatory members. " +
      "Checks that are code are under [rules](rules.md).",
    ...[...sections].flatMap(([heading, rows]) => [`## ${heading}`, table(["Rule", "Fails", "Passes"], rows)]),
    "## Checks",
    "These look at defaults, resolved targets or other objects, so types seldom have them. The errors are in the schemas and the shapes, [as far as those can say them](coverage.md).",
    table(
      ["Rule", "Class", "Finding"],
      model.checks.map(({ rule, severity, class: iri, message }) => [
        code(rule) + (severity === "error" ? "" : ` (${severity})`),
        model.classes.find((each) => each.iri === iri).name,
        message,
      ]),
    ),
  );
}
