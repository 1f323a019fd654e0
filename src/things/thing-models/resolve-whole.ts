import type { Finding } from "../../base/findings/finding.js";
import { locateFault, type JsonDocument } from "../../base/json/document.js";
import type { Setup } from "../setup/setup.js";
import { UNAVAILABLE } from "./references.js";
import { Resolver, type ResolvedModel } from "./resolve.js";

/**
 * Resolves a model for work that needs all of it. However its rule is graded, a reference that leads nowhere is then an
 * error, since affordances would be missing. With `isStrict`, the findings also have the errors that lose nothing.
 */
export async function resolveWhole(
  setup: Setup,
  document: JsonDocument,
  isStrict: boolean,
): Promise<{ model: ResolvedModel; findings: Finding[] }> {
  const resolver = new Resolver(setup, document);
  const model = await resolver.model(document);
  const { faults, findings: unreadable, incomplete } = resolver.references;
  if (!isStrict && !incomplete) return { model, findings: [] };
  const findings = faults
    .filter(({ fault }) => fault.rule === UNAVAILABLE || fault.severity === "error")
    .slice(0, setup.limits.findings)
    .map(({ document: holder, fault }) =>
      locateFault(holder, { ...fault, severity: "error", file: holder === document ? undefined : holder.address.file }),
    );
  return { model, findings: [...findings, ...unreadable.filter(({ severity }) => severity === "error")] };
}
