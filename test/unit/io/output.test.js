import { createHash } from "node:crypto";
import fs from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, it, vi } from "vitest";
import { build, compile, WotcError } from "#src/index.js";
import { boxWith, contentsOf } from "../../support/build.js";
import { folderWith } from "../../support/cli.js";

const RENAMED = `@prefix other: <urn:other#> . other:Box a <http://www.w3.org/2002/07/owl#Class> .`;
const buildInto = (out, content, options) =>
  build({ bundled: false, files: [{ file: "ex.ttl", content }], out, ...options });

async function builtFolder() {
  const out = join(folderWith(), "out");
  await buildInto(out, boxWith("size"));
  return out;
}

afterEach(() => vi.restoreAllMocks());

describe("a build", () => {
  it("writes what compile returns", async () => {
    const { files } = await compile({ bundled: false, files: [{ file: "ex.ttl", content: boxWith("size") }] });
    expect(contentsOf(await builtFolder())).toMatchObject(files);
  });

  it("replaces only the files that differ", async () => {
    const out = await builtFolder();
    const inodeOf = (path) => fs.statSync(join(out, path)).ino;
    const before = inodeOf("html/assets/site.css");
    expect((await buildInto(out, boxWith("size"))).changes).toEqual([]);
    const { changes } = await buildInto(out, boxWith("size", "colour"));
    expect(changes).toContainEqual({ file: join(out, "html/ex.html"), was: "stale" });
    expect(inodeOf("html/assets/site.css")).toBe(before);
  });

  it("refuses to overwrite its own input", async () => {
    const out = folderWith({ "shapes/ex.ttl": boxWith("size") });
    await expect(build({ bundled: false, files: [join(out, "shapes/ex.ttl")], out })).rejects.toThrow("its own input");
  });

  it("does not write through a link to a file of the user's", async () => {
    const [out, elsewhere] = [await builtFolder(), folderWith({ "notes.txt": "mine" })];
    fs.rmSync(join(out, "html/ex.html"));
    fs.symlinkSync(join(elsewhere, "notes.txt"), join(out, "html/ex.html"));
    await expect(buildInto(out, boxWith("size"))).rejects.toThrow("did not write");
    expect(contentsOf(elsewhere)).toEqual({ "notes.txt": "mine" });
  });
});

describe("files of an earlier build", () => {
  it("are removed unless someone has changed them, and other files stay", async () => {
    const out = await builtFolder();
    fs.appendFileSync(join(out, "html/tables/ex.html"), "my note");
    fs.writeFileSync(join(out, "html/mine.html"), "mine");
    const { changes } = await buildInto(out, RENAMED);
    expect(changes).toContainEqual({ file: join(out, "html/ex.html"), was: "obsolete" });
    expect(Object.keys(contentsOf(out)).filter((path) => /\bex\.|mine/.test(path))).toEqual([
      "html/mine.html",
      "html/tables/ex.html",
    ]);
  });

  it("are never looked for outside the folder, whatever the manifest says", async () => {
    const [out, elsewhere] = [await builtFolder(), folderWith({ "keep.txt": "keep" })];
    fs.writeFileSync(join(out, "../keep.txt"), "keep");
    fs.symlinkSync(elsewhere, join(out, "link"));
    const hash = createHash("sha256").update("keep").digest("hex");
    const paths = ["../keep.txt", "link/keep.txt", join(elsewhere, "keep.txt")];
    fs.writeFileSync(
      join(out, ".wotc-manifest.json"),
      JSON.stringify(Object.fromEntries(paths.map((path) => [path, hash]))),
    );
    expect((await buildInto(out, boxWith("size"))).changes).toEqual([]);
    expect([join(out, "../keep.txt"), join(elsewhere, "keep.txt")].map(fs.existsSync)).toEqual([true, true]);
  });

  it("stay if the manifest is broken", async () => {
    const out = await builtFolder();
    fs.writeFileSync(join(out, ".wotc-manifest.json"), "<<<<<<< HEAD");
    await buildInto(out, RENAMED);
    expect(fs.existsSync(join(out, "html/ex.html"))).toBe(true);
  });
});

describe("a build that fails", () => {
  /** Makes one call of a file operation fail, counting from 1. */
  function failCall(name, number, code) {
    const original = fs[name];
    let calls = 0;
    vi.spyOn(fs, name).mockImplementation((...parameters) => {
      if (++calls === number) throw Object.assign(new Error(code), { code });
      return original(...parameters);
    });
  }

  it.each([
    ["writeFileSync", 3, "ENOSPC", "the disk is full"],
    ["writeFileSync", 1, "EACCES", "permission is denied"],
    ["renameSync", 4, "EPERM", "permission is denied"],
    ["unlinkSync", 2, "EROFS", "the file system is read-only"],
  ])("in %s, call %i, with %s leaves everything as it was", async (name, number, code, reason) => {
    const out = await builtFolder();
    const before = contentsOf(out);
    failCall(name, number, code);
    const error = await buildInto(out, RENAMED).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(WotcError);
    expect(error.message).toContain(`${reason}. Nothing was changed.`);
    expect(contentsOf(out)).toEqual(before);
  });

  it("leaves none of the folders that it made", async () => {
    const folder = folderWith();
    failCall("writeFileSync", 5, "ENOSPC");
    await expect(buildInto(join(folder, "a/b"), boxWith("size"))).rejects.toThrow("the disk is full");
    expect(contentsOf(folder)).toEqual({});
  });

  it("names a folder that is in a file's way", async () => {
    const out = folderWith({ "html/index.html/mine.txt": "mine" });
    const before = contentsOf(out);
    await expect(buildInto(out, boxWith("size"))).rejects.toThrow(/index\.html: it is a folder/);
    expect(contentsOf(out)).toEqual(before);
  });
});
