/** @module-tag slow */
import { spawn } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { boxWith, contentsOf } from "../../support/build.js";
import { folderWith, ROOT, WOTC, wotc } from "../../support/cli.js";

const ALONE = ["build", "--no-bundled", "ex.ttl"];

describe("wotc build", () => {
  it("writes the same bytes from any directory, with no path of the machine in them", () => {
    const turtle = boxWith("size");
    const [a, b] = [folderWith({ "ex.ttl": turtle }), folderWith({ "deep/other.ttl": turtle })];
    expect(wotc(["build", "ex.ttl"], { cwd: a }).status).toBe(0);
    expect(
      wotc(["build", join(b, "deep/other.ttl"), "--out", join(b, "there")], { env: { LANG: "tr_TR.UTF-8" } }).status,
    ).toBe(0);
    const output = contentsOf(join(a, "out"));
    expect(output).toEqual(contentsOf(join(b, "there")));
    expect(Object.keys(output)).toEqual(expect.arrayContaining(["html/index.html", "html/ex.html", "shapes/td.ttl"]));
    expect(Object.keys(output).filter((path) => output[path]?.includes(ROOT))).toEqual([]);
  });

  it("reports broken Turtle with its place, exits with 1 and changes nothing", () => {
    const cwd = folderWith({ "ex.ttl": boxWith("size") });
    wotc(ALONE, { cwd });
    const before = contentsOf(join(cwd, "out"));
    fs.appendFileSync(join(cwd, "ex.ttl"), "ex:Lid a nope:Class .");
    expect(wotc(ALONE, { cwd })).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^ex\.ttl:4:10: error/),
    });
    expect(contentsOf(join(cwd, "out"))).toEqual(before);
  });

  it("names missing and stale files with --check, and writes nothing", () => {
    const cwd = folderWith({ "ex.ttl": boxWith("size") });
    wotc(ALONE, { cwd });
    expect(wotc([...ALONE, "--check"], { cwd })).toMatchObject({ status: 0, stdout: "" });
    fs.rmSync(join(cwd, "out/types/index.d.ts"));
    fs.appendFileSync(join(cwd, "out/html/ex.html"), " ");
    const before = contentsOf(cwd);
    const stdout = "out/types/index.d.ts: missing\nout/html/ex.html: stale\n";
    expect(wotc([...ALONE, "--check"], { cwd })).toMatchObject({ status: 1, stdout });
    expect(contentsOf(cwd)).toEqual(before);
  });

  it.each([
    [["build", "--no-bundled"], "nothing to compile"],
    [["build", "none.ttl"], "Can't read none.ttl"],
    [[...ALONE, "--inject", "none.html"], "Can't read none.html"],
    [[...ALONE, "--out", "ex.ttl/out"], "Can't write ex.ttl/out"],
    [[...ALONE, "--check", "--watch"], "cannot be used with"],
    [[...ALONE, "--watch", "--with", "nothing"], 'no proposal "nothing"'],
  ])("exits with 2 for %j", (args, message) => {
    const cwd = folderWith({ "ex.ttl": boxWith("size") });
    expect(wotc(args, { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});

it("wotc build --watch outlives broken, deleted and renamed files, and sees templates", async () => {
  const cwd = folderWith({ "ex.ttl": "broken", "templates/site.css": "" });
  const child = spawn(process.execPath, [WOTC, ...ALONE, "--watch", "--templates", "templates"], { cwd });
  onTestFinished(() => child.kill());
  let stderr = "";
  child.stderr.on("data", (data) => (stderr += data));
  const afterwards = async (change, expected) => {
    change();
    await vi.waitFor(() => expect(stderr).toMatch(new RegExp(`${expected}[^]*Watching`)), { timeout: 60_000 });
    stderr = "";
  };
  const save = (name, text) => () => {
    fs.writeFileSync(join(cwd, "saving"), text);
    fs.renameSync(join(cwd, "saving"), join(cwd, name));
  };
  const fragment = () => fs.readFileSync(join(cwd, "out/html/tables/ex.html"), "utf8");

  await afterwards(() => {}, "ex.ttl:1:1: error");
  await afterwards(save("ex.ttl", boxWith("size")), "Wrote");
  await afterwards(() => fs.rmSync(join(cwd, "ex.ttl")), "Can't read ex.ttl");
  expect(fragment()).toContain("ex:size");
  await afterwards(save("ex.ttl", boxWith("colour")), "Wrote");
  expect(fragment()).toContain("ex:colour");
  await afterwards(save("templates/table.hbs", "{{#if"), "table.hbs:1:");
  await afterwards(save("templates/table.hbs", "{{name}}"), "Wrote 1 file");
  expect(fragment()).toBe("Box");
});
