import { describe, expect, onTestFinished, test, vi } from "vitest";
import { DEFAULT_LIMITS } from "#src/base/findings/limits.js";
import { createValidator, expand } from "#src/index.js";
import { readLive } from "#src/io/documents/live.js";
import { DISCOVERY } from "../../support/inputs/check-cases.js";
import { serve, wotcAsync } from "../../support/server.js";
import { jsonLines, TD_CONTEXT, thing } from "../../support/inputs/things.js";

const numbered = (number) => thing({ id: `urn:example:${number}` });
const offsetOf = (url) => Number(/offset=(\d+)/.exec(url)?.[1] ?? 0);

/** The ids of the documents at a URL, and then the message of what ended the reading, if anything did. */
async function idsAt(url, hosts, limits) {
  const ids = [];
  try {
    for await (const batch of readLive(url, hosts, { ...DEFAULT_LIMITS, ...limits }))
      ids.push(
        ...batch
          .filter(({ role }) => role !== "envelope")
          .map(({ content }) => Number(/\d+$/.exec(JSON.parse(Buffer.from(content)).id))),
      );
  } catch (error) {
    ids.push(error.message);
  }
  return ids;
}

describe("a listing", () => {
  const linked = (next) => (url) => {
    const at = offsetOf(url);
    const link = `</things>; rel="canonical"; etag="a,b", ${at < 4 ? `<${next(at + 2)}>; rel=next` : ""}`;
    return url.startsWith("/api/things") ? { body: [numbered(at), numbered(at + 1)], headers: { link } } : undefined;
  };

  test.each([(at) => `?offset=${at}`, (at) => `/api/things?offset=${at}`, (at) => `/things?offset=${at}`])(
    "is followed by its Link header: %#",
    async (next) => {
      const { url, host } = await serve(linked(next));
      expect(await idsAt(`${url}/api/things`, [host])).toEqual([0, 1, 2, 3, 4, 5]);
    },
  );

  test("is followed by the next of a ThingCollection", async () => {
    const page = (at) => ({
      "@context": DISCOVERY,
      "@type": "ThingCollection",
      members: [numbered(at)],
      next: at < 2 ? `/things?offset=${at + 1}` : undefined,
    });
    const { url, host } = await serve((path) => ({ body: page(offsetOf(path)) }));
    expect(await idsAt(`${url}/things`, [host])).toEqual([0, 1, 2]);
  });

  test("that ends short of its total is a failure, unless a part was asked for", async () => {
    const body = { "@context": DISCOVERY, "@type": "ThingCollection", total: 3, members: [numbered(0)] };
    const { url, host } = await serve(() => ({ body }));
    expect(await idsAt(`${url}/things`, [host])).toEqual([0, expect.stringContaining("total of 3, and ends after 1")]);
    expect(await idsAt(`${url}/things?offset=2`, [host])).toEqual([0]);
  });

  test("ends at a loop, at the limit, and at another host", async () => {
    const other = await serve(() => ({ body: [] }));
    const readWith = async (next, limits) => {
      const { url, host } = await serve(linked(next));
      return idsAt(`${url}/api/things`, [host], limits);
    };
    expect(await readWith(() => "?offset=2")).toEqual([0, 1, 2, 3, expect.stringContaining("loop")]);
    expect(await readWith((at) => `?offset=${at}`, { pages: 1 })).toEqual([
      0,
      1,
      expect.stringContaining("--limit pages=N"),
    ]);
    expect(await readWith(() => `${other.url}/things`)).toEqual([
      0,
      1,
      expect.stringContaining(`Add --fetch ${other.host}`),
    ]);
    expect(other.requests).toEqual([]);
  });
});

