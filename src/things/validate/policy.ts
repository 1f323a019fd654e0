import type { Fault, Finding, Origin } from "../../base/findings/finding.js";
import { Quota } from "../../base/findings/quota.js";
import { SH } from "../../base/rdf/namespaces.js";
import { quote } from "../../base/text/wording.js";
import type { Model } from "../../compiler/model/model.js";
import type { Source } from "../../compiler/read/statement.js";
import { compileSiteShapes } from "../shacl/policy/compiled-engine.js";
import { describeShape, POLICY_RULE, type Description } from "../shacl/policy/describe.js";
import { readSiteShapes } from "../shacl/policy/read/read-shapes.js";
import { Places } from "../shacl/policy/result-places.js";
import type { SiteEngine, SiteResult, SiteShape } from "../shacl/policy/shape.js";
import type { Policy } from "./check-document.js";
import { policyGraphs } from "./policy-graph.js";
import { policySlips } from "./policy-slips.js";
import type { RuleHelp } from "./rule-help.js";

/** A policy that can say what its rules are, and which of its terms a model lacks. */
export type SitePolicy = Policy & { help: ReadonlyMap<string, RuleHelp>; slips(model: Model): Finding[] };

/** A site's own shapes as a check on each document's whole graph. Throws unless they are well-formed SHACL Core. */
export function readPolicy(sources: readonly Source[]): SitePolicy {
  const site = readSiteShapes(sources);
  const graphOf = policyGraphs(site);
  const described = new Map(site.shapes.map((shape) => [shape, describeShape(site.graph, shape)]));
  const compiled = compileSiteShapes(site.shapes);
  let reference: Promise<SiteEngine> | undefined;
  const loadReference = async (): Promise<SiteEngine> =>
    (await import("../shacl/policy/reference-engine.js")).referenceSiteShapes(site);

  const policy: Policy = async (setup, structure, contexts) => {
    const { data, nodes } = await graphOf(setup, structure, contexts);
    const { findings: most } = setup.limits;
    const engine = setup.engine === "compiled" ? compiled : await (reference ??= loadReference());
    // One more than is shown, so that the report can say that there are more.
    const results = engine(data, most + 1);
    return results.length === 0
      ? []
      : explain(results, described, new Places(data.nodes, nodes, structure.spelling), new Quota(most));
  };
  return Object.assign(policy, { help: helpOf(described), slips: (model: Model) => policySlips(model, site.mentions) });
}

function explain(
  results: readonly SiteResult[],
  described: ReadonlyMap<SiteShape, Description>,
  places: Places,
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
function helpOf(described: ReadonlyMap<SiteShape, Description>): Map<string, RuleHelp> {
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
