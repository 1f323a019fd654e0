import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { assertions, build, implementationReport, WotcError } from "#src/index.js";
import { regions } from "../../../support/build.js";
import { folderWith, wotc } from "../../../support/cli.js";
import { ndjson, TD_CONTEXT, thing, thingWithForms } from "../../../support/inputs/things.js";
import { ontology } from "../../../support/inputs/turtle.js";

const text = (file, content) => ({
  file,
  content: typeof content === "string" ? content : JSON.stringify(content, null, 2),
});
const acting = (more) => thing({ actions: { go: { forms: [{ href: "https://a.example/go" }], ...more } } });
const model = (more) => ({ "@context": TD_CONTEXT, "@type": "tm:ThingModel", title: "M", ...more });
const list = (...ids) => text("list.csv", `"ID"\n${ids.join("\n")}\n`);

async function resultsOf(documents, options) {
  const { results } = await assertions(
    documents.map((each, place) => text(`${place}.json`, each)),
    options,
  );
  return Object.fromEntries(results.map((result) => [result.id, result]));
}

describe("an assertion", () => {
  const IDEMPOTENT = ["td-vocab-idempotent--ActionAffordance", "td-action-names_idempotent"];

  test.each([
    ["is not implemented if only a default gives its term", [acting()], IDEMPOTENT, "not-impl"],
    ["passes where its term is used", [acting(), acting({ idempotent: false })], IDEMPOTENT, "pass"],
    [
      "fails if one document of several breaks it",
      [acting({ idempotent: true }), acting({ idempotent: "yes" })],
      [...IDEMPOTENT, "td-boolean-type", "td-action-names", "td-processor"],
      "fail",
    ],
    ["is untouched by another term's error", [acting({ idempotent: true, safe: 1 })], IDEMPOTENT, "pass"],
    ["fails for a missing term", [thing({ security: undefined })], ["td-security-mandatory"], "fail"],
    [
      "is not met by a value with a warning",
      [acting({ input: { type: "integer", default: "one" } })],
      ["td-vocab-default--DataSchema"],
      "not-impl",
    ],
    [
      "is not met by a document with a note on it",
      [thing({ created: "2026-03-01T10:30:00+01:00" })],
      ["td-datetime-recommended-type"],
      "not-impl",
    ],
    [
      "passes where a condition applies",
      [
        thing({
          securityDefinitions: { o: { scheme: "oauth2", flow: "client", token: "https://a.example/" } },
          security: "o",
        }),
      ],
      ["td-security-oauth2-client-flow", "td-vocab-scheme--SecurityScheme_oauth2", "td-vocab-scheme--SecurityScheme"],
      "pass",
    ],
    [
      "passes where a rule in code says so",
      [acting({ uriVariables: { n: {} }, forms: [{ href: "https://a.example/{n}" }] })],
      ["td-uriVariables-names", "td-context"],
      "pass",
    ],
    ["on behaviour is left open", [thing()], ["client-data-schema", "td-security-no-secrets"], "null"],
    [
      "on descriptions is not met by a model",
      [model({ actions: { go: { idempotent: true } } })],
      IDEMPOTENT,
      "not-impl",
    ],
    [
      "on models is met by one",
      [model({ "tm:optional": ["/properties/p"], properties: { p: { type: "number", maximum: "{{MOST}}" } } })],
      ["tm-identification", "tm-tmOptional-resolver", "tm-placeholder", "tm-placeholder-retyping"],
      "pass",
    ],
    ["on models fails for a faulty one", [model({ title: 5 })], ["tm-td-generation-inconsistencies"], "fail"],
  ])("%s", async (_, documents, ids, status) => {
    const results = await resultsOf(documents);
    expect(ids.map((id) => `${id} ${results[id].status}`)).toEqual(ids.map((id) => `${id} ${status}`));
  });

  test("has the file and the line that show it, also in a stream", async () => {
    const stream = text("all.ndjson", ndjson([thing(), acting({ idempotent: true }), acting({ safe: 1 })]));
    const { results } = await assertions(stream, { list: list(IDEMPOTENT[0], "td-action-names_safe") });
    expect(results.map(({ comment }) => comment)).toEqual([
      "all.ndjson:2",
      expect.stringMatching(/^all.ndjson:3: "safe"/),
    ]);
  });

  test("passes with the sub-assertions that the list has, and only with all", async () => {
    const parent = async (...parts) =>
      (await resultsOf([acting({ safe: true })], { list: list("td-action-names", ...parts) }))["td-action-names"]
        .status;
    expect(await parent("td-action-names_safe")).toBe("pass");
    expect(await parent("td-action-names_safe", "td-action-names_input")).toBe("not-impl");
  });

  test("of a new binding needs no code", async () => {
    const vocab = [
      ontology(`ex: a owl:Ontology . ex:lane rdfs:domain hctl:Form ; rdfs:range xsd:integer .
        ex:mode rdfs:domain hctl:Form ; rdfs:range [ owl:oneOf ( "fast" "slow" ) ] .
        hctl:Form wotc:meets [ wotc:assertion "ex-mode_{value}" ; wotc:at ex:mode ] .`),
    ];
    const results = await resultsOf([thingWithForms({ ex: "https://binding.example/ns#" }, { "ex:mode": "fast" })], {
      vocab,
    });
    const ids = ["ex-vocab-mode--Form", "ex-vocab-lane--Form", "ex-mode_fast", "ex-mode_slow", "ex-mode"];
    expect(ids.map((id) => results[id].status)).toEqual(["pass", "not-impl", "pass", "not-impl", "not-impl"]);
  });

  test("has the id that a proposal gives it", async () => {
    const draft = {
      "@context": "https://www.w3.org/ns/wot-next/td",
      securityDefinitions: { a: { scheme: "auto" } },
      security: "a",
    };
    const results = await resultsOf([thing(draft)], { with: ["td-2.0"] });
    expect([results["td-security-vuln-auto"].status, results["sec-vuln-auto"]]).toEqual(["pass", undefined]);
  });
});