describe("the command", { tags: ["slow"] }, () => {
  const env = { WOTC_HEADER: "Authorization: Bearer s3cr3t" };

  test("says what to add without --fetch, and asks nothing", async () => {
    const { url, host, requests } = await serve(() => ({ body: thing() }));
    for (const command of ["validate", "security"])
      expect(await wotcAsync([command, url])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(`Add --fetch ${host}`),
      });
    expect(requests).toEqual([]);
  });

  test("sends credentials to the named origin alone, and never prints them", async () => {
    const elsewhere = await serve((path) => ({
      body: path === "/td" ? thing({ security: "gone" }) : { "@context": {} },
    }));
    const own = await serve((path, { headers }) => {
      if (headers.authorization !== "Bearer s3cr3t") return { status: 401 };
      if (path === "/moved") return { status: 302, headers: { location: `${elsewhere.url}/td` } };
      return {
        body:
          path === "/td" ? thing({ "@context": [TD_CONTEXT, "terms", `${elsewhere.url}/terms`] }) : { "@context": {} },
      };
    });
    const args = ["validate", `${own.url}/td`, `${own.url}/moved`, "--fetch", "127.0.0.1", "--format", "json"];
    const { stdout, stderr } = await wotcAsync(args, env);
    expect(jsonLines(stdout).map(({ file, findings }) => [file, findings.length])).toEqual([
      [`${own.url}/td`, 0],
      [`${elsewhere.url}/td`, 1],
    ]);
    expect(elsewhere.requests.map(({ headers }) => headers.authorization)).toEqual([undefined, undefined]);
    const refused = [
      await wotcAsync(args),
      await wotcAsync([...args, elsewhere.url], env),
      await wotcAsync(args, { WOTC_HEADER: "Bearer s3cr3t" }),
    ];
    expect(refused).toMatchObject(Array(3).fill({ status: 2, stderr: expect.stringContaining("WOTC_HEADER") }));
    expect(stdout + stderr + JSON.stringify(refused)).not.toContain("s3cr3t");
  });
});

describe("a remote context", () => {
  const EX = "https://vocab.example/ns#";
  const predicatesOf = async (entry, members, fetch) => {
    const { quads, findings } = await expand(thing({ "@context": [TD_CONTEXT, entry], ...members }), { fetch });
    return [
      findings,
      quads
        .map(({ predicate }) => predicate.value)
        .filter((iri) => iri.startsWith(EX))
        .map((iri) => iri.slice(EX.length)),
    ];
  };

  test("is loaded by a link from a page, by @import and as a term's context", async () => {
    const terms = {
      "@context": {
        "@base": "https://base.example/",
        size: `${EX}size`,
        part: { "@id": `${EX}part`, "@context": "terms.jsonld" },
      },
    };
    const page = {
      body: "<html>",
      headers: { "content-type": "text/html", link: '</terms.jsonld>; rel="alternate"; type="application/ld+json"' },
    };
    const { url, host } = await serve((path) => (path === "/" ? page : { body: terms }));
    expect(await predicatesOf(`${url}/`, { part: { size: 1 } }, [host])).toEqual([[], ["part", "size"]]);
    expect(await predicatesOf({ "@import": `${url}/`, size: `${EX}own` }, { size: 1 }, [host])).toEqual([[], ["own"]]);
    expect(
      await predicatesOf({ box: { "@id": `${EX}box`, "@context": `${url}/` } }, { box: { size: 1 } }, [host]),
    ).toEqual([[], ["box", "size"]]);
    const { quads } = await expand(thing({ "@context": [TD_CONTEXT, `${url}/`], part: { "@id": "a", size: 1 } }), {
      fetch: [host],
    });
    expect(JSON.stringify(quads)).not.toContain("base.example");
  });

  test("stays within the hosts of --fetch", async () => {
    const other = await serve(() => ({ body: { "@context": {} } }));
    const link = `<${other.url}/c>; rel=alternate; type="application/ld+json"`;
    const { url, host } = await serve(() => ({ headers: { "content-type": "text/html", link } }));
    for (const entry of [url, { "@import": other.url }, { box: { "@id": `${EX}box`, "@context": other.url } }])
      expect((await predicatesOf(entry, {}, [host]))[0]).toMatchObject([
        { rule: "context-unavailable", pointer: "/@context/1" },
      ]);
    expect(other.requests).toEqual([]);
  });

  test("goes through the proxy of the environment, unless NO_PROXY names its host", async () => {
    const [origin, proxy] = [
      await serve(() => ({ body: { "@context": {} } })),
      await serve(() => ({ body: { "@context": {} } })),
    ];
    onTestFinished(() => vi.unstubAllEnvs());
    const load = async () =>
      (
        await (
          await createValidator({ fetch: [origin.host] })
        ).validate(thing({ "@context": [TD_CONTEXT, `${origin.url}/c`] }))
      ).findings;
    vi.stubEnv("http_proxy", proxy.host);
    vi.stubEnv("no_proxy", "other.example");
    expect([await load(), proxy.requests.map(({ url }) => url), origin.requests.length]).toEqual([
      [],
      [`${origin.url}/c`],
      0,
    ]);
    vi.stubEnv("no_proxy", "127.0.0.1");
    expect([await load(), proxy.requests.length, origin.requests.length]).toEqual([[], 1, 1]);
  });
});
