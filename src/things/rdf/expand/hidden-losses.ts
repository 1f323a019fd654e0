import type { Fault } from "../../../base/findings/finding.js";
import type { Json } from "../../../base/json/json.js";
import { joinPointer } from "../../../base/json/pointer.js";
import { quote } from "../../../base/text/wording.js";
import { inPlace, MOST_RUNS } from "../../setup/jsonld-refusals.js";
import type { Setup } from "../../setup/setup.js";
import { expandWith, JsonLdError } from "../../setup/to-graph.js";
import type { Structure } from "../../structure/walk.js";
import { hintsOf } from "../compact/hints.js";
import { lossAt, type Losses } from "./losses.js";
import { dropUnwritable } from "./writable.js";

/**
 * Warnings for the losses that a member does not show, as under a `@base` that is no IRI. Each unknown member that has
 * no warning yet is expanded with nothing beside it.
 */
export async function findHiddenLosses(
  setup: Setup,
  { instances }: Structure,
  entries: readonly Json[],
  { faults, unplaced }: Losses,
  plain: boolean,
): Promise<Fault[]> {
  const [first] = unplaced;
  if (first === undefined) return [];
  const what = (name: string): string => `This leads to ${quote(name)}, of which RDF can make no triple`;
  const found: Fault[] = [];
  let runs = 0;
  for (const instance of instances) {
    for (const name of runs < MOST_RUNS ? instance.unknown : []) {
      const pointer = joinPointer(instance.pointer, name);
      if (runs >= MOST_RUNS || faults.some((fault) => `${fault.pointer}/`.startsWith(`${pointer}/`))) continue;
      runs++;
      try {
        const alone = inPlace(instance, { [name]: instance.source[name] as Json });
        const { graph } = await expandWith(setup, alone, entries, () => [], plain);
        dropUnwritable(graph, hintsOf(setup.model).isLanguageTag, plain);
        // Blank nodes have other labels in each run.
        const lost = graph.dropped.find((each) => unplaced.includes(each) || each.startsWith("_:"));
        if (lost !== undefined) found.push(lossAt(pointer, what(lost), !plain, true));
      } catch (error) {
        if (!(error instanceof JsonLdError)) throw error;
      }
    }
  }
  return found.length + faults.length > 0 ? found : [lossAt("/@context", what(first), !plain)];
}
