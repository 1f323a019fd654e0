import { WotcError } from "../base/errors.js";
import { hasErrors, type Fault, type Finding } from "../base/finding.js";
import type { JsonObject } from "../base/json.js";
import { limitFault } from "../base/limits.js";
import type { Address } from "../base/loader.js";
import { joinPointer } from "../base/pointer.js";
import { didYouMean } from "../base/suggest.js";
import { visitJson } from "../base/visit.js";
import { quote } from "../base/wording.js";
import { locateFault, type DocumentSource, type JsonDocument } from "../document/document.js";
import { readDocument } from "../document/read.js";
import { UNAVAILABLE } from "../tm/references.js";
import { Resolver, type ResolvedModel } from "../tm/resolve.js";
import { place, type PlacedFault } from "../tm/traced.js";
import type { CoreValidator } from "../validate/validator.js";
import { complete, instantiateTags, type Completion } from "./complete.js";
import { compose, structureOf, type Composed } from "./compose.js";
import { Filler, type Values } from "./placeholders.js";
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

export const RESULT = "<result>";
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
  // Warnings that still hold come up again for the result.
  const findings = report.findings
    .filter(({ severity, rule }) => severity === "error" || rule.startsWith("tm-") || rule.includes("json"))
    .map((finding): Finding => (finding.rule === UNAVAILABLE ? { ...finding, severity: "error" } : finding));
  const { document } = read;
  const locate = ({ document: holder, fault }: PlacedFault): Finding =>
    locateFault(holder, holder === document ? fault : { ...fault, file: holder.address.file });
  const refusal = { valid: false, findings };
  if (document && report.kind !== "tm") {
    const message = 'This is not a Thing Model: its "@type" lacks "tm:ThingModel".';
    return {
      valid: false,
      findings: [locateFault(document, { severity: "error", rule: "tm-identification", message, pointer: "" })],
    };
  }
  if (!document || hasErrors(findings)) return refusal;

  try {
    const model = await new Resolver(setup, document).model(document);
    const filler = new Filler(options);
    const composed = compose(setup, model, (name) => filler.isGiven(name));
    removeAll(composed.json, [...composed.removed, ...omitted(composed, options), ...overridden(options)]);
    const structure = structureOf(setup, composed.json);
    instantiateTags(structure);
    const td = complete(filler.fill(structure), options);

    const stillMissing = options.patch
      ? [...filler.missing].filter((name) => JSON.stringify(td).includes(name))
      : [...filler.missing];
    findings.push(
      ...missingValues(model, stillMissing, options.partial ? "warning" : "error").map(locate),
      ...unusedValues(document, filler, options),
    );
    if (hasErrors(findings)) return refusal;
    const checked = await checkResult(validator, td, options);
    findings.push(...checked);
    return hasErrors(findings) ? refusal : { valid: true, td, findings };
  } catch (error) {
    if (error instanceof WotcError) throw error;
    findings.push(locateFault(document, limitFault(error)));
    return refusal;
  }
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

/** What an option replaces needs no values for its placeholders. */
function overridden({ base, security }: DerivationOptions): string[] {
  return [...(base === undefined ? [] : ["/base"]), ...(security === undefined ? [] : ["/security"])];
}

/** A fault for each name, where it is first used. */
function missingValues(model: ResolvedModel, names: readonly string[], severity: Fault["severity"]): PlacedFault[] {
  const wanted = new Set(names);
  const faults: PlacedFault[] = [];
  const models = new Set([model]);
  for (const { root, submodels } of wanted.size > 0 ? models : []) {
    for (const submodel of submodels) models.add(submodel.model);
    visitJson(root.json, (value, steps) => {
      for (const [, written = ""] of typeof value === "string" ? value.matchAll(/\{\{([^{}]+)\}\}/g) : []) {
        const name = written.trim();
        if (!wanted.delete(name)) continue;
        const [message, hint] = [
          `The placeholder {{${name}}} has no value.`,
          `Give it one with --set ${name}=VALUE or in --values FILE, or ask for an unfinished TD with --partial.`,
        ];
        faults.push(
          place(root, {
            severity,
            rule: MISSING_VALUE,
            message,
            pointer: joinPointer("", ...steps),
            hint: severity === "error" ? hint : undefined,
          }),
        );
      }
      return true;
    });
  }
  return faults;
}

/** A file of values may well serve several models, but a value on the command line was meant for this one. */
function unusedValues(document: JsonDocument, { used, missing }: Filler, { set = {} }: Values): Finding[] {
  return Object.keys(set)
    .filter((name) => !used.has(name))
    .map((name) => {
      const message = `The value for ${quote(name)} is not used: there is no such placeholder.${didYouMean(name, missing)}`;
      return locateFault(document, { severity: "warning", rule: MISSING_VALUE, message, pointer: "" });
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
    rule === "tm-versioning-2" || (rule === "td-vocab-at-type--Thing" && pointer === "");
  return report.findings
    .filter((finding) => !partial || !isModelsOnly(finding))
    .map((finding) => {
      const hint = HINTS.find(([message]) => message.test(finding.message))?.[1] ?? finding.hint;
      const message =
        finding.pointer === "" ? finding.message : `${finding.message} (At ${finding.pointer} of the result.)`;
      return { ...finding, message, ...(hint && { hint }), file: RESULT };
    });
}
