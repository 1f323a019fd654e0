import { WotcError } from "../../base/findings/errors.js";
import { hasErrors, type Fault, type Finding } from "../../base/findings/finding.js";
import { Quota } from "../../base/findings/quota.js";
import type { Json } from "../../base/json/json.js";
import { joinPointer, parsePointer, valueAt } from "../../base/json/pointer.js";
import { SH } from "../../base/rdf/namespaces.js";
import type { Source } from "../../compiler/read/statement.js";
import type { Setup } from "../setup/setup.js";
import { compilePolicyShapes } from "../shacl/policy/compiled-engine.js";
import { DataGraph, type Layer } from "../shacl/policy/data-graph.js";
import { describeShape, POLICY_RULE, type Description } from "../shacl/policy/describe.js";
import { filledIn, subjectOf } from "../shacl/policy/messages.js";
import { readPolicyShapes } from "../shacl/policy/read/read-shapes.js";
import { ResultPlaces } from "../shacl/policy/result-places.js";
import type { PolicyEngine, PolicyResult, PolicyShape } from "../shacl/policy/shape.js";
import type { Policy } from "./check-document.js";
import { policyGraphs, type PolicyView } from "./policy-graph.js";
import { unknownTermsOf, unseenIn } from "./policy-terms.js";
import type { RuleHelp } from "./rule-help.js";

/** A policy that can say what its rules are, and which parts of its shapes will not do what they seem to. */
export type LoadedPolicy = Policy & { help: ReadonlyMap<string, RuleHelp>; notices: Finding[] };

/** What a policy sees beyond a document's own triples. */
export interface PolicyOptions extends Omit<PolicyView, "background"> {
  background?: readonly Source[];
}

/** The user's own shapes as a check on each document's whole graph. Throws unless they are well-formed SHACL Core. */
export async function readPolicy(
  base: Setup,
  sources: readonly Source[],
  options: PolicyOptions = {},
): Promise<LoadedPolicy> {
  const read = readPolicyShapes(sources);
  const view = { ...options, background: await readBackground(base, options.background ?? []) };
  const graphOf = policyGraphs(read, view);
  const described = new Map(read.shapes.map((shape) => [shape, describeShape(read.graph, shape)]));
  const compiled = compilePolicyShapes(read.shapes);
  let reference: Promise<PolicyEngine> | undefined;
  const loadReference = async (): Promise<PolicyEngine> =>
    (await import("../shacl/policy/reference-engine.js")).referencePolicyShapes(read);

  const policy: Policy = async (setup, subject) => {
    const { root, spelling } = subject.structure;
    const { data, nodes } = await graphOf(setup, subject);
    const { findings: most } = setup.limits;
    const engine = setup.engine === "compiled" ? compiled : await (reference ??= loadReference());
    // One more than is shown, so that the report can say that there are more.
    const results = engine(data, most + 1);
    if (results.length === 0) return [];
    const faults = explain(results, described, new ResultPlaces(data.nodes, nodes, spelling), new Quota(most));
    // A default has no place of its own.
    if (options.defaults) for (const fault of faults) fault.pointer = writtenPart(root.source, fault.pointer);
    return faults;
  };
  const notices = [...unknownTermsOf(base.model, read.mentions), ...unseenIn(base.model, read, view)];
  return Object.assign(policy, { help: helpOf(described), notices });
}

/** All graphs of the files as one. Throws if a file can't be read. */
async function readBackground(setup: Setup, sources: readonly Source[]): Promise<DataGraph | undefined> {
  if (sources.length === 0) return undefined;
  const { readGraphs } = await import("../rdf/compact/read-things.js");
  const layers: Layer[] = [];
  for (const source of sources) {
    const { graphs, findings } = await readGraphs(setup, source);
    if (hasErrors(findings)) throw new WotcError(`The background ${source.file} can't be used.`, findings);
    if (graphs.length === 0) throw new WotcError(`The background ${source.file} has no triple.`, "faulty-input");
    layers.push(...graphs.map((nodes) => ({ graph: new DataGraph(nodes) })));
  }
  return new DataGraph([], undefined, layers);
}

function writtenPart(root: Json, pointer: string): string {
  const steps = parsePointer(pointer) ?? [];
  while (valueAt(root, steps) === undefined) steps.pop();
  return joinPointer("", ...steps);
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
    const origin = {
      component: `${SH}${component}ConstraintComponent`,
      shape: shape.term.termType === "NamedNode" ? shape.term.value : undefined,
      path,
      terms: () => ({ focus: places.originTerm(focus), value: value && places.originTerm(value) }),
    };
    for (const { pointer, member } of places.of(result, steps, targets)) {
      if (!quota.admits(severity, rule)) break;
      const text =
        message === undefined
          ? `${subjectOf(member, value && places.originTerm(value))} does not meet ${constraintOf(component)} of the shape ${rule}.`
          : filledIn(message, origin);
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
