import { WotcError } from "../../base/findings/errors.js";
import { findingAt, hasErrors, type Finding } from "../../base/findings/finding.js";
import { isObject, type Json, type JsonObject } from "../../base/json/json.js";
import type { ModelIndex } from "../../compiler/model/model-index.js";
import type { Member } from "../../compiler/model/model.js";
import { JsonLdError } from "../../things/setup/to-graph.js";
import { checkExample } from "../../things/validate/check-example.js";
import { createCoreValidator, type CoreValidator } from "../../things/validate/validator.js";
import type { Table } from "../tables/rows.js";
import { sampleInstance } from "./sample.js";

/** An instance in which the validator found no error. */
export interface Example {
  value: Json;
  /** Made up from the model, since the sources give none. */
  generated: boolean;
}

/** The faults of one instance of a class. */
type CheckExample = (classIri: string, instance: Json) => Promise<Pick<Finding, "severity" | "message" | "pointer">[]>;

/** How many of a table's terms a generated example shows, and how many are tried for that. */
const TERMS_SHOWN = 4;
const TERMS_TRIED = 8;

interface FoundExamples {
  examples: Map<Table, Example[]>;
  findings: Finding[];
}

/** The valid examples of every table, and a warning for each fault in one that the sources give. */
export async function findExamples(index: ModelIndex, tables: readonly Table[]): Promise<FoundExamples> {
  try {
    return await checkedExamples(index, tables);
  } catch (error) {
    const at = index.model.vocabularies.at(-1)?.at;
    if (!at || !(error instanceof WotcError || error instanceof JsonLdError)) throw error;
    const message = `The pages have no examples, since the validator can't use the generated context. ${error.message}`;
    return { examples: new Map(), findings: [findingAt(at, "warning", "examples-unchecked", message)] };
  }
}

async function checkedExamples(index: ModelIndex, tables: readonly Table[]): Promise<FoundExamples> {
  const { model } = index;
  const check = checkerOf(index);
  const findings: Finding[] = [];
  const given = new Map<string, Json[]>();
  for (const { iri, name, at, examples } of model.classes) {
    const valid: Json[] = [];
    for (const example of examples) {
      const errors = (await check(iri, example)).filter(({ severity }) => severity === "error");
      if (errors.length === 0) valid.push(example);
      for (const { pointer, message } of errors) {
        const text = `An example of ${name} is not valid${pointer && ` at ${pointer}`}, and is left out of its page. ${message}`;
        findings.push(findingAt(at, "warning", "invalid-example", text));
      }
    }
    given.set(iri, valid);
  }

  const examples = new Map<Table, Example[]>();
  for (const table of tables) {
    const valid = given.get(table.definition.iri) ?? [];
    const isGiven = valid.length > 0 && table.definition.vocabulary === table.vocabulary;
    const values = isGiven ? valid : await generate(index, table, valid.find(isObject) ?? {}, check);
    examples.set(
      table,
      values.map((value) => ({ value, generated: !isGiven })),
    );
  }
  return { examples, findings };
}

function checkerOf(index: ModelIndex): CheckExample {
  const { model } = index;
  let validator: CoreValidator | undefined;
  return async (iri, instance) => {
    // The validator wants a root, but checks an example as an instance of its own class, so any will do.
    validator ??= createCoreValidator({ model: { ...model, root: model.root ?? iri } });
    if (iri === model.root && isObject(instance)) return (await validator.validate(instance)).findings;
    return checkExample(validator.setup, iri, instance);
  };
}

/** Adds the table's terms one by one, and keeps each with which the instance stays valid. */
async function generate(index: ModelIndex, table: Table, base: JsonObject, check: CheckExample): Promise<Json[]> {
  const { iri, vocabulary, individuals } = table.definition;
  if (individuals) return [];
  const own = [...table.rows, ...table.narrowed].map(({ member }) => member);
  const isAddition = vocabulary !== table.vocabulary;
  const candidates = (own.length > 0 || isAddition ? own : index.members(iri)).filter(isWorthShowing);

  const kept: Member[] = [];
  let best = isAddition ? undefined : await validOrNot(sampleInstance(index, iri, base, []));
  for (const member of candidates.slice(0, TERMS_TRIED)) {
    if (kept.length === TERMS_SHOWN) break;
    const instance = await validOrNot(sampleInstance(index, iri, base, [...kept, member]));
    if (!instance) continue;
    kept.push(member);
    best = instance;
  }
  return best && Object.keys(best).length > 0 ? [best] : [];

  async function validOrNot(instance: JsonObject): Promise<JsonObject | undefined> {
    return hasErrors(await check(iri, instance)) ? undefined : instance;
  }
}

/** Examples are checked as parts of a description, which has none of the terms of models. */
function isWorthShowing({ assignment, deprecated, only, origin }: Member): boolean {
  return assignment !== "forbidden" && !deprecated && only !== "tm" && origin !== "borrowed";
}
