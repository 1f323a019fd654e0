import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createValidator } from "#src/index.js";
import { readCorpus } from "../test/support/shared.js";
import { median } from "./measure.js";

const [WARM_UP, ROUNDS] = [8, 21];

const PREFIXES = `
  @prefix sh: <http://www.w3.org/ns/shacl#> .
  @prefix td: <https://www.w3.org/2019/wot/td#> .
  @prefix hctl: <https://www.w3.org/2019/wot/hypermedia#> .
  @prefix wotsec: <https://www.w3.org/2019/wot/security#> .
  @prefix wotc: <urn:wot-compiler:ns#> .
  @prefix site: <https://plant.example/policy#> .`;

const POLICIES = {
  "two shapes, as in the manual": `
    site:no-nosec sh:targetClass wotsec:SecurityScheme ; sh:not [ sh:class wotsec:NoSecurityScheme ] .
    site:has-support sh:targetClass td:Thing ; sh:property [ sh:path td:supportContact ; sh:minCount 1 ] .`,
  "three shapes, on every affordance and form": `
    site:title sh:targetClass td:Thing ; sh:property [ sh:path td:title ; sh:minLength 3 ; sh:maxLength 80 ] .
    site:names sh:targetClass td:InteractionAffordance ; sh:property [ sh:path td:name ; sh:pattern "^\\\\c+$" ] .
    site:no-ftp sh:targetClass hctl:Form ; sh:property [ sh:path hctl:hasTarget ; sh:not [ sh:pattern "^ftp:" ] ] .`,
  "one shape that most forms fail, on resolved security": `
    site:locked sh:targetClass hctl:Form ; sh:property [ sh:path wotc:open ; sh:hasValue false ] .`,
};

/** It asks the background about every unit and every Thing's type. */
const WITH_BACKGROUND = `
  site:unit sh:targetSubjectsOf wotc:unitIri ; sh:property [ sh:path wotc:unitIri ; sh:class site:Unit ] .
  site:kind sh:targetClass td:Thing ; sh:class site:Class0 .`;

/** 50,000 triples: a tree of 10,000 classes, and 20,000 units with a type and a label each. */
function background() {
  const numbers = (count) => Array.from({ length: count }, (_, number) => number + 1);
  const [label, subClassOf] = ["label", "subClassOf"].map((name) => `<http://www.w3.org/2000/01/rdf-schema#${name}>`);
  return [
    PREFIXES,
    ...numbers(10_000).map((number) => `site:Class${number} ${subClassOf} site:Class${number >> 2} .`),
    ...numbers(20_000).map((number) => `site:unit${number} a site:Unit ; ${label} "Unit ${number}" .`),
  ].join("\n");
}

/** The time of `validate` with each policy against none, on the TDs that the published schema accepts. */
export async function policies() {
  const texts = readCorpus()
    .filter(({ kind, publishedSchema }) => kind === "td" && publishedSchema === "accepts")
    .map(({ text }) => text);
  const rows = [{ name: "none", validator: await createValidator(), times: [] }];
  const folder = mkdtempSync(join(tmpdir(), "wotc-bench-"));
  try {
    for (const [name, shapes] of Object.entries(POLICIES)) {
      const file = join(folder, `${rows.length}.ttl`);
      writeFileSync(file, PREFIXES + shapes);
      rows.push({ name, validator: await createValidator({ shapes: [file] }), times: [] });
    }
    const validator = await createValidator({
      shapes: [{ file: "policy.ttl", content: PREFIXES + WITH_BACKGROUND }],
      background: [{ file: "background.ttl", content: background() }],
    });
    rows.push({ name: "two shapes, with a background of 50,000 triples", validator, times: [] });
  } finally {
    rmSync(folder, { recursive: true });
  }

  for (let round = -WARM_UP; round < ROUNDS; round++) {
    for (const row of rows) {
      const start = process.cpuUsage();
      row.findings = 0;
      for (const text of texts) row.findings += (await row.validator.validate(text)).findings.length;
      const { user, system } = process.cpuUsage(start);
      if (round >= 0) row.times.push((user + system) / 1000);
    }
  }

  console.log(`\n${texts.length} TDs with a policy, CPU time, median and quartiles of ${ROUNDS} rounds`);
  const figures = ({ times, findings }) => {
    const ratios = times.map((time, round) => time / rows[0].times[round]).sort((a, b) => a - b);
    return {
      ms: Math.round(median(times)),
      "times none": Number(median(ratios).toFixed(2)),
      quartiles: [1, 3].map((quarter) => ratios[(quarter * ROUNDS) >> 2].toFixed(2)).join(" to "),
      findings,
    };
  };
  console.table(Object.fromEntries(rows.map((row) => [row.name, figures(row)])));
}
