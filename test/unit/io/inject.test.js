import fs from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { build } from "#src/index.js";
import { boxWith } from "../../support/build.js";
import { folderWith } from "../../support/cli.js";

const TURTLE = `${boxWith("size")} ex:Lid a owl:Class .`;
const [BEGIN, END] = ["<!-- wotc:begin ex:Box -->", "<!-- wotc:end -->"];

/** A document on disk, and a build that injects tables which are just their class's name and a sign beyond ASCII. */
function documentWith(content) {
  const folder = folderWith({ "spec.html": content, "templates/table.hbs": "<b>{{name}}</b>\n°\n" });
  const [path, out] = [join(folder, "spec.html"), join(folder, "out")];
  const settings = {
    bundled: false,
    files: [{ file: "ex.ttl", content: TURTLE }],
    templates: join(folder, "templates"),
  };
  return { path, out, run: (options) => build({ ...settings, out, inject: [path], ...options }) };
}

describe("injecting", () => {
  it("fills a region for a vocabulary and one for a class, and changes nothing the second time", async () => {
    const { path, run } = documentWith(`a <!--wotc:begin ex-->old${END} b\n  ${BEGIN}\nold\n  ${END}`);
    await run();
    expect(fs.readFileSync(path, "utf8")).toBe(
      `a <!--wotc:begin ex-->\n<b>Box</b>\n&#176;\n<b>Lid</b>\n&#176;\n${END} b\n  ${BEGIN}\n<b>Box</b>\n&#176;\n  ${END}`,
    );
    expect((await run()).changes).toEqual([]);
  });

  it.each([
    ["UTF-8 with a byte-order mark", (text) => Buffer.from(`\ufeff${text}`)],
    ["a legacy code page", (text) => Buffer.from(text, "latin1")],
    ["UTF-16LE", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ])("keeps every other byte of %s, and its line endings", async (_, encode) => {
    const around = (region) => `<p>Größe $& \n\r\n${BEGIN}\r\n${region}${END}\r\nä`;
    const { path, run } = documentWith(encode(around("old\r\n")));
    await run();
    expect(fs.readFileSync(path)).toEqual(encode(around("<b>Box</b>\r\n&#176;\r\n")));
  });

  it("keeps the file's mode, and a link as a link", async () => {
    const { path, run } = documentWith(BEGIN + END);
    fs.chmodSync(path, 0o750);
    fs.symlinkSync(path, `${path}.link`);
    await run({ inject: [`${path}.link`, path] });
    expect(fs.lstatSync(`${path}.link`).isSymbolicLink()).toBe(true);
    expect(fs.statSync(path).mode & 0o777).toBe(0o750);
    expect(fs.readFileSync(path, "utf8")).toContain("<b>Box</b>");
  });

  it("only names a stale document with check", async () => {
    const { path, run } = documentWith(BEGIN + END);
    await run({ inject: [] });
    expect((await run({ check: true })).changes).toEqual([{ file: path, was: "stale" }]);
    expect(fs.readFileSync(path, "utf8")).toBe(BEGIN + END);
  });

  it.each([
    [`${BEGIN}${END}\nä ${BEGIN}`, 2, 3, '"ex:Box" is not closed'],
    [`${BEGIN}\n${BEGIN}${END}`, 1, 1, '"ex:Box" is not closed'],
    [`\r\n ${END}`, 2, 2, "none has begun"],
    [`\ufeff<!-- wotc:begin ex:Bxo -->${END}`, 1, 1, 'no table "ex:Bxo". Did you mean "ex:Box"?'],
    [`<!-- wotc:begin Lid -->${END}`, 1, 1, 'no vocabulary "Lid". Did you mean "ex:Lid"?'],
    ["<!-- wotc:start ex -->", 1, 1, "not a marker"],
    ["<p>", 1, 1, "no marked region"],
  ])("refuses %j, and writes nothing at all", async (text, line, column, message) => {
    const { path, out, run } = documentWith(text);
    expect(await run()).toMatchObject({
      valid: false,
      findings: [{ rule: "inject-marker", file: path, line, column, message: expect.stringContaining(message) }],
    });
    expect([fs.readFileSync(path, "utf8"), fs.existsSync(out)]).toEqual([text, false]);
  });
});
