/** What one document shows of each assertion. */
import { append, cached } from "../../base/collections.js";
import { detailsOf } from "../../base/findings/details.js";
import type { Finding, Report } from "../../base/findings/finding.js";
import { LIMIT_RULE } from "../../base/findings/limits.js";
import type { JsonDocument } from "../../base/json/document.js";
import { isObject } from "../../base/json/json.js";
import { subjectOf } from "../rules/run.js";
import type { Subject } from "../rules/rule.js";
import { loadContexts } from "../setup/load-contexts.js";
import type { Setup } from "../setup/setup.js";
import type { Instance } from "../structure/instance.js";
import { walk } from "../structure/walk.js";
import { CATALOGUE } from "../validate/catalogue.js";
import { isRow, usesOf, type WayToMeet } from "./uses.js";

/** A place that meets an assertion, or a finding that breaks it or keeps a place from counting. */
export type Evidence =
  { id: string; status: "pass"; pointer: string } | { id: string; status: "fail" | "not-impl"; finding: Finding };

/** These say what we could not load, and nothing against the document. */
const NOT_LOADED = ["context-unavailable", "tm-reference-unavailable"];

/** The assertions on descriptions have ids that start with `td-`. A model is no description, and shows nothing of those. */
export async function evidenceIn(
  setup: Setup,
  document: JsonDocument | undefined,
  report: Report,
): Promise<Evidence[]> {
  const evidence = await allEvidenceIn(setup, document, report);
  return report.kind === "tm" ? evidence.filter(({ id }) => !id.startsWith("td-")) : evidence;
}

/** A model is taken as it is written, since resolving it removes what the assertions on models are about. */
async function allEvidenceIn(setup: Setup, document: JsonDocument | undefined, report: Report): Promise<Evidence[]> {
  const findings = report.findings.filter(({ file, rule }) => file === undefined && !NOT_LOADED.includes(rule));
  const evidence = findings.map((finding): Evidence => ({
    id: finding.rule,
    status: breaks(finding, report) ? "fail" : "not-impl",
    finding,
  }));
  // Past a limit, a place without a finding may only be one that was not checked.
  if (!document || !isObject(document.value) || findings.some(({ rule }) => rule === LIMIT_RULE)) return evidence;

  const layouts = setup.layouts(report.kind === "tm" ? "tm" : "td");
  const { spelling } = await loadContexts(setup, document.value, document.address);
  const subject = subjectOf(setup, walk(layouts, spelling, document.value, setup.root, 0), document);
  const places = new Places(subject, findings);
  const shown = [
    ...usesOf(layouts.index.model).flatMap((use) => evidenceOfUse(use, subject, places)),
    ...evidenceOfRules(subject, findings),
  ];
  // A remark on a prose assertion is about the document as a whole.
  const doubted = new Set(findings.map(({ rule }) => rule).filter((id) => !isRow(id)));
  return [...evidence, ...shown.filter(({ id, status }) => status !== "pass" || !doubted.has(id))];
}

/**
 * A warning under the id of a prose assertion breaks a SHOULD, or a MUST that consumers can bear. Under a row's id it
 * only says that the value is odd. In a model, it may be about something that a description will supply.
 */
function breaks({ severity, rule }: Finding, { kind }: Report): boolean {
  return severity === "error" || (severity === "warning" && !isRow(rule) && (kind !== "tm" || rule.startsWith("tm-")));
}

function evidenceOfUse(use: WayToMeet, subject: Subject, places: Places): Evidence[] {
  const { id, members, brokenBy, brokenByErrors } = use;
  const evidence: Evidence[] = [];
  for (const instance of places.instancesOf(use.class)) {
    const terms = members.filter((name) => instance.layout.members.has(name));
    const against = members.length > 0 ? terms.flatMap((name) => places.at(instance, name)) : places.within(instance);
    const written = terms.find((name) => instance.written(name) !== undefined);
    if ((members.length > 0 && written === undefined && against.length === 0) || !use.applies(instance, subject))
      continue;
    const broken = against.find(
      (finding) =>
        brokenBy.some((rule) => isOfRule(finding, rule)) ||
        (finding.severity === "error" &&
          members.length > 0 &&
          (brokenByErrors === "all" || brokenByErrors === detailsOf(finding).cause?.code)),
    );
    if (broken) return [{ id, status: "fail", finding: broken }];
    const doubt = against.find(({ severity }) => severity === "error" || (severity === "warning" && isRow(id)));
    if (members.length > 0 && written === undefined) continue;
    if (doubt) evidence[0] ??= { id, status: "not-impl", finding: doubt };
    else if (evidence[0]?.status !== "pass")
      evidence[0] = { id, status: "pass", pointer: written ? instance.pointerTo(written) : instance.pointer };
  }
  return evidence;
}

/** An id that ends in `*` stands for the errors of all rules that start so. */
function isOfRule({ rule, severity }: Finding, id: string): boolean {
  return id.endsWith("*") ? severity === "error" && rule.startsWith(id.slice(0, -1)) : rule === id;
}

/** The assertions that rules in code say how to meet. */
export function codedUses(): [string, (subject: Subject, findings: readonly Finding[]) => string | undefined][] {
  return Object.values(CATALOGUE).flatMap((rules) => rules.flatMap(({ metAt = {} }) => Object.entries(metAt)));
}

function evidenceOfRules(subject: Subject, findings: readonly Finding[]): Evidence[] {
  return codedUses().flatMap(([id, find]): Evidence[] => {
    const pointer = find(subject, findings);
    return pointer === undefined ? [] : [{ id, status: "pass", pointer }];
  });
}

/** A document's objects by class, and its findings by the term that they are about. */
class Places {
  readonly #instances: readonly Instance[];
  readonly #byClass = new Map<string, Instance[]>();
  readonly #byTerm = new Map<string, Finding[]>();
  readonly #byObject = new Map<Instance, Finding[]>();

  constructor({ instances }: Subject, findings: readonly Finding[]) {
    this.#instances = instances;
    const byPointer = new Map(findings.length > 0 ? instances.map((each) => [each.pointer, each]) : []);
    for (const finding of findings) {
      const steps = finding.pointer.split("/");
      const pointerOf = (length: number): string => steps.slice(0, length).join("/");
      const { cause } = detailsOf(finding);
      const own = byPointer.get(finding.pointer);
      let depth = steps.length - 1;
      while (depth > 1 && !byPointer.has(pointerOf(depth))) depth--;
      if (own && cause?.code === "missing-member") append(this.#byTerm, own.pointerTo(cause.member), finding);
      else if (!own || cause?.code === "duplicate-key") append(this.#byTerm, pointerOf(depth + 1), finding);
      for (let holder = own ?? byPointer.get(pointerOf(depth)); holder; holder = holder.parent)
        append(this.#byObject, holder, finding);
    }
  }

  instancesOf(iri: string | undefined): readonly Instance[] {
    if (iri === undefined) return this.#instances;
    return cached(this.#byClass, iri, () => this.#instances.filter(({ layout }) => layout.classes.has(iri)));
  }

  /** The findings on a term's value or its absence, and not those inside the objects that it holds. */
  at(instance: Instance, name: string): Finding[] {
    return this.#byObject.has(instance) ? (this.#byTerm.get(instance.pointerTo(name)) ?? []) : [];
  }

  within(instance: Instance): Finding[] {
    return this.#byObject.get(instance) ?? [];
  }
}
