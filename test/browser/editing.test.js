/** Working in the check page for longer than a glance, with real key presses. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Parser } from "n3";
import { canonize } from "rdf-canonize";
import { describe, expect, it } from "vitest";
import { createValidator, expand } from "#src/index.js";
import { ROOT } from "../support/cli.js";
import { TD_CONTEXT, thing } from "../support/inputs/things.js";
import { drop, expectText, expectVerdict, offered, openEditor, withForm } from "./editor.js";
import { useSite } from "./site.js";

const open = useSite();
const openWith = (document, settings) => openEditor(open, document, settings);
const PHONE = { viewport: { width: 390, height: 700 }, hasTouch: true };
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
  return readFileSync(await download.path(), "utf8");
}

/** Takes the option that is selected. The list ignores a key that comes right after it has opened. */
async function accept(page) {
  await offered(page);
  await page.waitForTimeout(150);
  await page.keyboard.press("Enter");
}

it("takes a slash as text, and outside the editor as the way to the search", async () => {
  const page = await openWith('{"base": |}');
  await page.keyboard.type('"https://lamp.example/on"');
  await page.keyboard.press("Enter");
  expect(await page.textContent(".cm-content")).toBe('{"base": "https://lamp.example/on"}');
  await page.click("h1");
  await page.keyboard.type("/op");
  expect(await page.inputValue(".search input")).toBe("op");
});

