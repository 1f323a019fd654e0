import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { build } from "#src/index.js";

const QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = ["chromium", "chromium-browser"].flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!found) throw new Error("The browser tests need chromium on PATH, or its path in CHROMIUM.");
  return found;
}

/**
 * Builds a site for the tests of one file, and returns a function that opens its pages from `file://`.
 * A test fails if its page logs an error or asks for anything but a file.
 */
export function useSite(options = {}) {
  let out, browser;
  beforeAll(async () => {
    out = mkdtempSync(join(tmpdir(), "wotc-"));
    expect(await build({ ...options, out })).toMatchObject({ valid: true });
    browser = await chromium.launch({ executablePath: findChromium(), args: QUIET });
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(out, { recursive: true, force: true });
  });

  return async function open(path, settings = {}) {
    const page = await browser.newPage({ offline: true, ...settings });
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    page.on("request", (request) => request.url().startsWith("file:") || problems.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.goto(`${pathToFileURL(out)}/html/${path}`);
    return page;
  };
}
