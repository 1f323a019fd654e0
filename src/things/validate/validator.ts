import { unique } from "../../base/collections.js";
import { hasErrors, type Fault, type Finding, type Origin, type Report } from "../../base/findings/finding.js";
import { arrange, createGrader, type GradingOptions } from "../../base/findings/grading.js";
import { locateFault, type DocumentSource, type JsonDocument } from "../../base/json/document.js";
import type { Json } from "../../base/json/json.js";
import { readDocument, type ReadResult } from "../../base/json/read-document.js";
import { UNNAMED, type Address } from "../../base/loader.js";
import type { DocumentKind } from "../../compiler/model/model.js";
import type { StatedGraph } from "../rdf/compact/read-things.js";
import { Setup, type SetupOptions } from "../setup/setup.js";
import { showsThing } from "../structure/other-json.js";
import { checkDocument, type Checked, type Policy } from "./check-document.js";
import { mayBeAllowed, nameProposals, type Proposal } from "./proposals.js";
import type { RuleSources } from "./rule-help.js";

export interface CoreOptions extends GradingOptions {
  policy?: Policy & { help?: RuleSources["policy"] };
  /** The proposals that an error may point to. */
  proposals?: readonly Proposal[];
}

/** A report, with what the report formats show beside it. */
export interface Examined {
  report: Report;
  /** The text of the document, and of each other file with findings by its name. */
  texts: Map<string | undefined, string>;
  origins: Map<Finding, Origin>;
  /** The document, and what gives a further fault in it its place. */
  thing?: { value: Json; locate(fault: Fault): Finding };
}

/** The validator without files or network. */
export interface CoreValidator {
  readonly setup: Setup;
  readonly ruleSources: RuleSources;
  /** Applies `strict` and `rules` to a finding. Undefined if its rule is off. */
  grade(finding: Finding): Finding | undefined;
  validate(source: DocumentSource, address?: Address): Promise<Report>;
  /** `as` checks the document as that kind whatever its `@type` says, and resolves nothing in it. */
  examine(read: ReadResult, address: Address, as?: DocumentKind): Promise<Examined>;
  /** The same validator for a document that was compacted from this graph, whose triples a policy then sees. */
  forGraph(stated: StatedGraph): CoreValidator;
}

export function createCoreValidator(from: Setup | SetupOptions, options: CoreOptions = {}): CoreValidator {
  const setup = from instanceof Setup ? from : new Setup(from);
  const { policy, proposals } = options;
  const grade = createGrader(
    options,
    setup.model.vocabularies.flatMap(({ renamedRules }) => renamedRules),
  );

  async function examine(read: ReadResult, address: Address, as?: DocumentKind): Promise<Examined> {
    const examined = await check(read, address, as);
    const safe = examined.report.findings.flatMap(({ fix }) => (fix?.safe ? fix : []));
    // In JSON of another kind, the names mean something else.
    if (safe.length > 0 && !showsThing(address.file, read)) for (const fix of safe) fix.safe = false;
    return examined;
  }

  async function check(
    { document, text, findings: read }: ReadResult,
    { file }: Address,
    as?: DocumentKind,
  ): Promise<Examined> {
    const examined: Examined = {
      report: { file, kind: "td", valid: false, findings: read },
      texts: new Map<string | undefined, string>().set(undefined, text),
      origins: new Map(),
    };
    if (!document) return examined;
    examined.thing = { value: document.value, locate: (fault) => locateFault(document, fault) };
    const checked = await checkDocument(setup, document, policy, as);
    if (proposals && checked.faults.some(({ fault }) => mayBeAllowed(fault)) && !as)
      await nameProposals(document, checked, proposals, policy);
    const located = locateAll(checked, document, examined);
    const graded = [...read, ...checked.findings, ...located].filter(grade);
    examined.report = { file, kind: checked.kind, valid: !hasErrors(graded), findings: arrange(graded, setup.limits) };
    return examined;
  }

  return {
    setup,
    ruleSources: { model: setup.model, policy: policy?.help },
    grade,
    examine,
    forGraph: (stated) =>
      createCoreValidator(setup, {
        ...options,
        policy: policy && ((own, subject) => policy(own, { ...subject, stated })),
      }),
    validate: async (source, address = UNNAMED) =>
      (await examine(readDocument(source, address, setup.limits), address)).report,
  };
}

const YIELDING = ["term-misplaced", "target-unusable"];

function locateAll({ faults, kind }: Checked, own: JsonDocument, { texts, origins }: Examined): Finding[] {
  const findings: Finding[] = [];
  let errors: Set<string> | undefined;
  for (const { document, fault } of faults) {
    // An error about a member says more than the remark that it is out of place or of no use.
    if (YIELDING.includes(fault.rule) && (errors ??= errorPointers(faults)).has(fault.pointer)) continue;
    const file = document === own ? undefined : document.address.file;
    const finding = locateFault(document, file ? { ...fault, file } : fault);
    if (file !== undefined) texts.set(file, document.text);
    if (fault.origin) origins.set(finding, fault.origin);
    findings.push(finding);
  }
  // What a model imports twice has its faults twice.
  return kind === "tm" ? unique(findings, ({ file, pointer, message }) => `${file} ${pointer} ${message}`) : findings;
}

function errorPointers(faults: Checked["faults"]): Set<string> {
  return new Set(faults.filter(({ fault }) => fault.severity === "error").map(({ fault }) => fault.pointer));
}
