import { expect, test } from "vitest";
import { createValidator, expand } from "#src/index.js";
import { PREFIXES } from "../../support/inputs/policies.js";
import { shapesJudge } from "../../support/judging/judges.js";
import { readCorpus } from "../../support/shared.js";

const SHAPES = {
  "no-open-write": `sh:targetClass hctl:Form ; sh:not [ sh:property [ sh:path wotc:open ; sh:hasValue true ] ,
    [ sh:path hctl:hasOperationType ; sh:hasValue td:writeProperty ] ]`,
  subprotocol:
    "sh:targetClass td:EventAffordance ; sh:property [ sh:path ( td:hasForm hctl:forSubProtocol ) ; sh:minCount 1 ]",
  modes:
    'sh:targetClass jsonschema:DataSchema ; sh:property [ sh:path wotc:enumValue ; sh:datatype xsd:string ; sh:pattern "^[a-z]" ]',
  schemes: "sh:targetClass wotsec:SecurityScheme ; sh:not [ sh:class wotsec:BasicSecurityScheme ]",
  typed: "sh:targetClass td:ActionAffordance ; sh:property [ sh:path rdf:type ; sh:maxCount 2 ]",
  json: 'sh:targetClass hctl:Form ; sh:property [ sh:path hctl:forContentType ; sh:hasValue "application/json" ]',
};

test("shacl-engine gives our verdict on the stored graph of each real document", async () => {
  const flags = { defaults: true, types: true };
  const contents = Object.entries(SHAPES).map(([name, shape]) => [
    name,
    `${PREFIXES} @prefix jsonschema: <https://www.w3.org/2019/wot/json-schema#> .\n:${name} ${shape} .`,
  ]);
  const validator = await createValidator({ ...flags, shapes: contents.map(([file, content]) => ({ file, content })) });
  const judges = contents.map(([name, content]) => [name, shapesJudge({ "shapes/policy.ttl": content })]);
  const [broken, differing] = [new Map(), []];
  for (const { file, text, kind } of readCorpus()) {
    const { quads, valid } = await expand(text, { ...flags, resolve: true });
    if (!valid || kind !== "td") continue;
    const { findings } = await validator.validate(text);
    for (const [name, judge] of judges) {
      const isBroken = findings.some(({ rule }) => rule === name);
      if (isBroken) broken.set(name, (broken.get(name) ?? 0) + 1);
      if (isBroken !== (await judge(quads)).length > 0) differing.push(`${file} ${name}`);
    }
  }
  expect(differing).toEqual([]);
  expect(Object.keys(SHAPES).filter((name) => !(broken.get(name) > 5))).toEqual([]);
});
