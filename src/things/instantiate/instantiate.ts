import { groupBy, unique } from "../../base/collections.js";
import { WotcError } from "../../base/findings/errors.js";
import { hasErrors, type Fault, type Finding } from "../../base/findings/finding.js";
import { limitFault } from "../../base/findings/limits.js";
import { locateFault, type DocumentSource, type JsonDocument } from "../../base/json/document.js";
import type { JsonObject } from "../../base/json/json.js";
import { joinPointer, parsePointer, valueAt } from "../../base/json/pointer.js";
import { readDocument } from "../../base/json/read-document.js";
import type { Address } from "../../base/loader.js";
import { didYouMean } from "../../base/text/suggest.js";
import { quote } from "../../base/text/wording.js";
import { kindOf } from "../structure/document-kind.js";
import { Budget } from "../thing-models/budget.js";
import { UNAVAILABLE } from "../thing-models/references.js";
import { modelsOf, Resolver, type ResolvedModel } from "../thing-models/resolve.js";
import { place, type PlacedFault } from "../thing-models/traced.js";
import type { CoreValidator } from "../validate/validator.js";
import { complete, type Completion } from "./complete.js";
import { compose } from "./compose.js";
import type { Composed } from "./fold.js";
import { Filler, visitPlaceholders, type Values } from "./placeholders.js";
import { removeAll } from "./remove.js";

export interface DerivationOptions extends Values, Completion {
  /** Pointers of optional affordances, or other optional members, to leave out. */
  omit?: readonly string[];
  /** Leave out all that is optional. */
  omitOptional?: boolean;
  /** Give the description even if values or mandatory members are missing. */
  partial?: boolean;
}

export interface Instantiation {
  /** True if no finding is an error. */
  valid: boolean;
  /** Absent unless `valid`. */
  td?: JsonObject;
  /** Those in the description itself have the `file` `<result>`, and lines that count in its JSON, indented by two. */
  findings: Finding[];
}

const RESULT = "<result>";
/** In a result, text that looks like a placeholder is part of a value. */
const LEFT_OVER = "thing-model-td-generation-processor-placeholder";
const MISSING_VALUE = "tm-placeholder-replacement";

/** From a Thing Model to a Thing Description, by section 9.4 of the Recommendation. */
export async function derive(
  validator: CoreValidator,
  source: DocumentSource,
  address: Address,
  options: DerivationOptions,
): Promise<Instantiation> {
  const { setup } = validator;
  const read = readDocument(source, address, setup.limits);
  const { report } = await validator.examine(read, address);
  const { document } = read;
  if (document && report.kind !== "tm" && kindOf(setup.model, document.value) !== "tm") {
    const message = 'This is not a Thing Model: its "@type" lacks "tm:ThingModel".';
    return {
      valid: false,
      findings: [locateFault(document, { severity: "error", rule: "tm-identification", message, pointer: "" })],
    };
  }
  // Other warnings that still hold come up again for the result, though without the name of a proposal.
  const kept = report.findings.filter(
    ({ severity, rule, message }) => severity === "error" || /^tm-|json/.test(rule) || message.includes("--with "),
  );
  if (!document || !report.valid) return { valid: false, findings: kept };

  // With values for their placeholders, more references may be had.
  const found = kept.filter(({ rule }) => rule !== UNAVAILABLE);
  let td: JsonObject | undefined;
  try {
    td = await build(validator, document, options, found);
  } catch (error) {
    found.push(locateFault(document, limitFault(error)));
  }
  const findings = unique(found, ({ file, pointer, message }) => `${file} ${pointer} ${message}`);
  return td && !hasErrors(findings) ? { valid: true, td, findings } : { valid: false, findings };
}

/** Adds to `findings`, and stops at the first stage that has an error. */
async function build(
  validator: CoreValidator,
  document: JsonDocument,
  options: DerivationOptions,
  findings: Finding[],
): Promise<JsonObject | undefined> {
  const { setup } = validator;
  const add = (faults: readonly PlacedFault[]): void => {
    for (const { document: holder, fault } of faults.slice(0, setup.limits.findings)) {
      const severity = fault.rule === UNAVAILABLE ? "error" : fault.severity;
      const file = holder === document ? undefined : holder.address.file;
      findings.push(locateFault(holder, { ...fault, severity, file }));
    }
  };
  const budget = new Budget(setup.limits);
  const filler = new Filler(options, budget);
  const resolver = new Resolver(setup, document, (text) => filler.text(text));
  const model = await resolver.model(document);
  const { references } = resolver;
  findings.push(...references.findings);
  for (const faults of groupBy(references.faults, ({ fault }) => fault.rule).values()) add(faults);
  if (hasErrors(findings)) return undefined;

  const composed = compose({ setup, filler, budget, href: options.href }, model);
  const left = omitted(composed, options);
  removeAll(composed.json, [...composed.removed, ...left]);
  const td = complete(composed.json, options);
  budget.checkSize(td);

  // What was left out or replaced needs no values.
  const missing = new Set<string>();
  visitPlaceholders([td, composed.open], (name) => filler.missing.has(name) && missing.add(name));
  add(missingValues(model, missing, options.partial ? "warning" : "error"));
  add([...unusedValues(filler, options), ...lostMembers(td, composed, left)].map((fault) => ({ document, fault })));
  if (hasErrors(findings)) return undefined;
  findings.push(...(await checkResult(validator, td, options)));
  return td;
}

