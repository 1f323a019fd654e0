/** Directories, busy servers and proxies, all on loopback. */
import { brotliCompressSync, constants, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { linkOf } from "#src/io/references/link-header.js";
import { proxyFor } from "#src/io/references/proxy.js";
import { wotc } from "../../support/cli.js";
import { DISCOVERY } from "../../support/inputs/check-cases.js";
import { ndjson, thing } from "../../support/inputs/things.js";
import { serve, wotcAsync } from "../../support/server.js";

const things = (...numbers) => numbers.map((number) => thing({ id: `urn:example:${number}` }));
const collection = (members, more) => ({ "@context": DISCOVERY, "@type": "ThingCollection", members, ...more });
const ends = (status, said) => ({ status, stderr: expect.stringMatching(said) });
const checked = (count) => ({ status: 0, stdout: expect.stringContaining(`${count} valid`), stderr: "" });

async function validate(path, answer, { env, flags = [] } = {}) {
  const { url, host, requests } = await serve(answer);
  return { ...(await wotcAsync(["validate", url + path, "--fetch", host, ...flags], env)), requests };
}

describe("a listing", { tags: ["slow"] }, () => {
  test("is read from a server that prefers HTML, and from one that needs */*", async () => {
    const gateway = (_, { headers }) => ({ body: /\*\/\*|html/.test(headers.accept) ? "<!DOCTYPE html>" : things(1) });
    const strict = (_, { headers }) => (headers.accept.includes("*/*") ? { body: things(1) } : { status: 406 });
    for (const answer of [gateway, strict]) expect(await validate("/things", answer)).toMatchObject(checked(1));
  });

  test("that changes between pages is a failure", async () => {
    const tagged = (etags) => (path) => {
      const isFirst = !path.includes("offset");
      const link = `</things>; rel="canonical"; etag="${etags[Number(!isFirst)]}"${isFirst ? ', <?offset=1>; rel="next"' : ""}`;
      return { body: things(Number(isFirst)), headers: { link } };
    };
    expect(await validate("/things", tagged(["v1", "v1"]))).toMatchObject(checked(2));
    expect(await validate("/things", tagged(["v1", "v2"]))).toMatchObject(ends(2, /changed between its pages.*etag/));
    const shrinking = (path) => ({
      body: path.includes("offset")
        ? collection(things(3), { total: 2 })
        : collection(things(1), { total: 3, next: "?offset=1" }),
    });
    expect(await validate("/things", shrinking)).toMatchObject(ends(2, /changed between its pages.*total/));
  });

  test.each(["?format=collection", "?limit=2", "?offset=2"])(
    "short of its total is a failure, also with %s",
    async (query) => {
      const result = await validate(`/things${query}`, () => ({ body: collection(things(1, 2), { total: 12 }) }));
      expect(result).toMatchObject(ends(2, "total of 12"));
    },
  );

  test("that fills its limit and names no next page gets a warning", async () => {
    const answer = () => ({ body: things(1, 2) });
    expect(await validate("/things?limit=2", answer)).toMatchObject(ends(0, /warning: .*offset=2/));
    expect(await validate("/things?limit=2", answer, { flags: ["--strict"] })).toMatchObject(ends(1, "warning"));
    expect(await validate("/things?limit=3", answer)).toMatchObject(checked(2));
  });

  test("with no members is like an empty array", () => {
    for (const command of ["validate", "expand"]) {
      const [empty, array] = [collection([]), []].map((body) => wotc([command, "-"], { input: JSON.stringify(body) }));
      expect([empty, empty.status]).toEqual([array, 2]);
    }
  });

  test.each([
    ["gzip", gzipSync, constants.Z_SYNC_FLUSH],
    ["deflate", deflateSync, constants.Z_SYNC_FLUSH],
    ["deflate", deflateRawSync, constants.Z_SYNC_FLUSH],
    ["br", brotliCompressSync, constants.BROTLI_OPERATION_FLUSH],
  ])("in %s is read whole, or is a failure", async (coding, compress, finishFlush) => {
    const answer = (options) => () => ({
      body: compress(ndjson(things(1, 2)), options),
      headers: { "Content-Encoding": coding },
    });
    expect(await validate("/things", answer())).toMatchObject(checked(2));
    expect(await validate("/things", answer({ finishFlush }))).toMatchObject(ends(2, `${coding} stream is cut`));
  });

  test.each([{ status: 206 }, { headers: { "content-length": "9999", connection: "close" } }])(
    "that is only a part is a failure: %j",
    async (part) =>
      expect(await validate("/things", () => ({ body: ndjson(things(1, 2)), ...part }))).toMatchObject(
        ends(2, "Can't read"),
      ),
  );
});

describe("a refusal", { tags: ["slow"] }, () => {
  test("shows the problem's title and detail, and no credentials", async () => {
    const answer = () => ({ status: 401, body: { title: "Expired", detail: "s3cr3t is too old\u001b[2J" } });
    const sent = await validate("/", answer, { env: { WOTC_HEADER: "Authorization: Bearer s3cr3t" } });
    expect(sent).toMatchObject(ends(2, /401 \(Expired: \*\*\* is too old\\.*WOTC_HEADER was sent/));
    expect(await validate("/", answer)).toMatchObject(ends(2, "WOTC_HEADER is not set"));
  });

  test("with a short Retry-After is waited for, a few times", async () => {
    const busy = (seconds, times) => () =>
      times-- > 0 ? { status: 429, headers: { "retry-after": seconds } } : { body: things(1) };
    expect(await validate("/", busy("1", 1))).toMatchObject(checked(1));
    expect(await validate("/", busy(new Date(0).toUTCString(), 9))).toMatchObject({
      ...ends(2, "4 attempts"),
      requests: { length: 4 },
    });
    expect(await validate("/", busy("3600", 1))).toMatchObject({ ...ends(2, "3600 s"), requests: { length: 1 } });
  });
});

test.each([
  ['<a>; title="x; rel=prev"; rel="next"', "a"],
  ['<a>; title="x; rel=next", <b>; REL="last NEXT"', "b"],
  ['<a>; title="\\", <c>; rel=next", <b>;rel=next', "b"],
  ["<a>; rel=prev; rel=next", undefined],
  ["<a>; rel=next; anchor=\"/other\", <b,c>; title*=UTF-8''x; rel = next", "b,c"],
])("in Link: %s, the next page is %s", (link, target) => {
  expect(linkOf(new Headers({ link }), "http://a.example/things", "next")?.target).toBe(target);
});

test.each([
  ["http://a.example", { all_proxy: "p:1" }, "all_proxy"],
  ["https://a.example", { ALL_PROXY: "http://p:1", https_proxy: "" }, "ALL_PROXY"],
  ["https://a.example", { all_proxy: "socks5://p:1" }, undefined],
  ["https://a.example", { http_proxy: "p:1", HTTPS_PROXY: "p:2" }, "HTTPS_PROXY"],
  ["https://a.example", { http_proxy: "p:1" }, "http_proxy"],
  ["http://a.example", { https_proxy: "p:1" }, undefined],
  ["http://a.example", { HTTP_PROXY: "p:1", no_proxy: "", NO_PROXY: "b.example, a.example" }, undefined],
  ["http://x.a.example", { http_proxy: "p:1", no_proxy: ".A.example" }, undefined],
  ["http://xa.example", { http_proxy: "p:1", no_proxy: "a.example" }, "http_proxy"],
  ["http://a.example:81", { http_proxy: "p:1", no_proxy: "a.example:80" }, "http_proxy"],
  ["http://192.0.2.7", { http_proxy: "p:1", no_proxy: "192.0.2.0/29" }, undefined],
  ["http://192.0.2.8", { http_proxy: "p:1", no_proxy: "192.0.2.0/29,192.0.2.0/99" }, "http_proxy"],
  ["http://[2001:db8::1]", { http_proxy: "p:1", no_proxy: "2001:db8::/32" }, undefined],
  ["http://[::1]:81", { http_proxy: "p:1", no_proxy: "[::1]:81" }, undefined],
  ["http://a.example", { http_proxy: "p:1", no_proxy: "*" }, undefined],
])("%s under %j goes through %s", (url, env, variable) => {
  expect(proxyFor(new URL(url), env)?.variable).toBe(variable);
});

test("a failure at a proxy names it, without its password", { tags: ["slow"] }, async () => {
  const none = Object.fromEntries(
    ["http_proxy", "https_proxy", "no_proxy"].flatMap((name) => [
      [name, ""],
      [name.toUpperCase(), ""],
    ]),
  );
  const proxy = await serve(() => ({ status: 502 }));
  const through = (variable) => ({ ...none, [variable]: `http://me:s3cr3t@${proxy.host}` });
  const answered = await validate("/", () => ({ body: things(1) }), { env: through("all_proxy") });
  expect(answered).toMatchObject(
    ends(2, `through the proxy ${proxy.host} of all_proxy, the server answered with status 502`),
  );

  // This proxy opens no tunnel, and the origin speaks no TLS.
  const { host } = await serve(() => ({}));
  const [own, borrowed] = await Promise.all(
    ["https_proxy", "http_proxy"].map((name) =>
      wotcAsync(["validate", `https://${host}/`, "--fetch", host], through(name)),
    ),
  );
  expect(own).toMatchObject(ends(2, new RegExp(`through the proxy ${proxy.host} of https_proxy: [^;]*$`)));
  expect(borrowed).toMatchObject(ends(2, /of http_proxy: .*; without it: /));
  expect(answered.stderr + own.stderr + borrowed.stderr).not.toContain("s3cr3t");
});
