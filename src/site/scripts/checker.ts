/** The check page's work on a document. It runs in a worker, or in the page where workers are forbidden. */
import { detailsOf } from "../../base/findings/details.js";
import { messageOf } from "../../base/findings/errors.js";
import type { Finding, Report } from "../../base/findings/finding.js";
import { limitSentence } from "../../base/findings/limits.js";
import { readDocument } from "../../base/json/read-document.js";
import { UNNAMED, type Loader } from "../../base/loader.js";
import type { Model } from "../../compiler/model/model.js";
import { completionsAt, type CompletionItem } from "../../things/assist/complete.js";
import { hoverAt, type Hover } from "../../things/assist/hover.js";
import { toQuads } from "../../things/jsonld/quads.js";
import { expandDocument } from "../../things/rdf/expand/expand.js";
import { createWriter } from "../../things/rdf/expand/write.js";
import { modelTermInDescription } from "../../things/rules/names/model-only.js";
import { mend } from "../../things/validate/mend.js";
import { reportSecurity } from "../../things/validate/security-report.js";
import type { SecurityRow } from "../../things/validate/security-table.js";
import { createCoreValidator } from "../../things/validate/validator.js";

export interface PageReport extends Report {
  /** The first ones, since thousands would make the page slow. */
  rows: SecurityRow[];
  rowCount: number;
}

export interface Checker {
  check(content: string | Uint8Array): Promise<PageReport>;
  /** The document as `expand` writes it, with comments on what it lacks. Without triples, `reason` says why. */
  turtle(text: string): Promise<{ turtle?: string; reason?: string }>;
  fix(text: string): Promise<{ text: string; refusal?: string }>;
  complete(text: string, offset: number): Promise<CompletionItem[]>;
  hover(text: string, offset: number): Promise<Hover | undefined>;
}

/** A worker first gets the model, and then calls. It answers each call with a result or an error. */
export interface Call {
  id: number;
  method: keyof Checker;
  parameters: unknown[];
}
export type CallResult = { id: number; result?: unknown; error?: string };

const MOST_ROWS = 200;

const NO_LOADER: Loader = {
  load: () => Promise.resolve({ ok: false, reason: "this page loads no other file" }),
  isMapped: () => false,
};

export function createChecker(model: Model): Checker {
  const validator = createCoreValidator({ model, loader: NO_LOADER });
  const { setup } = validator;
  return {
    async check(content) {
      const { rows, findings, ...report } = await reportSecurity(validator, content, UNNAMED);
      return { ...report, findings: findings.map(forPage), rows: rows.slice(0, MOST_ROWS), rowCount: rows.length };
    },
    async turtle(text) {
      const read = readDocument(text, UNNAMED, setup.limits);
      const expanded = read.document && (await expandDocument(setup, read.document, {}));
      const findings = (expanded ?? read).findings.map(forPage);
      if (!expanded?.nodes) return { reason: findings.find(({ severity }) => severity === "error")?.message };
      const writer = createWriter("turtle", model);
      const body = writer.document(toQuads(expanded.nodes, "b"));
      const declarations = writer.head.split("\n").filter((line) => body.includes(line.split(" ")[1] ?? "\0"));
      const remarks = findings.map(({ line, message }) => `# Line ${line}: ${message.replace(/[\r\n]/g, " ")}`);
      return { turtle: [...remarks, ...declarations, body].join("\n") };
    },
    async fix(original) {
      const { text, refusal } = await mend(validator, original, UNNAMED);
      return { text, refusal };
    },
    complete: (text, offset) => completionsAt(setup, text, offset, UNNAMED),
    hover: (text, offset) => hoverAt(setup, text, offset, UNNAMED),
  };
}

/** The page has no flags and no commands to point to. */
function forPage(finding: Finding): Finding {
  const { cause } = detailsOf(finding);
  if (cause?.code === "limit-passed") return { ...finding, message: limitSentence(cause) };
  if (cause?.code === "draft-context")
    return { ...finding, hint: `This page does not have that draft. For TD 1.1, write ${cause.latest}.` };
  if (finding.rule === modelTermInDescription.id)
    return { ...finding, hint: 'If this is a Thing Model, add "@type": "tm:ThingModel".' };
  return finding;
}

/** Answers the page's calls from inside a worker. */
export function serve(): void {
  let checker: Checker | undefined;
  addEventListener("message", async ({ data }: MessageEvent<Call | { model: Model }>) => {
    if ("model" in data) return void (checker = createChecker(data.model));
    const method = checker?.[data.method] as (...parameters: unknown[]) => Promise<unknown>;
    const answer = await method(...data.parameters).then(
      (result): CallResult => ({ id: data.id, result }),
      (error: unknown): CallResult => ({ id: data.id, error: messageOf(error) }),
    );
    postMessage(answer);
  });
}
