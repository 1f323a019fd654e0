/** The package as users get it: installed outside the checkout, from a tarball and from a git URL. */
import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, inject, test } from "vitest";
import { folderWith, ROOT } from "../support/cli.js";
import { thing } from "../support/inputs/things.js";
import { ontology } from "../support/inputs/turtle.js";

import { installed, run } from "./installed.js";

const { source, tarball } = inject("packed");
const tool = (name) => join(ROOT, "node_modules/.bin", name);

const USE = `
import { createValidator, expand, type Report } from "wot-compiler";
import type { SecurityScheme, ThingDescription } from "wot-compiler/types";

// @ts-expect-error
export const misspelt: SecurityScheme = { scheme: "baisc" };
const lamp: ThingDescription = {
  "@context": "https://www.w3.org/2022/wot/td/v1.1",
  title: "Lamp",
  securityDefinitions: { user: { scheme: "basic" } },
  security: "user",
};
const report: Report = await (await createValidator()).validate(lamp);
console.log(report.valid, (await expand(lamp, { engine: "reference" })).valid);
`;
const RESOLVE = `["shapes/td.ttl", "schema/td.schema.json", "context/td.jsonld"]
  .forEach((path) => require.resolve("wot-compiler/" + path))`;

test.each([
  ["a tarball", () => tarball],
  ["a git URL", () => `git+${pathToFileURL(source).href}`],
])("installed from %s, the command, the library and the types work", async (_, from) => {
  const cwd = folderWith({ "package.json": { name: "user", type: "module" }, "use.ts": USE });
  cpSync(join(ROOT, "examples"), join(cwd, "examples"), { recursive: true });
  run(cwd, "npm", "install", "--prefer-offline", "--no-audit", from());

  run(cwd, "npx", "--no", "wotc", "build");
  expect(readdirSync(join(cwd, "out"))).toEqual(
    expect.arrayContaining(["context", "html", "schema", "shapes", "types"]),
  );
  expect(run(cwd, "npx", "--no", "wotc", "validate", "examples")).toContain("3 valid");
  run(cwd, "node", "-e", RESOLVE);

  const strict = ["--strict", "--target", "es2022", "use.ts"];
  run(cwd, tool("tsc"), "--module", "preserve", "--moduleResolution", "bundler", "--noEmit", ...strict);
  run(cwd, tool("tsc"), "--module", "nodenext", ...strict);
  expect(run(cwd, "node", "use.js")).toBe("true true\n");

  const contents = 'import { createValidator } from "wot-compiler"; globalThis.made = createValidator();';
  const bundle = buildSync({ stdin: { contents, resolveDir: cwd }, bundle: true, platform: "browser", write: false });
  const page = { TextDecoder, TextEncoder, URL };
  runInNewContext(bundle.outputFiles[0].text, page);
  expect((await (await page.made).validate("{}")).findings[0]).toMatchObject({ severity: "error", line: 1 });
});

/** Reaches each dependency and each kind of file that the library has. It goes behind an import or a require. */
const EXERCISE = `
const lamp = ${JSON.stringify(thing())};
const vocab = [${JSON.stringify(ontology("ex:floor rdfs:domain td:Thing ; rdfs:range xsd:integer ."))}];
async function exercise() {
  const verdict = async (options, source) => (await (await wotc.createValidator(options)).parse(source)).valid;
  const inline = { ...lamp, security: { scheme: "nosec" } };
  const { findings } = await (await wotc.createValidator()).validate(inline);
  return [
    await verdict({}, lamp),
    await verdict({}, new TextEncoder().encode(JSON.stringify(lamp))),
    !(await verdict({}, "{,")),
    findings.some(({ message }) => message.includes("--with inline-security")),
    await verdict({ with: ["inline-security"] }, inline),
    await verdict({ engine: "reference" }, lamp),
    !(await verdict({ vocab }, { ...lamp, "@context": [lamp["@context"], { ex: "https://binding.example/ns#" }], "ex:floor": "top" })),
    (await wotc.compact((await wotc.expand(lamp)).quads)).documents[0].title === lamp.title,
    (await wotc.types(lamp)).declarations.includes("interface Lamp"),
    (await wotc.compile()).files["html/td.html"].includes("<svg"),
    await wotc.createValidator({ with: ["nothing"] }).catch((error) => error instanceof wotc.WotcError),
  ].map(Number).join("");
}
`;
const ALL_WELL = "11111111111";