describe("an implementer's answers", () => {
  const ids = ["td-action-names_safe", "td-action-names_input", "td-action-names_forms", "client-data-schema"];

  test("merge by weight, from a file as people keep it", async () => {
    const rows = [
      '"ID", "Status", "Comment"',
      `"${ids[0]}", "pass", ,`,
      `${ids[1]},Pass`,
      "ID,Status",
      `${ids[2]},fail,"a, b"`,
    ];
    const manual = text("own.csv", `\ufeff${[...rows, `${ids[3]},TODO`, "elsewhere,pass"].join("\r\n")}`);
    const { results, findings } = await assertions(text("a.json", acting({ safe: 1 })), { list: list(...ids), manual });
    expect(results.map(({ status }) => status)).toEqual(["fail", "pass", "fail", "null"]);
    expect(results[2].comment).toBe("own.csv:5: a, b");
    expect(findings.map(({ file, line }) => `${file}:${line}`).slice(1)).toEqual(["own.csv:6", "own.csv:7"]);
  });

  test.each(["Name,Status\na,pass", 'ID,Status\n"open,pass\n', ""])(
    "are refused if they are no such table: %j",
    async (content) => {
      await expect(assertions(text("a.json", thing()), { manual: text("own.csv", content) })).rejects.toThrow(
        WotcError,
      );
    },
  );

  test("stay text in a spreadsheet", async () => {
    const { csv } = await assertions(text('=cmd"x.json', thing()), { list: list("td-context", "@SUM(1)") });
    expect(csv).toBe(`"ID","Status","Comment"\n"td-context","pass","'=cmd""x.json:2"\n"'@SUM(1)","null",""\n`);
  });
});

describe("the whole table", () => {
  const project = () =>
    folderWith({
      "all/<one>/a.json": acting({ safe: true }),
      "all/two/deep/b.json": acting({ safe: true, idempotent: true }),
      "all/three/three.csv": "ID,Status\ntd-action-names_safe,fail\n",
      "list.csv": "ID\ntd-action-names_safe\ntd-action-names_idempotent\n",
      "report.html": regions("implementation-report", "implementation-report/at-risk", "wotsec"),
    });

  test("counts the passes, and names what is at risk", async () => {
    const folder = project();
    const { csv, valid } = await implementationReport(join(folder, "all"), { list: join(folder, "list.csv") });
    expect([valid, ...csv.replaceAll('"', "").split("\n")]).toEqual([
      false,
      "ID,Pass,Fail,At risk,<one>,three,two",
      "td-action-names_safe,2,1,no,pass,fail,pass",
      "td-action-names_idempotent,1,0,yes,not-impl,not-impl,pass",
      "",
    ]);
  });

  test("shares a document with the regions of a build", async () => {
    const folder = project();
    const inject = [join(folder, "report.html")];
    await implementationReport(join(folder, "all"), { list: join(folder, "list.csv"), inject });
    expect((await build({ out: join(folder, "out"), inject })).valid).toBe(true);
    const html = readFileSync(inject[0], "utf8");
    for (const part of ["&lt;one&gt;, two", "_idempotent</code>: only two", "BearerSecurityScheme"])
      expect(html).toContain(part);
  });

  test.each([
    [["all/two"], 0, /\d+ pass, 0 fail/],
    [["all/two", "--manual", "all/three/three.csv"], 1, /2 fail/],
    [["--implementations", "all", "--format", "html"], 1, /3 implementations/],
    [["missing"], 2, /Can't read missing/],
    [["all/three"], 2, /no Thing Description/],
    [["all/two", "--format", "html"], 2, /--implementations/],
  ])("wotc assertions %j ends with %i", { tags: ["slow"] }, (args, status, message) => {
    expect(wotc(["assertions", ...args], { cwd: project() })).toMatchObject({
      status,
      stderr: expect.stringMatching(message),
    });
  });
});
