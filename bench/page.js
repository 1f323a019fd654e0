// The check page and the browser's entry: how long a key takes in a large document, and what a page that validates loads.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { build } from "wot-compiler";
import { launchChromium } from "../test/support/chromium.js";
import { median } from "./measure.js";

const KEYS = "a lamp with a name that takes a while to type";

/** Kilobytes with gzip. With `splitting`, what is imported on demand is left out. */
function pageSize(home, splitting) {
  const stdin = {
    contents: 'import { createValidator } from "wot-compiler"; globalThis.v = createValidator();',
    resolveDir: home,
  };
  const options = {
    stdin,
    splitting,
    bundle: true,
    minify: true,
    format: "esm",
    outdir: "out",
    write: false,
    metafile: true,
  };
  const { outputFiles, metafile } = buildSync(options);
  const loaded = new Set(["out/stdin.js"]);
  for (const file of loaded)
    for (const { path, kind } of metafile.outputs[file].imports) if (kind === "import-statement") loaded.add(path);
  const files = outputFiles.filter(({ path }) => [...loaded].some((each) => resolve(each) === path));
  return Math.round(files.reduce((sum, { contents }) => sum + gzipSync(contents).length, 0) / 1000);
}

function thingWith(count) {
  const property = (number) => ({
    type: "string",
    description: "x".repeat(100),
    forms: [{ href: `https://a.example/${number}` }],
  });
  const properties = Object.fromEntries(Array.from({ length: count }, (_, number) => [`p${number}`, property(number)]));
  const security = { securityDefinitions: { open: { scheme: "nosec" } }, security: "open" };
  return { "@context": "https://www.w3.org/2022/wot/td/v1.1", title: "Lamp", ...security, properties };
}

/** The time from each key to the next frame. Every tenth key comes after a pause, in which a check starts. */
async function keyTimes(browser, out, text) {
  const tab = await browser.newPage();
  await tab.goto(`${pathToFileURL(out)}/html/check.html`);
  writeFileSync(join(out, "thing.json"), text);
  await tab.setInputFiles("input[type=file]", join(out, "thing.json"));
  await tab.getByText('"Lamp"').click();
  const times = [];
  for (const [place, key] of [...KEYS].entries()) {
    await tab.waitForTimeout(place % 10 === 0 ? 1000 : 50);
    const start = performance.now();
    await tab.keyboard.type(key);
    await tab.evaluate(() => new Promise(requestAnimationFrame));
    times.push(performance.now() - start);
  }
  await tab.close();
  return times;
}

export async function page() {
  console.log();
  for (const home of [".", process.env.WOTC_RELEASE].filter(Boolean))
    console.log(
      `A page that validates, from ${home}: ${pageSize(resolve(home), true)} kB at first, ${pageSize(resolve(home), false)} kB as one file`,
    );

  const [out, browser] = [mkdtempSync(join(tmpdir(), "wotc-")), await launchChromium()];
  await build({ out });
  const small = median(await keyTimes(browser, out, JSON.stringify(thingWith(3), null, 2)));
  for (const [layout, text] of [
    ["indented", JSON.stringify(thingWith(20_000), null, 2)],
    ["on one line", JSON.stringify(thingWith(28_000))],
  ]) {
    const times = await keyTimes(browser, out, text);
    const [usual, worst] = [median(times), Math.max(...times)].map((time) => (time / small).toFixed(1));
    console.log(
      `A key in ${(text.length / 1e6).toFixed(1)} MB, ${layout}: ${usual} times one in a small TD (${small.toFixed(0)} ms), and ${worst} at worst`,
    );
  }
  await browser.close();
  rmSync(out, { recursive: true });
}