test("require works, with types under node16, in Jest, and with the same WotcError as import", () => {
  const typed = `
    import { createValidator } from "wot-compiler";
    import { consume } from "wot-compiler/node-wot";
    import type { ThingDescription } from "wot-compiler/types";
    export const titleOf = async (body: unknown): Promise<string | undefined> => {
      const parsed = await (await createValidator()).parse(body);
      return parsed.valid && parsed.kind === "td" ? parsed.document.title : undefined;
    };
    // @ts-expect-error
    export const untitled: ThingDescription = {};
    consume({ consume: async () => ({}) }, ${JSON.stringify(thing())}).then(() => titleOf("{}")).then(console.log);`;
  const cwd = installed(
    {
      "typed.cts": typed,
      "older.ts": typed,
      "use.test.js": `const wotc = require("wot-compiler");${EXERCISE}
        test("works", async () => expect(await exercise()).toBe("${ALL_WELL}"), 120000);`,
      "both.cjs": `const required = require("wot-compiler");
        import("wot-compiler").then((imported) => console.log(imported.WotcError === required.WotcError,
          String(Object.keys(imported)) === String(Object.keys(required).sort())));`,
    },
    ["jest@30"],
  );
  run(cwd, tool("tsc"), "--strict", "--module", "node16", "typed.cts");
  const node10 = ["--module", "commonjs", "--moduleResolution", "node10", "--ignoreDeprecations", "6.0"];
  run(cwd, tool("tsc"), "--strict", "--noEmit", ...node10, "older.ts");
  expect(run(cwd, "node", "--no-experimental-require-module", "typed.cjs")).toBe("undefined\n");
  expect(run(cwd, "node", "both.cjs")).toBe("true true\n");
  run(cwd, "npx", "--no", "jest");
});

test("bundled for Node, the library runs where the package is not", () => {
  const cwd = installed({ "use.mjs": `import * as wotc from "wot-compiler";${EXERCISE}exercise().then(console.log);` });
  const elsewhere = folderWith();
  for (const [format, name] of Object.entries({ cjs: "bundle.cjs", esm: "bundle.mjs" })) {
    const outfile = join(elsewhere, name);
    const { warnings } = buildSync({
      entryPoints: [join(cwd, "use.mjs")],
      bundle: true,
      platform: "node",
      format,
      outfile,
    });
    expect(warnings).toEqual([]);
  }
  rmSync(join(cwd, "node_modules"), { recursive: true });
  for (const name of readdirSync(elsewhere)) expect(run(elsewhere, "node", name)).toBe(`${ALL_WELL}\n`);
});

test("under the browser condition, the types promise what is exported and no more", () => {
  const cwd = installed({});
  const stdin = { contents: 'export * from "wot-compiler";', resolveDir: cwd };
  const { metafile } = buildSync({
    stdin,
    bundle: true,
    platform: "browser",
    format: "esm",
    write: false,
    metafile: true,
  });
  const exported = Object.values(metafile.outputs)[0].exports.map((name) => `${name}: true`);
  const page = `
    import * as wotc from "wot-compiler";
    export const names: Record<keyof typeof wotc, true> = { ${exported.join(", ")} };
    export const report: wotc.Report = await (await wotc.createValidator({ strict: true })).parse("{}");
    // @ts-expect-error
    await wotc.compile();`;
  writeFileSync(join(cwd, "page.ts"), page);
  const resolution = ["--module", "preserve", "--moduleResolution", "bundler", "--customConditions", "browser"];
  run(cwd, tool("tsc"), "--strict", "--noEmit", ...resolution, "page.ts");
});

test("publint and attw have no complaint", () => {
  expect(run(ROOT, tool("publint"), "run", "--strict", tarball)).toContain("All good");
  // The strict profile has all that the others check.
  expect(run(ROOT, tool("attw"), tarball, "--profile", "strict")).toContain("wot-compiler/node-wot");
});
