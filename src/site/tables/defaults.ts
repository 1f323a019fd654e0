/** A binding's defaults, by the operation that they are for. */
import { groupBy, unique } from "../../base/collections.js";
import { listedIn, type ModelIndex } from "../../compiler/model/model-index.js";
import { code, markup, type Html } from "../html/markup.js";
import { exceptionHtml } from "./row-view.js";
import type { Table } from "./rows.js";

export interface OperationView {
  operation: string;
  /** Each is a member as JSON writes it. */
  defaults: Html[];
}

/** One entry for each operation that has a default in the vocabulary's tables, in the order of the list of operations. */
export function operationViews(index: ModelIndex, tables: readonly Table[]): OperationView[] {
  const cases = tables
    .filter(({ definition }) => index.ancestors(definition.iri).some(({ takesBindings }) => takesBindings))
    .flatMap(({ rows, narrowed }) => [...rows, ...narrowed])
    .flatMap(({ member }) =>
      member.defaults.flatMap((entry) => {
        const { when, value, onHolder } = entry;
        const selector = when?.kind === "value" && !onHolder ? index.member(member.owner, when.member) : undefined;
        // The operation is the term that all protocols share and whose values are named.
        const isOperation =
          selector?.types.some(({ kind }) => kind === "named") && index.vocabulary(selector.vocabulary)?.unprefixed;
        if (when?.kind !== "value" || !selector || !isOperation || value === undefined) return [];
        const html = markup`${code(`${JSON.stringify(member.name)}: ${JSON.stringify(value)}`)}${exceptionHtml(entry)}`;
        const operations = listedIn(selector.types);
        return when.values.map((operation) => ({
          operation: String(operation),
          rank: operations.indexOf(operation),
          html,
        }));
      }),
    );
  const sorted = cases.toSorted((a, b) => a.rank - b.rank);
  return [...groupBy(sorted, ({ operation }) => operation)].map(([operation, group]) => ({
    operation,
    defaults: unique(
      group.map(({ html }) => html),
      String,
    ),
  }));
}