function omitted({ optional }: Composed, { omit = [], omitOptional }: DerivationOptions): string[] {
  const wrong = omit.find((pointer) => !optional.has(pointer));
  if (wrong === undefined) return omitOptional ? [...optional] : [...omit];
  const choice =
    optional.size === 0
      ? " The model has nothing optional."
      : didYouMean(wrong, optional) || ` Optional are: ${[...optional].slice(0, 20).join(", ")}.`;
  throw new WotcError(`${quote(wrong)} can't be left out: the model does not mark it as optional.${choice}`);
}

/** Not even an unfinished description may lose what a finished one must have. */
function lostMembers(td: JsonObject, { mandatory }: Composed, left: readonly string[]): Fault[] {
  return left.flatMap((pointer): Fault[] => {
    const steps = parsePointer(pointer) ?? [];
    const isLost = valueAt(td, steps) === undefined && valueAt(td, steps.slice(0, -1)) !== undefined;
    if (!mandatory.has(pointer) || !isLost) return [];
    const message = `${quote(pointer)} can't be left out: a Thing Description must have it.`;
    const hint = "Keep it, or supply another with --patch.";
    return [{ severity: "error", rule: "tm-td-generation-inconsistencies", message, pointer: "", hint }];
  });
}

/** A fault for each name, where it is first used. */
function missingValues(model: ResolvedModel, names: ReadonlySet<string>, severity: Fault["severity"]): PlacedFault[] {
  const wanted = new Set(names);
  const faults: PlacedFault[] = [];
  for (const { root } of wanted.size > 0 ? modelsOf(model) : []) {
    visitPlaceholders(root.json, (name, steps) => {
      if (!wanted.delete(name)) return;
      const message = `The placeholder {{${name}}} has no value.`;
      const hint =
        severity === "error"
          ? `Give it one with --set ${name}=VALUE or in --values FILE, or ask for an unfinished TD with --partial.`
          : undefined;
      faults.push(place(root, { severity, rule: MISSING_VALUE, message, pointer: joinPointer("", ...steps), hint }));
    });
  }
  return faults;
}

/** A file of values may well serve several models, but a value on the command line was meant for this one. */
function unusedValues({ used, missing }: Filler, { set = {} }: Values): Fault[] {
  return Object.keys(set)
    .filter((name) => !used.has(name))
    .map((name) => {
      const message = `The value for ${quote(name)} is not used: no placeholder takes it.${didYouMean(name, missing)}`;
      return { severity: "warning", rule: MISSING_VALUE, message, pointer: "" };
    });
}

const HINTS: [RegExp, string][] = [
  [
    /"security(Definitions)?" is missing/,
    "Supply it with --security or --patch, or ask for an unfinished TD with --partial.",
  ],
  [
    /"(forms|href)" is missing/,
    'Supply it with --href "{kind}/{name}" or --patch, or ask for an unfinished TD with --partial.',
  ],
  [/ is missing/, "Supply it with --patch FILE, or ask for an unfinished TD with --partial."],
];

/** An unfinished description is held to the rules for models, which let members be absent and values be open. */
async function checkResult(
  validator: CoreValidator,
  td: JsonObject,
  { partial }: DerivationOptions,
): Promise<Finding[]> {
  const address = { file: RESULT };
  const { report } = await validator.examine(
    readDocument(td, address, validator.setup.limits),
    address,
    partial ? "tm" : "td",
  );
  const isModelsOnly = ({ rule, pointer }: Finding): boolean =>
    /^tm-(versioning-2|placeholder)/.test(rule) || (rule === "td-vocab-at-type--Thing" && pointer === "");
  return report.findings
    .filter((finding) => finding.rule !== LEFT_OVER && (!partial || !isModelsOnly(finding)))
    .map((finding) => {
      const hint = HINTS.find(([message]) => message.test(finding.message))?.[1] ?? finding.hint;
      const message =
        finding.pointer === "" ? finding.message : `${finding.message} (At ${finding.pointer} of the result.)`;
      return { ...finding, message, ...(hint && { hint }), file: RESULT };
    });
}