describe("the user's text", () => {
  it("outlasts a reload and a visit to another page, until it is cleared", async () => {
    const page = await openWith(thing({ title: "Mine|", descripton: "x" }));
    await page.keyboard.type(" too");
    await page.reload();
    await expectText(page, ".cm-content", "Mine too");
    await page.locator(".findings a").first().click();
    await page.waitForURL(/rules\.html#term-/);
    expect(await page.textContent(":target h3")).toMatch(/^term-/);
    await page.goBack();
    await expectText(page, ".cm-content", "Mine too");
    await press(page, "Clear");
    expect(await page.evaluate(() => localStorage.length)).toBe(0);
    await page.reload();
    await expectText(page, ".cm-content", /^(?!.*Mine).*securityDefinitions/);
  });

  it("comes back after an example, by Undo or from the list, also after a reload", async () => {
    const page = await openWith(thing({ title: "Mine" }));
    await expectVerdict(page, /^A valid/);
    await page.getByLabel("Example").selectOption({ label: "MQTT binding" });
    await expectText(page, ".cm-content", "mqtt");
    await press(page, "Undo");
    await expectText(page, ".cm-content", "Mine");
    await page.getByLabel("Example").selectOption({ label: "MQTT binding" });
    await page.getByLabel("Example").press("ArrowDown");
    await page.reload();
    await page.getByLabel("Example").selectOption({ label: "Your earlier text" });
    await expectText(page, ".cm-content", "Mine");
  });

  it("is under the cursor after the safe fixes, which one Ctrl+Z takes back", async () => {
    const page = await openWith(withForm({}, { title: "On|", readonly: true }));
    const lineOfCursor = () =>
      page.evaluate(() => getSelection().anchorNode.parentElement.closest(".cm-line").textContent);
    await press(page, "Apply the safe fixes");
    await expectVerdict(page, /^A valid Thing Description\.$/);
    await page.keyboard.press("ArrowDown");
    expect(await lineOfCursor()).toContain('"readOnly"');
    await page.keyboard.press("ControlOrMeta+z");
    await expectText(page, ".cm-content", '"readonly"');
  });
});

it("shows, copies and downloads the graph of expand, whatever JSON-LD the document has", async () => {
  const context = { ex: "https://site.example/", whole: { "@reverse": "ex:part" } };
  const td = thing({
    "@context": [TD_CONTEXT, context],
    "ex:built": { "@value": "2020-01-01", "@type": "http://www.w3.org/2001/XMLSchema#date" },
    "ex:steps": { "@list": [2, 1, 2] },
    whole: { "@id": "urn:example:house" },
  });
  const page = await openWith(td, { permissions: ["clipboard-read", "clipboard-write"] });
  await expectText(page, ".turtle", '"2020-01-01"^^xsd:date');
  await expectVerdict(page, /^A valid Thing Description\.$/);
  const turtle = await downloaded(page, "Download");
  const canonical = (quads) => canonize(quads, { algorithm: "RDFC-1.0" });
  expect(await canonical(new Parser().parse(turtle))).toBe(await canonical((await expand(td)).quads));
  await press(page, "Copy");
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(turtle);
});

it("takes keys in a document of 5 MB while a worker checks it, says so, and keeps it", async () => {
  const properties = Array.from({ length: 20_000 }, (_, number) => [
    `p${number}`,
    { type: "string", description: "x".repeat(100), forms: [{ href: `https://a.example/${number}` }] },
  ]);
  const text = JSON.stringify(thing({ properties: Object.fromEntries(properties) }), null, 2);
  expect(text.length).toBeGreaterThan(5e6);
  const page = await open("check.html");
  await drop(page, text);
  await expectVerdict(page, "Checking…");
  await page.getByText('"Lamp"').click();
  await page.keyboard.press("End");
  await page.keyboard.type(' "descripton": "x",');
  await expectText(page, ".cm-content", '"Lamp", "descripton": "x",');
  await expectVerdict(page, /^A valid Thing Description: 1 warning/);
  expect(page.workers().length).toBeGreaterThan(0);
  await page.reload();
  await expectText(page, ".cm-content", '"descripton"');
});

it.each([1280, 390])("has each operation in view with its security, at %i pixels", async (width) => {
  const page = await openWith(readFileSync(join(ROOT, "examples/pump.td.json"), "utf8"), {
    viewport: { width, height: 800 },
  });
  await expectText(page, ".security tbody tr", /readproperty.*uav:channelsec.*Certificate/);
  const overflows = await page.evaluate(() =>
    [document.querySelector(".security"), document.documentElement].map((each) => each.scrollWidth - each.clientWidth),
  );
  expect(overflows).toEqual([0, 0]);
});

it("has the verdict and Undo at hand on a phone", async () => {
  const page = await open("check.html", PHONE);
  const isInView = (selector) =>
    page.$eval(
      selector,
      (each) => each.getBoundingClientRect().top >= 0 && each.getBoundingClientRect().bottom <= innerHeight,
    );
  await expectVerdict(page, /^A valid/);
  expect(await isInView(".verdict")).toBe(true);
  await page.focus(".cm-content");
  await page.keyboard.type("x");
  await page.$eval(".cm-editor", (editor) => editor.scrollIntoView());
  await expectVerdict(page, /^Not a valid/);
  expect([await isInView(".verdict"), await isInView(".status-bar button")]).toEqual([true, true]);
  await page.getByRole("button", { name: "Undo" }).tap();
  await expectVerdict(page, /^A valid/);
});

it.each([
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["Latin-1", (text) => Buffer.from(text, "latin1")],
])("says of a dropped file in %s what validate says", async (_, encode) => {
  const bytes = encode(JSON.stringify(thing({ title: "Küche" }), null, 2));
  const [{ message, line, column }] = (await (await createValidator()).validate(bytes)).findings;
  const page = await open("check.html");
  await drop(page, bytes);
  await expectText(page, ".findings", message);
  await expectText(page, ".findings", `Line ${line}, column ${column}`);
  await expectText(page, ".cm-content", /"K.che"/);
  expect(await page.locator(".cm-lint-marker").count()).toBe(1);
});

describe("completion", () => {
  it("starts a document in an empty editor", async () => {
    const page = await open("check.html");
    await press(page, "Clear");
    await page.keyboard.press("Control+Space");
    await accept(page);
    await expectVerdict(page, /^A valid Thing Description\.$/);
    expect(JSON.parse(await downloaded(page, "Save")).title).toBe("Lamp");
  });

  it("offers the context of 1.1 first", async () => {
    const page = await openWith("{|}");
    await page.keyboard.type('"@con');
    await accept(page);
    await expect.poll(async () => (await offered(page))[0]).toBe(TD_CONTEXT);
    await accept(page);
    await expectText(page, ".cm-content", `{"@context": "${TD_CONTEXT}"}`);
  });

  it.each(['Lamp"', '"Lamp"', "Lamp"])("gives a title one pair of quotes when %s is typed", async (keys) => {
    const page = await openWith("{|}");
    await page.keyboard.type('"titl');
    await accept(page);
    await page.keyboard.type(keys);
    expect(await page.textContent(".cm-content")).toBe('{"title": "Lamp"}');
  });
});

it.each([
  ["HoldingRegister", /modv\.html#/, "HoldingRegister"],
  ["term-misspelt", /rules\.html#/, "term-misspelt"],
  ["td-vocab-title--Thing", /td\.html#/, "title"],
  ["https://www.w3.org/2019/wot/hypermedia#hasTarget", /hctl\.html#/, "href"],
])("the search leads from %s to its place", async (query, address, text) => {
  const page = await open("check.html");
  await page.click(".search input");
  await page.keyboard.type(query);
  await page.keyboard.press("Enter");
  await page.waitForURL(address);
  expect(await page.textContent(":target")).toContain(text);
});

it.each([
  [thing({ "@context": "https://www.w3.org/ns/wot-next/td" }), "This page does not have that draft"],
  [thing({ "@context": [TD_CONTEXT, "https://context.example/"] }), "this page loads no other file"],
  [`${"[".repeat(200)}${"]".repeat(200)}`, 'the limit "depth"'],
])("speaks of the page, and of no flag", async (document, text) => {
  const page = await openWith(document);
  await expectText(page, ".findings", text);
  expect(await page.textContent(".checker section")).not.toMatch(/ --\w|wotc \w/);
});

it("has its downloads inside the site", async () => {
  const targets = [];
  for (const path of ["index.html", "modv.html"])
    targets.push(
      ...(await (await open(path)).$$eval(".downloads a", (links) => links.map((link) => link.getAttribute("href")))),
    );
  expect(targets.length).toBeGreaterThan(10);
  expect(targets.filter((href) => href.includes("..") || !existsSync(join(open.folder(), href)))).toEqual([]);
});

describe("under a layout whose policy allows no worker", () => {
  const layout = readFileSync(join(ROOT, "templates/layout.hbs"), "utf8").replace(" worker-src blob:;", "");
  const openOwn = useSite({}, { "layout.hbs": layout });

  it("checks in the page itself", async () => {
    const page = await openEditor(openOwn, thing({ title: 1 }));
    await expectVerdict(page, /1 error/);
    expect(page.workers()).toEqual([]);
  });
});
