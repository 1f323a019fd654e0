/** The package as users get it: installed outside the checkout, from a tarball and from a git URL. */
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { afterAll, beforeAll, expect, test } from "vitest";
import { folderWith, ROOT } from "../support/cli.js";

const scratch = mkdtempSync(join(tmpdir(), "wotc-"));
const source = join(scratch, "source");
const tool = (name) => join(ROOT, "node_modules/.bin", name);
let tarball;

function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8" });
  expect(status, `${command} ${args.join(" ")}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

// A repository of the working tree, so that what is not yet committed is tested too, and nothing rebuilds this dist/.
beforeAll(() => {
  const files = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter((each) => each && existsSync(join(ROOT, each))))
    cpSync(join(ROOT, file), join(source, file));
  run(source, "git", "init", "--quiet");
  run(source, "git", "add", ".");
  run(source, "git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "--quiet", "-m", "Test");
  run(source, "npm", "ci", "--ignore-scripts", "--prefer-offline", "--no-audit");
  run(source, "npm", "pack", "--pack-destination", scratch);
  tarball = join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith(".tgz")),
  );
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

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

test("publint and attw have no complaint", () => {
  expect(run(ROOT, tool("publint"), "run", "--strict", tarball)).toContain("All good");
  expect(run(ROOT, tool("attw"), tarball, "--profile", "esm-only")).toContain("wot-compiler/types");
});
