/** The choice of rules for a document, beside running every rule. */
import { readDocument } from "#src/base/json/read-document.js";
import { isObject } from "#src/base/json/json.js";
import { RuleIndex } from "#src/things/rules/rule-index.js";
import { runRules } from "#src/things/rules/run.js";
import { loadContexts } from "#src/things/setup/load-contexts.js";
import { kindOf } from "#src/things/structure/document-kind.js";
import { walk } from "#src/things/structure/walk.js";
import { ruleIndexFor } from "#src/things/validate/rule-list.js";

/** Undefined for what is no JSON object. */
async function open(setup, source) {
  const { document } = readDocument(source, { file: "" }, setup.limits);
  if (!isObject(document?.value)) return undefined;
  const { spelling } = await loadContexts(setup, document.value, document.address);
  const kind = kindOf(setup.model, document.value, spelling);
  const structure = walk(setup.layouts(kind), spelling, document.value, setup.root, setup.limits.findings);
  structure.root.data["@type"] = [setup.root, ...structure.root.layout.typedAs];
  return { document, structure };
}

/** The faults of the rules that a document calls for, and those of all rules, with nothing kept from other documents. */
export async function calledAndAll(setup, source) {
  const { document, structure } = (await open(setup, source)) ?? {};
  if (!structure) return [[], []];
  const { layouts } = structure;
  const ruleIndex = ruleIndexFor(layouts);
  const { rules } = ruleIndex;
  const fresh = new RuleIndex(
    layouts,
    rules.map((rule) => ({ rule })),
    true,
  );
  const everyRule = {
    rules,
    hasChecks: true,
    callsFor: (subject) => fresh.callsFor(subject).map((picked) => picked ?? []),
  };
  return [ruleIndex, everyRule].map((each) => runRules(setup, structure, document, each));
}
