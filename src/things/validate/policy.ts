import type { Fault, Finding, Origin } from "../../base/findings/finding.js";
import { Quota } from "../../base/findings/quota.js";
import { SH } from "../../base/rdf/namespaces.js";
import { quote } from "../../base/text/wording.js";
import type { Model } from "../../compiler/model/model.js";
import type { Source } from "../../compiler/read/statement.js";
import { compilePolicyShapes } from "../shacl/policy/compiled-engine.js";
import { describeShape, POLICY_RULE, type Description } from "../shacl/policy/describe.js";
import { readPolicyShapes } from "../shacl/policy/read/read-shapes.js";
import { ResultPlaces } from "../shacl/policy/result-places.js";
import type { PolicyEngine, PolicyResult, PolicyShape } from "../shacl/policy/shape.js";
import type { Policy } from "./check-document.js";
import { policyGraphs } from "./policy-graph.js";
import { unknownTermsOf } from "./policy-terms.js";
import type { RuleHelp } from "./rule-help.js";

/** A policy that can say what its rules are, and which of its terms a model lacks. */
export type LoadedPolicy = Policy & { help: ReadonlyMap<string, RuleHelp>; unknownTerms(model: Model): Finding[] };

/** The user's own shapes as a check on each document's whole graph. Throws unless they are well-formed SHACL Core. */
export function readPolicy(sources: readonly Source[]): LoadedPolicy {
  const read = readPolicyShapes(sources);
  const graphOf = policyGraphs(read);
  const described = new Map(read.shapes.map((shape) => [shape, describeShape(read.graph, shape)]));
  const compiled = compilePolicyShapes(read.shapes);
  let reference: Promise<PolicyEngine> | undefined;
  const loadReference = async (): Promise<PolicyEngine> =>
    (await import("../shacl/policy/reference-engine.js")).referencePolicyShapes(read);

  const policy: Policy = async (setup, structure, contexts) => {
    const { data, nodes } = await graphOf(setup, structure, contexts);
    const { findings: most } = setup.limits;
    const engine = setup.engine === "compiled" ? compiled : await (reference ??= loadReference());
    // One more than is shown, so that the report can say that there are more.
    const results = engine(data, most + 1);
    return results.length === 0
      ? []
      : explain(results, described, new ResultPlaces(data.nodes, nodes, structure.spelling), new Quota(most));
  };
  return Object.assign(policy, {
    help: helpOf(described),
    unknownTerms: (model: Model) => unknownTermsOf(model, read.mentions),
  });
}

function explain(
  results: readonly PolicyResult[],
  described: ReadonlyMap<PolicyShape, Description>,
  places: ResultPlaces,
  quota: Quota,
): Fault[] {
  const faults: Fault[] = [];
  for (const result of results) {
    const { shape, component, path, focus, value } = result;
    const { rule, severity, message, steps, targets, constraintOf } = described.get(shape) as Description;
    const origin: Origin = {
      component: `${SH}${component}ConstraintComponent`,
      shape: shape.term.termType === "NamedNode" ? shape.term.value : undefined,
      path,
      terms: () => ({ focus: places.originTerm(focus), value: value && places.originTerm(value) }),
    };
    for (const { pointer, member } of places.of(result, steps, targets)) {
      if (!quota.admits(severity, rule)) break;
      const subject = member === undefined ? "This" : quote(member);
      const text = message ?? `${subject} does not meet ${constraintOf(component)} of the shape ${rule}.`;
      faults.push({ severity, rule, message: text, pointer, origin });
    }
  }
  return faults;
}

/** A named shape's help is its description, and the messages of its constraints. */
function helpOf(described: ReadonlyMap<PolicyShape, Description>): Map<string, RuleHelp> {
  const help = new Map<string, RuleHelp>();
  for (const [{ constraints }, { rule, severity, about, message }] of described) {
    if (rule === POLICY_RULE || constraints.length === 0) continue;
    const summary = about ?? `The document satisfies the shape ${rule} of the site's policy.`;
    const known = help.get(rule) ?? { summary, details: [], severity };
    if (message !== undefined && !known.details.includes(message)) known.details.push(message);
    help.set(rule, known);
  }
  return help;
}
