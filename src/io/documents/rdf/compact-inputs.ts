import { findingAt, hasErrors, rangeAt, type Finding } from "../../../base/findings/finding.js";
import type { JsonObject } from "../../../base/json/json.js";
import { noThing, readThings } from "../../../things/rdf/compact/read-things.js";
import type { Setup } from "../../../things/setup/setup.js";
import { findingsOnCompacted } from "../../../things/validate/check-foreign.js";
import type { Input } from "../stream.js";

/** What one input came to. */
export interface Compacted {
  /** With a stand-in for each integer that a double would change. */
  documents: JsonObject[];
  findings: Finding[];
}

/** The documents of a file that `rdfInputs` has cut, as they come. Findings have the lines of the file. */
export async function* compactInputs(
  setup: Setup,
  inputs: AsyncIterable<Input>,
  onThing?: () => void,
): AsyncGenerator<Compacted> {
  let [name, isEmpty] = ["", true];
  for await (const { file, content, start, problem, advice } of inputs) {
    const result: Compacted = { documents: [], findings: [] };
    if (problem) result.findings.push(findingAt({ file, line: 1, column: 1 }, "error", problem.rule, problem.message));
    else {
      const { things, findings } = await readThings(setup, { file, content }, { isPart: start !== undefined, advice });
      result.findings = findings;
      for (const thing of things) {
        onThing?.();
        findings.push(...(await findingsOnCompacted(setup, thing)));
        if (thing.document) result.documents.push(thing.document);
      }
    }
    const down = (start?.line ?? 1) - 1;
    for (const finding of down > 0 ? result.findings : [])
      Object.assign(finding, rangeAt({ line: finding.line + down, column: finding.column }));
    [name, isEmpty] = [file, isEmpty && result.documents.length === 0 && !hasErrors(result.findings)];
    yield result;
  }
  if (isEmpty) yield { documents: [], findings: [noThing(name)] };
}
