import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Parser } from "n3";
import { describe, expect, test } from "vitest";
import { compile, expand } from "#src/index.js";
import { folderWith, wotc } from "../../support/cli.js";
import { FIELDBUS, onBus } from "../../support/inputs/fieldbus.js";
import { TD_CONTEXT } from "../../support/inputs/things.js";
import { ontology } from "../../support/inputs/turtle.js";
import { schemaJudge, shapesJudge } from "../../support/judging/judges.js";

const FOLDER = "https://binding.example/bus/";
const NAMES = ["context.jsonld", "index.html", "ontology.ttl", "schema.json", "shapes.ttl"];
const { files, findings } = await compile({ files: [FIELDBUS], publish: FOLDER });
const published = (name) => files[`publish/ex/${name}`];

describe("a published binding", () => {
  test("is five files, and changes no other", async () => {
    const plain = (await compile({ files: [FIELDBUS] })).files;
    expect(findings).toEqual([]);
    expect(
      Object.keys(files)
        .filter((path) => files[path] !== plain[path])
        .sort(),
    ).toEqual(NAMES.map((name) => `publish/ex/${name}`));
  });

  test.each(NAMES)("shows its version in %s, and no IRI of ours", (name) => {
    expect(published(name)).toContain("2026-03-01");
    expect(published(name)).not.toContain("urn:wot-compiler");
  });

  test("has a page that links to the other four, and needs no further file", () => {
    const links = [...published("index.html").matchAll(/(?:href|src)="(?!https?:|#|data:)([^"]*)"/g)].map(
      ([, target]) => target,
    );
    expect([...new Set(links)].sort()).toEqual(NAMES.filter((name) => name !== "index.html"));
  });

  test("has a context with each term, and an ontology in the standard vocabularies", () => {
    const quads = new Parser().parse(published("ontology.ttl"));
    const context = JSON.parse(published("context.jsonld"))["@context"];
    for (const term of ["slot", "interval", "mode", "width", "step", "factor"]) {
      expect(context).toHaveProperty([`ex:${term}`]);
      expect(quads.map(({ subject }) => subject.value)).toContain(`https://binding.example/ns#${term}`);
    }
    expect(
      quads.map(({ predicate }) => predicate.value).filter((iri) => !/^http:\/\/(www\.w3\.org|purl\.org)\//.test(iri)),
    ).toEqual([]);
  });

  test("has a schema that judges models too, and nothing but its own terms", () => {
    const accepts = (document) => schemaJudge(published("schema.json"))(document).length === 0;
    const model = (form) => ({ "@type": "tm:ThingModel", properties: { p: { forms: [form] } } });
    expect(JSON.parse(published("schema.json")).$id).toBe(`${FOLDER}schema.json`);
    expect(
      [{ "ex:slot": "{{SLOT}}" }, { href: "bus://plc/{{N}}" }, { "ex:slot": 300 }].map(model).map(accepts),
    ).toEqual([true, true, false]);
    expect(accepts({ ...onBus({ href: "https://lamp.example/", contentType: 5 }), title: 5 })).toBe(true);
  });
});

test("a binding with no version gets a warning", async () => {
  const built = await compile({
    files: [ontology("ex:slot rdfs:domain hctl:Form ; rdfs:range xsd:integer .")],
    publish: FOLDER,
  });
  expect(built.findings).toMatchObject([{ rule: "ontology-publish", severity: "warning" }]);
});

test.each(["bus", "ftp://binding.example/", `${FOLDER}?x`])("%s is no URL to publish at", async (publish) => {
  await expect(compile({ files: [FIELDBUS], publish })).rejects.toThrow("takes the URL of a folder");
});

test("the flag and the project file say the same", () => {
  const project = JSON.stringify({ files: ["ex.ttl"], out: "a", publish: FOLDER });
  const cwd = folderWith({ "ex.ttl": FIELDBUS.content, "wotc.json": project });
  expect(wotc(["build"], { cwd }).status).toBe(0);
  expect(wotc(["build", "ex.ttl", "--out", "b", "--publish", FOLDER], { cwd }).status).toBe(0);
  for (const out of ["a", "b"])
    expect(readFileSync(join(cwd, out, "publish/ex/schema.json"), "utf8")).toBe(published("schema.json"));
  expect(existsSync(join(cwd, "a/coverage.md"))).toBe(true);
});

test("model-shapes take a Thing Model and find its faults, where shapes refuse it", async () => {
  const inFolder = (folder) =>
    shapesJudge(
      Object.fromEntries(
        Object.entries(files)
          .filter(([path]) => path.startsWith(`${folder}/`))
          .map(([path, text]) => [`shapes/${path}`, text]),
      ),
    );
  const passes = async (folder, members) => {
    const { quads } = await expand({ "@context": TD_CONTEXT, "@type": "tm:ThingModel", title: "Valve", ...members });
    return (await inFolder(folder)(quads)).length === 0;
  };
  const property = (maximum) => ({ properties: { p: { type: "number", maximum } } });
  expect(await passes("shapes", {})).toBe(false);
  expect(
    await Promise.all([{}, property("{{MOST}}"), property("ten")].map((members) => passes("model-shapes", members))),
  ).toEqual([true, true, false]);
});
