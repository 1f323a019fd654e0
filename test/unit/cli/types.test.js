import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, wotc } from "../../support/cli.js";
import { thing } from "../../support/inputs/things.js";

test("--out writes what is printed, and --check says whether it is current", { tags: ["slow"] }, () => {
  const cwd = folderWith({ "lamp.json": thing() });
  const run = (...flags) => wotc(["types", "lamp.json", ...flags], { cwd });
  const path = join("generated", "index.d.ts");
  expect(run("--out", "generated", "--check")).toMatchObject({ status: 1, stdout: `${path}: missing\n` });
  expect(existsSync(join(cwd, "generated"))).toBe(false);
  expect(run("--out", "generated")).toMatchObject({ status: 0, stdout: "" });
  expect(readFileSync(join(cwd, path), "utf8")).toBe(run().stdout);
  expect(run("--out", path, "--check")).toMatchObject({ status: 0, stdout: "" });
  writeFileSync(join(cwd, path), "");
  expect(run("--out", path, "--check")).toMatchObject({ status: 1, stdout: `${path}: stale\n` });
  expect(run("--check")).toMatchObject({ status: 2, stderr: expect.stringContaining("--out") });
});

test("an error is shown at its place and stops all output, unless its rule is off", () => {
  const cwd = folderWith({ "good.json": thing(), "bad.json": thing({ security: "closed" }) });
  const args = ["types", "good.json", "bad.json", "--out", "things.d.ts"];
  expect(wotc(args, { cwd })).toMatchObject({ status: 1, stderr: expect.stringMatching(/bad\.json:\d+:\d+/) });
  expect(existsSync(join(cwd, "things.d.ts"))).toBe(false);
  expect(wotc([...args, "--rule", "td-vocab-security--Thing=off"], { cwd }).status).toBe(0);
});

test("the input is never overwritten", () => {
  const cwd = folderWith({ "lamp.ts": thing() });
  const result = wotc(["types", "lamp.ts", "--out", "./lamp.ts"], { cwd });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("its own input") });
});
