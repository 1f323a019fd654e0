import { checkGraphOptions, expandRead, idOf, labelOf, type Identity } from "../../api/expand.js";
import { placeOf } from "../../base/findings/finding.js";
import { terminalJson, terminalText } from "../../base/text/escape.js";
import type { Input } from "../../io/documents/stream.js";
import { openInput, toEntry } from "../../io/documents/open-input.js";
import { loadSetup } from "../../io/load-setup.js";
import { addToSummary, emptySummary } from "../../report/format.js";
import { textFormat } from "../../report/text.js";
import { createWriter, nQuadsOf, quadsOf } from "../../things/rdf/expand/write.js";
import type { Handler, Job } from "./job.js";

type Identified = Input & { identity?: Identity };

export async function expandHandler(job: Job & { command: "expand" }): Promise<Handler> {
  const { options, format, color, eachLine } = job;
  // In these, each document reaches the store by itself, so a later version can take the place of an earlier one.
  const replaces = eachLine === true || format === "sparql";
  checkGraphOptions(options);
  const setup = await loadSetup(options);
  const [writer, notices] = [createWriter(format, setup.model), textFormat(color, "document")];
  /** How often each content and each id was seen, by 48 bits of its hash: a small number per document. */
  const seen = new Map<number, number>();
  const count = (label: string): number => {
    const key = parseInt(label.slice(0, 12), 16);
    const before = seen.get(key) ?? 0;
    seen.set(key, before + 1);
    return before;
  };
  /** What `prepare` has parsed. An input that goes to another thread arrives there as a copy, and is parsed there. */
  const parsed = new WeakMap<Input, ReturnType<typeof openInput>>();

  return {
    ...writer,
    tail: () => writer.tail,
    prepare(input: Identified) {
      const opened = openInput(input, setup.limits);
      parsed.set(input, opened);
      const value = opened?.read.document?.value ?? null;
      const [label, id] = [labelOf(value), idOf(value)];
      const copies = eachLine ? 0 : count(label);
      input.identity = {
        label: copies > 0 ? `${label}c${copies}` : label,
        isRepeat: typeof id === "string" && count(labelOf([id])) > 0,
        replaces,
      };
    },
    async handle(batch: Identified[]) {
      const outcome = { texts: [] as string[], notes: "", summary: emptySummary() };
      for (const input of batch) {
        const opened = parsed.get(input) ?? openInput(input, setup.limits);
        // Its findings are about to be moved to the lines of the file, which must not happen twice.
        parsed.delete(input);
        if (!opened) continue;
        const { graph, findings } = await expandRead(setup, opened.read, options, input.identity ?? { label: "" });
        const report = { file: input.file, kind: "td", valid: graph !== undefined, findings } as const;
        const entry = toEntry(
          input,
          { report, texts: new Map([[undefined, opened.read.text]]), origins: new Map() },
          (finding) => finding,
        );
        addToSummary(outcome.summary, entry.report);
        const hasTriples = graph?.nodes.some(({ edges }) => edges.size > 0) ?? false;
        const text =
          graph && hasTriples ? (format === "nquads" ? nQuadsOf(graph) : writer.document(quadsOf(graph))) : "";
        if (eachLine) {
          const { file, line, valid, findings: all } = entry.report;
          const rdf = text && writer.head + text + writer.tail;
          outcome.texts.push(`${terminalJson({ file, line, valid, findings: all, graph: graph?.name, rdf })}\n`);
          continue;
        }
        outcome.notes += notices.document(entry);
        if (!graph)
          outcome.notes += `${terminalText(placeOf(entry.report))}: left out of the RDF, because of the error above.\n\n`;
        if (text !== "") outcome.texts.push(text);
      }
      return outcome;
    },
  };
}
