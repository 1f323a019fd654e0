/** The browser's entry of the packed package, in Chromium. */
import { readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { expect, inject, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/chromium.js";
import { folderWith } from "../support/cli.js";
import { ontology } from "../support/inputs/turtle.js";
import { serve } from "../support/server.js";
import { readCorpus } from "../support/shared.js";
import { installed, run } from "./installed.js";

const { home } = inject("packed");
const TYPES = { ".js": "text/javascript", ".html": "text/html", ".css": "text/css" };

/** Serves a folder and opens its index. The page may ask no other server for anything. */
async function openFolder(folder) {
  const { url } = await serve((path) =>
    path === "/favicon.ico"
      ? {}
      : { body: readFileSync(join(folder, path)), headers: { "content-type": TYPES[extname(path)] ?? "font/ttf" } },
  );
  const [browser, problems] = [await launchChromium(), []];
  const page = await browser.newPage();
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("request", (request) => request.url().includes(url) || problems.push(request.url()));
  onTestFinished(async () => {
    await browser.close();
    expect(problems).toEqual([]);
  });
  await page.goto(`${url}/index.html`);
  return page;
}

/** Runs in Node and in the page, so it uses nothing from around it. It gives a text for each function and document. */
async function resultsOf({ documents, held, vocab, shapes }, wotc = globalThis.wotc) {
  const load = async (url) => held[url];
  const validators = [
    await wotc.createValidator({ load }),
    await wotc.createValidator({ load, vocab, shapes, with: ["inline-security"] }),
  ];
  const results = {};
  for (const [place, { file, text }] of documents.entries()) {
    const options = { file, load };
    const expansion = await wotc.expand(text, options);
    const offset = text.indexOf('"href"') + 2;
    const all = {
      validate: [await validators[0].validate(text, { file }), await validators[1].validate(text, { file })],
      help: [await validators[0].complete(text, offset), await validators[0].hover(text, offset)],
      fix: await wotc.fix(text, options),
      expand: {
        ...expansion,
        quads: expansion.quads.map((quad) =>
          [quad.subject, quad.predicate, quad.object].map((term) => term.value).join(" "),
        ),
      },
      compact: await wotc.compact(expansion.quads, options),
      security: await wotc.security(text, options),
      instantiate: await wotc.instantiate(text, { ...options, partial: true }),
      normalize: await wotc.normalize(text, options),
      types: await wotc.types(text, options),
      diff: await wotc
        .diff(documents.at(place - 1).text, text, { load })
        .catch(({ code, message }) => ({ code, message })),
    };
    for (const [name, result] of Object.entries(all)) results[`${name} ${file}`] = JSON.stringify(result);
  }
  return results;
}

test("every function gives Node's results on the corpus", async () => {
  const folder = folderWith({ "index.html": '<!doctype html><script type="module" src="stdin.js"></script>' });
  const stdin = { contents: 'import * as wotc from "wot-compiler"; globalThis.wotc = wotc;', resolveDir: home };
  buildSync({ stdin, bundle: true, splitting: true, format: "esm", outdir: folder });
  const page = await openFolder(folder);
  const inNode = await import(pathToFileURL(join(home, "dist/lib/index.mjs")));
  const documents = readCorpus().map(({ file, text }) => ({ file: `https://corpus.example/${file}`, text }));
  const shapes = `@prefix sh: <http://www.w3.org/ns/shacl#> . @prefix td: <https://www.w3.org/2019/wot/td#> .
    <urn:policy:described> sh:targetClass td:Thing ; sh:property [ sh:path td:description ; sh:minCount 1 ] .`;
  const input = {
    documents,
    held: Object.fromEntries(documents.map(({ file, text }) => [file, text])),
    vocab: [ontology("ex:floor rdfs:domain td:Thing ; rdfs:range xsd:integer .")],
    shapes: [{ file: "policy.ttl", content: shapes }],
  };
  const [inPage, expected] = await Promise.all([page.evaluate(resultsOf, input), resultsOf(input, inNode)]);
  const entries = Object.entries(inPage);
  expect(entries).toHaveLength(10 * documents.length);
  expect(
    entries
      .filter(([key, text]) => expected[key] !== text)
      .slice(0, 3)
      .map(([key, text]) => [key, text, expected[key]]),
  ).toEqual([]);

  const refusal = (options) =>
    page.evaluate((given) => globalThis.wotc.createValidator(given).catch(({ message }) => message), options);
  expect([await refusal({ vocab: ["site.ttl"] }), await refusal({ fetch: ["a.example"] })]).toEqual([
    expect.stringContaining("has no files"),
    expect.stringContaining("not available"),
  ]);
});

test("the manual's editor builds with Vite 5, and shows markers and completions in Monaco", async () => {
  const blocks = readFileSync(join(home, "docs/browser.md"), "utf8").matchAll(/^```\w+ file=(\S+)\n([^]*?)^```$/gm);
  const files = Object.fromEntries([...blocks].map(([, name, text]) => [name, text]));
  const cwd = installed({ ...files, "package.json": { name: "user", type: "module" } }, [
    "vite@5",
    "monaco-editor@0.58",
  ]);
  run(cwd, "npx", "--no", "vite", "build");
  const page = await openFolder(join(cwd, "dist"));
  await page.waitForSelector(".squiggly-warning");
  await page.click(".view-line");
  await page.keyboard.press("Home");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.type('"securityD');
  await page.getByText("securityDefinitions").waitFor();
  await page.keyboard.press("Enter");
  await expect.poll(() => page.textContent(".view-line")).toMatch(/^\{"securityDefinitions":\s\{\},\s"titel"/);
});
