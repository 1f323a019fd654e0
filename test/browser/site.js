import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { build } from "#src/index.js";
import { launchChromium } from "../support/chromium.js";

/**
 * Builds a site for the tests of one file, and returns a function that opens its pages from `file://`.
 * A test fails if its page logs an error or asks for anything but a file.
 */
export function useSite(options = {}, templates = {}) {
  let out, browser;
  beforeAll(async () => {
    out = mkdtempSync(join(tmpdir(), "wotc-"));
    mkdirSync(join(out, "templates"));
    for (const [name, text] of Object.entries(templates)) writeFileSync(join(out, "templates", name), text);
    expect(await build({ ...options, templates: join(out, "templates"), out })).toMatchObject({ valid: true });
    browser = await launchChromium();
  });
  afterAll(async () => {
    await browser?.close();
    rmSync(out, { recursive: true, force: true });
  });

  async function open(path, settings = {}) {
    const page = await browser.newPage({ offline: true, ...settings });
    const problems = [];
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    page.on("request", (request) => /^(file|blob):/.test(request.url()) || problems.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(problems).toEqual([]);
    });
    await page.goto(`${pathToFileURL(out)}/html/${path}`);
    return page;
  }
  return Object.assign(open, { folder: () => join(out, "html") });
}
