import { detailsOf } from "../../base/findings/details.js";
import { hasErrors, type Finding } from "../../base/findings/finding.js";
import { limitFault } from "../../base/findings/limits.js";
import { locateFault, type JsonDocument } from "../../base/json/document.js";
import { isObject, type JsonObject } from "../../base/json/json.js";
import { withDoubles } from "../../base/json/large-integers.js";
import { stepsOf } from "../../base/json/pointer.js";
import type { ReadResult } from "../../base/json/read-document.js";
import type { Address } from "../../base/loader.js";
import { compose } from "../instantiate/compose.js";
import { Forms } from "../instantiate/forms.js";
import { Filler } from "../instantiate/placeholders.js";
import { removeAll } from "../instantiate/remove.js";
import type { Setup } from "../setup/setup.js";
import { Budget } from "../thing-models/budget.js";
import { UNAVAILABLE } from "../thing-models/references.js";
import { resolveWhole } from "../thing-models/resolve-whole.js";
import { AFFORDANCE_KINDS } from "../thing-models/terms.js";
import type { CoreValidator } from "../validate/validator.js";
import type { ResolvedThing } from "./thing-type.js";

interface Resolution {
  /** Absent if a finding is an error. */
  thing?: ResolvedThing;
  findings: Finding[];
}

/** Validates a document, and resolves it if it is a Thing Model. Advice is left out of the findings. */
export async function resolveThing(
  validator: CoreValidator,
  read: ReadResult,
  address: Address,
  partial: boolean,
): Promise<Resolution> {
  const { report } = await validator.examine(read, address);
  const { document } = read;
  const findings = report.findings.filter(
    (finding) => finding.severity !== "info" && !(partial && isSuppliedLater(finding)),
  );
  if (!document || hasErrors(findings)) return { findings };
  if (!isObject(document.value)) {
    const fault = { severity: "error", rule: "json-syntax", message: "This is no JSON object.", pointer: "" } as const;
    return { findings: [...findings, locateFault(document, fault)] };
  }
  if (report.kind === "td") return { thing: { json: document.value, isModel: false, optional: new Set() }, findings };

  const model = await resolveModel(validator.setup, document);
  const others = findings.filter(({ rule }) => rule !== UNAVAILABLE);
  return { thing: model.thing, findings: [...others, ...model.findings] };
}

/** What a runtime gives a description when it exposes it. None of it bears on the types. */
const SUPPLIED = ["@context", "title", "forms", "security", "securityDefinitions"];

function isSuppliedLater(finding: Finding): boolean {
  const { cause } = detailsOf(finding);
  const steps = stepsOf(finding.pointer);
  const member = steps[AFFORDANCE_KINDS.some((kind) => kind === steps[0]) ? 2 : 0];
  if (member !== undefined) return ["forms", "security", "securityDefinitions"].includes(member);
  if (cause?.code === "broken-condition") return cause.members.every((each) => SUPPLIED.includes(each));
  return cause?.code === "missing-member" && SUPPLIED.includes(cause.member);
}

/** Submodels are folded in as `instantiate` does it, so that the types fit the descriptions that it makes. */
async function resolveModel(setup: Setup, document: JsonDocument): Promise<Resolution> {
  try {
    const { model, findings } = await resolveWhole(setup, document, true);
    if (hasErrors(findings)) return { findings };
    const budget = new Budget(setup.limits);
    // What folding remarks on is of forms and metadata, which the types do not have.
    const work = { setup, budget, filler: new Filler({}, budget), forms: new Forms(undefined), remarks: [] };
    const { json, optional, removed } = compose(work, model);
    removeAll(json, [...removed]);
    budget.checkSize(json);
    return { thing: { json: withDoubles(json) as JsonObject, isModel: true, optional }, findings };
  } catch (error) {
    return { findings: [locateFault(document, limitFault(error))] };
  }
}
