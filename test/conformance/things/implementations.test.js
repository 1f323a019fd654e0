/** Our implementation report against the results that the W3C has recorded. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { assertions, implementationReport } from "#src/index.js";
import { readAssertionList, readManualAnswers } from "#src/io/assertion-files.js";
import { shared } from "../../support/shared.js";

const testing = (...path) => shared("w3c/testing", ...path);
const list = testing("template.csv");
const manual = new Set(readAssertionList(testing("manual.csv")));
const report = await implementationReport(testing("implementations"), { list });

/** Each kind of difference, with who is right: the ids, our status and theirs. */
const KINDS = {
  "We are: their tester passes a term that no document has": [
    /dataResponse|^td-additionalExpectedResponse-contentType|--AdditionalExpectedResponse$|description(--DataSchema)?$/,
    "not-impl pass",
  ],
  "We are: their tester passes what is never used, since nothing breaks it": [
    /td10-namespace|map-of-namespaces|language-tag|languages-consistent|integer-type|^tm-placeholder-/,
    "not-impl pass",
  ],
  "We are: their tester misses a use in the Thing's own uriVariables": [/enum|^td-uriVariables-/, "pass not-impl"],
  "We are: their tester misses the terms of an OAuth2 scheme with the client flow": [/--OAuth2Sec/, "pass not-impl"],
  "We are: the draft's tm:required leaves interactions optional without tm:optional": [/^tm-tmOptional$/, "fail pass"],
  "Either: we count no use that has a warning, and every target drops the path of this base": [
    /-base--/,
    "not-impl pass",
  ],
  "We are: no document shows how a generator avoids collisions": [/name-collision/, "null (pass|not-impl)"],
  "We are: this TD has no tm:ThingModel, and their tester fails it for lacking affordances": [/-type$/, "pass fail"],
};

function differencesOf(name) {
  const recorded = new Map(
    readManualAnswers(testing("results", `${name}.csv`)).answers.map(({ id, status }) => [id, status]),
  );
  const column = report.implementations.indexOf(name);
  const compared = report.rows
    .filter(({ id }) => recorded.has(id) && !manual.has(id))
    .map(({ results }) => results[column]);
  const differing = compared.filter(({ id, status }) => status !== recorded.get(id));
  return { compared, differing: differing.map(({ id, status }) => ({ id, both: `${status} ${recorded.get(id)}` })) };
}

test.each(["Ditto", "WebThings", "editdor", "node-wot"])("at least 95% of the results for %s agree", (name) => {
  const { compared, differing } = differencesOf(name);
  expect(compared.length).toBeGreaterThan(370);
  expect(differing.length / compared.length).toBeLessThanOrEqual(0.05);
});

test("each difference is of a named kind, and each kind occurs", () => {
  const kindOf = ({ id, both }) =>
    Object.keys(KINDS).find((kind) => KINDS[kind][0].test(id) && new RegExp(`^${KINDS[kind][1]}$`).test(both));
  const kinds = report.implementations.flatMap((name) =>
    differencesOf(name).differing.map((each) => kindOf(each) ?? `${name} ${each.id}: ${each.both}`),
  );
  expect(new Set(kinds)).toEqual(new Set(Object.keys(KINDS)));
});

test("we know the editors' list, and each pass names a line that its file has", async () => {
  const { results } = await assertions(testing("implementations/node-wot"));
  const known = new Set(results.map(({ id }) => id));
  expect(readAssertionList(list).filter((id) => !known.has(id))).toEqual([]);
  for (const { comment } of results.filter(({ status }) => status === "pass")) {
    const [, file, line] = /^(.*):(\d+)$/.exec(comment);
    expect(readFileSync(file, "utf8").split("\n")[line - 1], comment).toMatch(/["{]/);
  }
});
