import { groupBy, unique } from "../../base/collections.js";
import { detailsOf } from "../../base/findings/details.js";
import { WotcError } from "../../base/findings/errors.js";
import { hasErrors, type Finding } from "../../base/findings/finding.js";
import type { GradingOptions } from "../../base/findings/grading.js";
import { limitFault } from "../../base/findings/limits.js";
import { locateFault, type DocumentSource, type JsonDocument } from "../../base/json/document.js";
import type { JsonObject } from "../../base/json/json.js";
import { printExactly, withDoubles } from "../../base/json/large-integers.js";
import { readDocument } from "../../base/json/read-document.js";
import type { Address } from "../../base/loader.js";
import { quote } from "../../base/text/wording.js";
import { kindOf } from "../structure/document-kind.js";
import { Budget } from "../thing-models/budget.js";
import { UNAVAILABLE } from "../thing-models/references.js";
import { Resolver } from "../thing-models/resolve.js";
import { INSTANTIATION_RULES } from "../thing-models/rule-descriptions.js";
import type { PlacedFault } from "../thing-models/traced.js";
import type { CoreValidator } from "../validate/validator.js";
import { lostMembers, missingValues, unusedValues } from "./check-options.js";
import { checkResult } from "./check-result.js";
import type { Completion } from "./complete.js";
import { foldedDraft, type Omissions } from "./drafts.js";
import { Forms } from "./forms.js";
import { localPaths } from "./identity.js";
import { linkedDrafts } from "./linked.js";
import { isOnlyInModel, notAModel, settle } from "./model-findings.js";
import { pathOf } from "./model-urls.js";
import { Filler, visitPlaceholders, type Values } from "./placeholders.js";
import type { Draft, Work } from "./work.js";

export interface DerivationOptions extends Values, Completion, Omissions, GradingOptions {
  /** One description for all, or one for the model and one for each submodel. Default: `folded`. */
  submodels?: "folded" | "linked";
}

export interface Instantiation {
  /** True if no finding is an error. */
  valid: boolean;
  /** Absent unless `valid`. Its numbers are doubles: `text` has all the digits of a large integer. */
  td?: JsonObject;
  /** With `submodels: "linked"`, the descriptions of the submodels, each with the `href` of the link to it. */
  parts?: { name: string; href: string; td: JsonObject }[];
  /** What the command prints: the JSON of `td`, or with `submodels: "linked"` that of each description on one line. */
  text?: string;
  /**
   * Those in a description itself have the `file` `<result>`, or `<result NAME>` in a part, and lines that count in its
   * JSON, indented by two.
   */
  findings: Finding[];
}

/** From a Thing Model to a Thing Description, by section 9.4 of the Recommendation. */
export async function derive(
  validator: CoreValidator,
  source: DocumentSource,
  address: Address,
  options: DerivationOptions,
): Promise<Instantiation> {
  const { setup } = validator;
  const { submodels = "folded" } = options;
  if (submodels !== "folded" && submodels !== "linked")
    throw new WotcError(`Submodels can be folded or linked, not ${quote(submodels)}.`);
  const read = readDocument(source, address, setup.limits);
  const document = read.document ?? read.clamped;
  const { report } = await validator.examine({ ...read, document }, address);
  if (!document) return { valid: false, findings: report.findings };
  if (report.kind !== "tm" && kindOf(setup.model, document.value) !== "tm")
    return { valid: false, findings: [notAModel(document)] };

  // Other warnings that still hold come up again for the result, though without the name of a proposal.
  const isFinal = (finding: Finding): boolean =>
    finding.severity === "error"
      ? isOnlyInModel(finding, document)
      : /^tm-|json|^td-number-type$/.test(finding.rule) || detailsOf(finding).proposals !== undefined;
  const errors = report.findings.filter((finding) => finding.severity === "error" && !isFinal(finding));
  // With values for their placeholders, more references and names can be followed.
  const found = report.findings.filter(
    (finding) => isFinal(finding) && ![UNAVAILABLE, "tm-tmRef2"].includes(finding.rule),
  );
  if (hasErrors(found))
    return { valid: false, findings: report.findings.filter((each) => each.severity === "error" || isFinal(each)) };

  let drafts: Draft[] = [];
  try {
    drafts = await makeDrafts(validator, document, options, found);
    const ofResults: Finding[] = [];
    for (const draft of drafts) ofResults.push(...(await checkResult(validator, draft, options.partial)));
    found.push(...(drafts[0] ? settle(errors, ofResults, drafts[0].td) : errors));
  } catch (error) {
    found.push(locateFault(document, limitFault(error)));
  }
  const findings = unique(found, ({ file, pointer, message }) => `${file} ${pointer} ${message}`);
  const [main, ...parts] = drafts;
  // Notes on how a description was made would only hide why there is none.
  const isAside = ({ severity, rule }: Finding): boolean =>
    severity === "info" && Object.hasOwn(INSTANTIATION_RULES, rule);
  if (!main || hasErrors(findings)) return { valid: false, findings: findings.filter((each) => !isAside(each)) };

  const plain = ({ td }: Draft): JsonObject => withDoubles(td) as JsonObject;
  const text = drafts.map(({ td }) => `${printExactly(td, submodels === "linked" ? undefined : 2)}\n`).join("");
  const linked = parts.flatMap((part) => (part.linked ? { ...part.linked, td: plain(part) } : []));
  return { valid: true, td: plain(main), ...(submodels === "linked" && { parts: linked }), text, findings };
}

/** Adds to `findings`, and gives nothing after the first stage that has an error. */
async function makeDrafts(
  validator: CoreValidator,
  document: JsonDocument,
  options: DerivationOptions,
  findings: Finding[],
): Promise<Draft[]> {
  const { setup } = validator;
  const add = (faults: readonly PlacedFault[]): void => {
    for (const { document: holder, fault } of faults.slice(0, setup.limits.findings)) {
      const severity = fault.rule === UNAVAILABLE ? "error" : fault.severity;
      const file = holder === document ? undefined : holder.address.file;
      const finding = validator.grade(locateFault(holder, { ...fault, severity, file }));
      if (finding) findings.push(finding);
    }
  };
  const budget = new Budget(setup.limits);
  const filler = new Filler(options, budget);
  const resolver = new Resolver(setup, document, (text) => filler.text(text));
  const model = await resolver.model(document);
  const { references } = resolver;
  findings.push(...references.findings);
  for (const faults of groupBy(references.faults, ({ fault }) => fault.rule).values()) add(faults);
  if (hasErrors(findings)) return [];

  const work: Work = { setup, filler, budget, forms: new Forms(options.href), remarks: [] };
  const drafts =
    options.submodels === "linked" ? linkedDrafts(work, model, options) : [foldedDraft(work, model, options)];
  for (const { td } of drafts) budget.checkSize(td);

  // What was left out or replaced needs no values.
  const missing = new Set<string>();
  const texts = drafts.map(({ td, composed }) => [td, composed.open]);
  visitPlaceholders(texts, (name) => filler.missing.has(name) && missing.add(name));
  add(missingValues(model, missing, options.partial ? "warning" : "error"));
  add([...unusedValues(filler, options), ...drafts.flatMap(lostMembers)].map((fault) => ({ document, fault })));
  if (hasErrors(findings)) return [];

  add(work.remarks);
  // The links of the parts follow from that of the whole, and one note serves for all.
  for (const { td, faults, parent } of drafts)
    faults.push(...localPaths(td, parent ? undefined : pathOf(document.address)));
  return drafts;
}
