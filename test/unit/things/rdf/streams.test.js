/** @module-tag slow */
/** RDF that is past the limits as a whole, and is read one graph at a time. */
import { execSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { DEFAULT_LIMITS } from "#src/base/findings/limits.js";
import { compact } from "#src/index.js";
import { sortCommand } from "#src/io/documents/rdf/nquads-lines.js";
import { rdfInputs } from "#src/io/documents/rdf/split-graphs.js";
import { Dataset } from "#src/things/rdf/compact/dataset.js";
import { parseInto } from "#src/things/rdf/compact/parse.js";
import { sortedJson } from "../../../support/inputs/arbitrary.js";
import { folderWith, ROOT, wotc } from "../../../support/cli.js";
import { jsonLines, ndjson, thing } from "../../../support/inputs/things.js";

const TITLES = ['a "b" <urn:example:0> .', "温 \\", "# { | }", "  "];
const things = Array.from({ length: 40 }, (_, index) =>
  thing({ id: `urn:example:${index}`, title: TITLES[index % 4], ...(index === 30 && { security: "nobody" }) }),
);
const expanded = (documents, ...flags) => wotc(["expand", "-", ...flags], { input: ndjson(documents) }).stdout;
const FILES = {
  "a.nq": expanded(things, "--named-graphs"),
  "a.trig": expanded(things, "--named-graphs", "--format", "turtle"),
};
const lines = FILES["a.nq"].trimEnd().split("\n");
/** Each Thing fits, and neither file does. */
const SMALL = ["--limit", "size=600"];

async function cut(text, limits, chunkSize = Infinity) {
  const [bytes, chunks, inputs] = [Buffer.from(text), [], []];
  for (let from = 0; from < bytes.length; from += chunkSize) chunks.push(bytes.subarray(from, from + chunkSize));
  for await (const input of rdfInputs("a", chunks, { ...DEFAULT_LIMITS, ...limits })) inputs.push(input);
  return inputs.map((input) => ({ ...input, content: Buffer.from(input.content).toString() }));
}

describe.each(Object.keys(FILES))("%s", (name) => {
  test.each([{ size: 600 }, { values: 50 }])("compacts whole under the limits %j", async (limits) => {
    expect(await compact(FILES[name], { limits })).toEqual({ valid: true, documents: things, findings: [] });
    const flags = Object.entries(limits).flatMap(([limit, value]) => ["--limit", `${limit}=${value}`]);
    const { status, stdout } = wotc(["compact", "-", ...flags], { input: FILES[name] });
    expect([status, jsonLines(stdout)]).toEqual([0, things]);
  });

  test("has the same reports and places when it is cut", () => {
    const cwd = folderWith(FILES);
    const [whole, streamed] = [[], SMALL].map((flags) =>
      wotc(["validate", name, "--format", "json", ...flags], { cwd }),
    );
    expect(jsonLines(whole.stdout).map(({ valid }) => valid)).toEqual(things.map((_, index) => index !== 30));
    expect(streamed).toEqual(whole);
  });

  test("is cut in the same places however it arrives", async () => {
    const text = `\ufeff# A dump\r\n${FILES[name].replaceAll("\n", "\r\n").trimEnd()}`;
    const inputs = await cut(text, { size: 600 });
    expect(inputs).toHaveLength(things.length);
    expect(await cut(text, { size: 600 }, 7)).toEqual(inputs);
  });

  test("loses only the graph that has a syntax error", async () => {
    const text = FILES[name].replace('"nobody"', '"nobody" ?');
    const line = text.slice(0, text.indexOf('"nobody" ?')).split("\n").length;
    const { documents, findings } = await compact(text, { limits: { size: 600 } });
    expect(documents).toEqual(things.toSpliced(30, 1));
    expect(findings).toMatchObject([{ rule: "turtle-syntax", line }]);
  });
});

test("N-Quads are cut exactly when they are past the limit", async () => {
  const dataset = new Dataset("a", DEFAULT_LIMITS);
  parseInto(dataset, { file: "a", content: FILES["a.nq"] }, DEFAULT_LIMITS);
  const values = Math.ceil(dataset.size / 2);
  expect(await cut(FILES["a.nq"], { values })).toMatchObject([{ content: FILES["a.nq"] }]);
  expect(await cut(FILES["a.nq"], { values: values - 1 })).toHaveLength(things.length);
});

test("graphs are handed on before the input ends", async () => {
  let read = 0;
  function* chunks() {
    while (read < lines.length) yield Buffer.from(`${lines[read++]}\n`);
  }
  await rdfInputs("a", chunks(), { ...DEFAULT_LIMITS, size: 600 }).next();
  expect(read).toBeLessThan(lines.length / 2);
});

describe("a graph that comes back", () => {
  const inDefault = thing({ id: "urn:example:default", peer: { "@id": "urn:example:1" } });
  const all = [...lines, ...expanded([inDefault]).trimEnd().split("\n")];
  // Other writers have other habits of spacing.
  const respelt = (line, index) => [line, line.replace(/ \.$/, "."), `${line}\r`, `${line} # a note`][index % 4];
  const byPredicate = all.map(respelt).sort((a, b) => a.split(" ")[1].localeCompare(b.split(" ")[1]));
  const ORDERS = { "at once": byPredicate, "after the limits": [...all.slice(1), all[0]] };

  test("does no harm within the limits", async () => {
    expect((await compact(byPredicate.join("\n"))).documents).toHaveLength(things.length + 1);
  });

  test.each(Object.keys(ORDERS))("%s gets a command that mends the file", (order) => {
    const name = "my thing's=1.nq";
    const cwd = folderWith({ [name]: `${ORDERS[order].join("\n")}\n` });
    const refused = wotc(["compact", name, ...SMALL], { cwd });
    const { findings } = jsonLines(wotc(["validate", name, "--format", "json", ...SMALL], { cwd }).stdout).at(-1);
    const [command] = /LC_ALL=C awk .* > sorted\.nq/.exec(refused.stderr);
    expect([refused.status, findings]).toMatchObject([1, [{ message: expect.stringContaining(command) }]]);
    if (order === "after the limits") expect(findings[0].line).toBe(all.length);

    execSync(command, { cwd });
    expect(readFileSync(join(cwd, "sorted.nq"), "utf8").split("\n").sort()).toEqual(["", ...ORDERS[order]].sort());
    const { status, stdout } = wotc(["compact", "sorted.nq", ...SMALL], { cwd });
    expect([status, jsonLines(stdout).map(sortedJson).sort()]).toEqual([
      0,
      [...things, inDefault].map(sortedJson).sort(),
    ]);
  });

  test("gets the command that the manual shows", () => {
    expect(readFileSync(join(ROOT, "docs/limits.md"), "utf8")).toContain(sortCommand("things.nq"));
  });

  test.each([
    ["an escape", `${FILES["a.nq"]}<urn:a> <urn:b> <urn:c> <urn:example:\\u0030> .`],
    ["a prefix", `${FILES["a.trig"]}PREFIX e: <urn:example:>\nGRAPH e:0 { e:a e:b e:c }`],
  ])("is known under %s", async (_, text) => {
    const { findings } = await compact(text, { limits: { size: 600 } });
    expect(findings).toMatchObject([{ message: expect.stringContaining('"urn:example:0" comes back') }]);
  });
});

test("TriG is not cut inside a string, and is refused where its graphs can't be told apart", async () => {
  const note = '<urn:example:note> {\n<urn:a> <urn:b> """\n}\n<urn:example:0> {\n""", \'{\' . # }\n}\n';
  const limits = { size: 600 };
  expect(await compact(FILES["a.trig"] + note, { limits })).toEqual({ valid: true, documents: things, findings: [] });
  const { findings } = await compact(`${FILES["a.trig"]}<urn:a> {} <urn:example:0> {}`, { limits });
  expect(findings).toMatchObject([{ rule: "limit-exceeded", line: FILES["a.trig"].split("\n").length }]);
});

test("a graph that is too large by itself is refused, and the others are read", async () => {
  const large = `<urn:a> <urn:b> "${"x".repeat(100)}" <urn:example:large> .\n`.repeat(100);
  const text = FILES["a.nq"] + large + expanded([thing()], "--named-graphs");
  const { documents, findings } = await compact(text, { limits: { size: 600 } });
  expect(documents).toEqual([...things, thing()]);
  expect(findings).toMatchObject([{ rule: "limit-exceeded", line: lines.length + 1 }]);
});

test("one large default graph is refused, with the way to named ones", () => {
  const { status, stdout, stderr } = wotc(["compact", "-", ...SMALL], { input: expanded(things) });
  expect([status, stdout, stderr]).toEqual([1, "", expect.stringContaining("expand --named-graphs")]);
});

test("graphs without a Thing are left out, but not all of them in silence", () => {
  const others = Array.from({ length: 400 }, (_, index) => `<urn:a> <urn:b> "c" <urn:other:${index}> .\n`).join("");
  const cwd = folderWith({ "some.nq": others + FILES["a.nq"], "none.nq": others });
  const run = (...words) => wotc([...words, ...SMALL], { cwd });
  expect(jsonLines(run("validate", "some.nq", "--format", "json").stdout)).toHaveLength(things.length);
  expect(run("compact", "none.nq")).toMatchObject({ status: 1, stderr: expect.stringContaining("rdf-no-thing") });
  expect(run("validate", "none.nq")).toMatchObject({ status: 2, stderr: expect.stringContaining("no Thing") });
});
