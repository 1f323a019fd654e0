import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createValidator } from "#src/index.js";
import { folderWith, wotc } from "../../support/cli.js";
import { brief, check, CONTEXT, derive, extending, model, validateFile } from "../../support/inputs/models.js";

const base = model({ actions: { toggle: {} } });
/** It is valid without a finding only if `base` is among what it inherits. */
const childOf = (...hrefs) => model({ ...extending(...hrefs), "tm:optional": ["/actions/toggle"] });

/** The reasons why models are not available. Any other finding fails the test. */
function reasons({ findings }) {
  expect(findings.filter(({ rule, severity }) => rule !== "tm-reference-unavailable" && severity !== "info")).toEqual(
    [],
  );
  return findings.map(({ message }) => message.split("is not available: ")[1]).join("\n");
}

describe("files", () => {
  /** A model in `models/`, and beside that folder one that it must not reach. */
  async function follow(hrefIn, mapIn = () => ({})) {
    const files = { "models/sub/base.json": base, "outside/base.json": base, "models-2/base.json": base };
    const folder = folderWith(files);
    symlinkSync(join(folder, "outside"), join(folder, "models/door"));
    symlinkSync(join(folder, "outside/base.json"), join(folder, "models/out.json"));
    symlinkSync(join(folder, "models/sub/base.json"), join(folder, "models/in.json"));
    const validator = await createValidator({ map: mapIn(folder) });
    const href = typeof hrefIn === "string" ? hrefIn : hrefIn(folder);
    return reasons(await validator.validate(childOf(href), { file: join(folder, "models/main.json") }));
  }

  test.each(["sub/base.json", "./sub/../sub/base.json#", "../models/sub/base.json", "s%75b/base.json", "in.json"])(
    "%s is read",
    async (href) => expect(await follow(href)).toBe(""),
  );

  test.each([
    "../outside/base.json",
    "../outside/absent.json",
    "../models-2/base.json",
    "%2e%2e/outside/base.json",
    "door/base.json",
    "out.json",
    (folder) => join(folder, "outside/base.json"),
    (folder) => pathToFileURL(join(folder, "outside/base.json")).href,
  ])("%s is not", async (href) => expect(await follow(href)).toContain("it lies outside"));

  test.each(["sub", "absent.json", "a%00b", "100%", "a%2Fb", "x".repeat(300), "sub/base.json/x", "urn:example:base"])(
    "%s is no file, and no crash",
    async (href) => expect(await follow(href)).toContain("--map URL=PATH"),
  );

  test("a parent may reach as far as the first model does", async () => {
    const others = { "sub/parent.json": model(extending("../base.json")), "base.json": base };
    expect(reasons(await check(childOf("sub/parent.json"), others))).toBe("");
  });

  test("the working directory may be read", () => {
    const cwd = folderWith({ "models/main.json": childOf("../common/base.json"), "common/base.json": base });
    const validate = (file, from) => wotc(["validate", file, "--format", "json"], { cwd: from }).stdout;
    expect(reasons(JSON.parse(validate("models/main.json", cwd)))).toBe("");
    expect(reasons(JSON.parse(validate("main.json", join(cwd, "models"))))).toContain("it lies outside");
  });

  describe("--map", () => {
    const AT = "https://models.example/v1";
    const to = (url, path) => (folder) => ({ [url]: join(folder, path) });

    test.each([
      [`${AT}/base`, `${AT}/base`, "outside/base.json"],
      [`${AT}/base.json`, AT, "outside"],
      [`${AT}/base.json`, `${AT}/`, "outside"],
      ["urn:example:base.json", "urn:example:", "outside"],
      ["file://./models/base.json", "file://./models/", "outside"],
      ["../outside/base.json", AT, "outside"],
    ])("gives %s for %s=%s", async (href, url, path) => expect(await follow(href, to(url, path))).toBe(""));

    test.each([`${AT}/../outside/base.json`, `${AT}/..%2Foutside/base.json`, `${AT}/out.json`, `${AT}/door/base.json`])(
      "does not let %s out of the folder",
      async (href) => expect(await follow(href, to(AT, "models"))).toContain("it lies outside"),
    );

    test("takes whole segments, and the longest URL", async () => {
      expect(await follow(`${AT}-2/base.json`, to(AT, "models"))).toContain("--fetch models.example");
      const both = (folder) => ({ ...to(AT, "models")(folder), ...to(`${AT}/new`, "outside")(folder) });
      expect(await follow(`${AT}/new/base.json`, both)).toBe("");
    });

    test("serves a mapped model's relative references", async () => {
      const map = { [AT]: folderWith({ "a/parent.json": model(extending("../base.json")), "base.json": base }) };
      expect(reasons(await check(childOf(`${AT}/a/parent.json`), {}, { map }))).toBe("");
    });

    test("bears a context whose name no file can have", async () => {
      const main = model({ "@context": [CONTEXT, `${AT}/${"x".repeat(300)}`] });
      expect((await check(main, {}, { map: { [AT]: folderWith() } })).valid).toBe(true);
    });

    test("to a path that does not exist is the user's mistake", async () => {
      await expect(follow(AT, to(AT, "absent"))).rejects.toThrow(`Can't map ${AT}`);
    });
  });
});

