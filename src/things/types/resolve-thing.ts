import { hasErrors, type Finding } from "../../base/findings/finding.js";
import { limitFault } from "../../base/findings/limits.js";
import { locateFault, type DocumentSource, type JsonDocument } from "../../base/json/document.js";
import { isObject, type JsonObject } from "../../base/json/json.js";
import { withDoubles } from "../../base/json/large-integers.js";
import { readDocument } from "../../base/json/read-document.js";
import type { Address } from "../../base/loader.js";
import { compose } from "../instantiate/compose.js";
import { Forms } from "../instantiate/forms.js";
import { Filler } from "../instantiate/placeholders.js";
import { removeAll } from "../instantiate/remove.js";
import type { Setup } from "../setup/setup.js";
import { Budget } from "../thing-models/budget.js";
import { UNAVAILABLE } from "../thing-models/references.js";
import { Resolver } from "../thing-models/resolve.js";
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
  source: DocumentSource,
  address: Address,
): Promise<Resolution> {
  const read = readDocument(source, address, validator.setup.limits);
  const { report } = await validator.examine(read, address);
  const { document } = read;
  const findings = report.findings.filter(({ severity }) => severity !== "info");
  if (!document || !report.valid) return { findings };
  if (!isObject(document.value)) {
    const fault = { severity: "error", rule: "json-syntax", message: "This is no JSON object.", pointer: "" } as const;
    return { findings: [...findings, locateFault(document, fault)] };
  }
  if (report.kind === "td") return { thing: { json: document.value, isModel: false, optional: new Set() }, findings };

  const model = await resolveModel(validator.setup, document);
  const others = findings.filter(({ rule }) => rule !== UNAVAILABLE);
  return { thing: model.thing, findings: [...others, ...model.findings] };
}

/** Submodels are folded in as `instantiate` does it, so that the types fit the descriptions that it makes. */
async function resolveModel(setup: Setup, document: JsonDocument): Promise<Resolution> {
  try {
    const resolver = new Resolver(setup, document);
    const model = await resolver.model(document);
    // However its rule is graded, a reference that leads nowhere would leave affordances out of the types.
    const findings = resolver.references.faults
      .filter(({ fault }) => fault.rule === UNAVAILABLE || fault.severity === "error")
      .slice(0, setup.limits.findings)
      .map(({ document: holder, fault }) =>
        locateFault(holder, {
          ...fault,
          severity: "error",
          file: holder === document ? undefined : holder.address.file,
        }),
      );
    findings.push(...resolver.references.findings.filter(({ severity }) => severity === "error"));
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