describe("--fetch", () => {
  /** A server on loopback. A route is a document, or a function that answers. */
  async function serve(routes) {
    const requests = [];
    const server = createServer(({ url }, response) => {
      requests.push(url);
      if (typeof routes[url] === "function") routes[url](response);
      else response.writeHead(url in routes ? 200 : 404).end(JSON.stringify(routes[url]));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => {
      server.close();
      server.closeAllConnections();
    });
    const { port } = server.address();
    return { requests, port, host: `127.0.0.1:${port}`, url: `http://127.0.0.1:${port}` };
  }
  const redirect = (location) => (response) => response.writeHead(302, { location }).end();
  const fetching = async (href, options) => reasons(await check(childOf(href), {}, options));

  test("nothing is downloaded from a host that is not named", async () => {
    const { url, host, port, requests } = await serve({ "/base": base });
    for (const fetch of [[], [`localhost:${port}`], [(await serve({})).host]])
      expect(await fetching(`${url}/base`, { fetch })).toContain(`--fetch ${host}`);
    expect(requests).toEqual([]);
  });

  test("each model is downloaded once, and its references count from where it was found", async () => {
    const { url, requests } = await serve({
      "/latest": redirect("/v2/parent"),
      "/v2/parent": model(extending("base")),
      "/v2/base": base,
    });
    const { td } = await derive(childOf(`${url}/latest`), { fetch: ["127.0.0.1"] });
    expect(Object.keys(td.actions)).toEqual(["toggle"]);
    expect(requests).toEqual(["/latest", "/v2/parent", "/v2/base"]);
  });

  test("a local copy goes first", async () => {
    const { url, host, requests } = await serve({});
    const map = { [url]: folderWith({ base }) };
    expect(await fetching(`${url}/base`, { fetch: [host], map })).toBe("");
    expect(requests).toEqual([]);
  });

  test("a redirect stays on the named hosts", async () => {
    const other = await serve({ "/base": base });
    const { url, host } = await serve({
      "/port": redirect(`${other.url}/base`),
      "/name": redirect(`http://localhost:${other.port}/base`),
      "/file": redirect(pathToFileURL(join(folderWith({ base }), "base")).href),
    });
    expect(await fetching(`${url}/port`, { fetch: [host] })).toContain(`redirects to ${other.host}, which`);
    expect(await fetching(`${url}/name`, { fetch: ["127.0.0.1"] })).toContain("redirects to localhost:");
    expect(await fetching(`${url}/file`, { fetch: [host] })).toContain("redirects to file:");
    expect(other.requests).toEqual([]);
    expect(await fetching(`${url}/port`, { fetch: [host, other.host] })).toBe("");
  });

  test("a downloaded model can't refer to a file", async () => {
    const routes = {};
    const { url, host } = await serve(routes);
    const folder = folderWith({ "main.json": childOf(`${url}/parent`), "base.json": base });
    routes["/parent"] = model(extending(pathToFileURL(join(folder, "base.json")).href));
    const report = await validateFile(join(folder, "main.json"), { fetch: [host] });
    expect(brief(report)).toEqual(["warning tm-reference-unavailable parent#/links/0/href"]);
  });

  const padded = JSON.stringify(base) + " ".repeat(100_000);
  test.each([
    ["an error", undefined, "status 404"],
    ["endless redirects", redirect("/a"), "redirects more than 5 times"],
    ["a broken connection", (response) => response.destroy(), "the download failed"],
    ["a large body that never ends", (response) => response.write(padded), 'the limit "size"'],
    [
      "a body that is large once unpacked",
      (response) => response.writeHead(200, { "content-encoding": "gzip" }).end(gzipSync(padded)),
      'the limit "size"',
    ],
  ])("%s is a warning", async (_, answer, reason) => {
    const { url, host } = await serve(answer ? { "/a": answer } : {});
    expect(await fetching(`${url}/a`, { fetch: [host], limits: { size: 10_000 } })).toContain(reason);
  });

  test("a server that stalls is given up, and not asked again", async () => {
    const clock = new AbortController();
    const timeout = vi.spyOn(AbortSignal, "timeout").mockReturnValue(clock.signal);
    onTestFinished(() => timeout.mockRestore());
    const { url, host, requests } = await serve({ "/a": (response) => response.write("{", () => clock.abort()) });
    const report = await check(childOf(`${url}/a`, `${url}/b`), {}, { fetch: [host] });
    expect(reasons(report).match(/more than 10 seconds/g)).toHaveLength(2);
    expect(timeout.mock.calls).toEqual([[10_000]]);
    expect(requests).toEqual(["/a"]);
  });

  test("credentials in a URL are neither sent nor shown", async () => {
    const { host, requests } = await serve({ "/base": base });
    const report = await check(childOf(`http://me:hunter2@${host}/base`), {}, { fetch: [host] });
    expect(JSON.stringify(report)).toContain("its URL holds credentials");
    expect(JSON.stringify(report)).not.toContain("hunter2");
    expect(requests).toEqual([]);
  });

  test.each(["https://models.example", "*", ""])("%j is no host", async (host) => {
    await expect(createValidator({ fetch: [host] })).rejects.toThrow("--fetch takes a host");
  });
});
