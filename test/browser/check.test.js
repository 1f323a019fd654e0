import { describe, expect, it } from "vitest";
import { thing } from "../support/inputs/things.js";
import { ontology } from "../support/inputs/turtle.js";
import { drop, expectText, expectVerdict, offered, openEditor, withForm } from "./editor.js";
import { useSite } from "./site.js";

const open = useSite({ files: [ontology("ex:lane rdfs:domain hctl:Form ; rdfs:range xsd:unsignedByte .")] });

const openWith = (document, settings) => openEditor(open, document, settings);

it("starts with a valid document, and finds faults as they are typed", async () => {
  const page = await open("check.html");
  await expectVerdict(page, /^A valid Thing Description/);
  expect(
    await page.$eval(".json-name", (name) => getComputedStyle(name).color !== getComputedStyle(name.parentNode).color),
  ).toBe(true);
  await page.focus(".cm-content");
  await page.keyboard.type("x");
  await expectVerdict(page, /^Not a valid Thing Description: 1 error/);
  await page.keyboard.press("Backspace");
  await expectVerdict(page, /^A valid Thing Description/);
});

it("marks a finding's range, and jumps to it", async () => {
  const filler = Array.from({ length: 80 }, (_, number) => `Kind${number}`);
  const page = await openWith({
    "@type": filler,
    ...thing({ securityDefinitions: { open: { scheme: "basic", in: "<b>" } } }),
  });
  await expectVerdict(page, /1 error/);
  await page.$eval(".cm-scroller", (scroller) => (scroller.scrollTop = 0));
  await page.getByRole("button", { name: /"in" must be one of/ }).click();
  await expect.poll(() => page.evaluate(() => String(getSelection()))).toBe('"<b>"');
  expect(await page.textContent(".cm-lintRange-error")).toBe('"<b>"');
  expect(await page.$eval(".cm-scroller", ({ scrollTop }) => scrollTop)).toBeGreaterThan(1000);
  expect(await page.locator(".checker b").count()).toBe(0);
});

it("applies a fix on a click, by keyboard, and all safe ones at once", async () => {
  const page = await openWith(withForm({ op: "readProperty", subProtocol: "sse" }, { readonly: true, Title: "On" }));
  await expectVerdict(page, /1 error, 3 warnings/);
  await page.getByRole("button", { name: 'Fix: Rename to "readOnly"' }).click();
  await expectVerdict(page, /1 error, 2 warnings/);
  await page.getByRole("button", { name: /^Suggestion/ }).press("Enter");
  await expectVerdict(page, /^A valid.*2 warnings/);
  await page.getByRole("button", { name: "Apply the safe fixes" }).click();
  await expectVerdict(page, /^A valid Thing Description\.$/);
  expect(await page.textContent(".cm-content")).toMatch(/"readOnly".*"title".*"readproperty".*"subprotocol"/);
});

describe("from the model", () => {
  it("it completes a name, and then its value", async () => {
    const page = await openWith(JSON.stringify(withForm({})).replace('on"}', 'on",|}'));
    await page.keyboard.type('"o');
    expect((await offered(page))[0]).toBe("op");
    await page.getByRole("option", { name: "op", exact: true }).click();
    await expect
      .poll(() => offered(page))
      .toEqual(["readproperty", "writeproperty", "observeproperty", "unobserveproperty"]);
    await page.getByRole("option", { name: "readproperty" }).click();
    await expectText(page, ".cm-content", '"op": "readproperty"}');
    await expectVerdict(page, /^A valid Thing Description\.$/);
  });

  it("it offers the names that the document defines, and a compiled binding's terms", async () => {
    const page = await openWith(JSON.stringify(withForm({ security: "|" })));
    await page.keyboard.press("Control+Space");
    expect(await offered(page)).toEqual(["open"]);
    const other = await openWith(JSON.stringify(withForm({ "ex:l|": 1 })));
    await other.keyboard.press("Control+Space");
    expect(await offered(other)).toContain("ex:lane");
  });

  it("it explains a term and a value under the pointer", async () => {
    const page = await openWith(thing());
    await page.getByText('"securityDefinitions"').hover();
    await expectText(page, ".term-help", /Security schemes, by name.*mandatory/);
    await page.getByText('"nosec"').first().hover();
    await expect.poll(() => page.textContent(".term-help")).not.toMatch(/Security schemes/);
  });
});

it("has a sound example for each binding, with its security and its Turtle", async () => {
  const page = await open("check.html");
  const names = await page.locator(".tools option").allTextContents();
  expect(names.join()).toMatch(/HTTP.*OPC UA.*Modbus.*MQTT.*CoAP.*BACnet.*Discovery/);
  for (const name of names.slice(1)) {
    const before = await page.textContent(".turtle");
    await page.getByLabel("Example").selectOption(name);
    await expect.poll(() => page.textContent(".turtle")).not.toBe(before);
    expect([name, await page.textContent(".verdict")]).toEqual([name, "A valid Thing Description."]);
    expect(await page.textContent(".turtle")).toMatch(/^@prefix[^]*td:title/);
  }
  await page.getByLabel("Example").selectOption({ label: "MQTT binding" });
  await expectText(page, ".security", /smoke.*subscribeevent.*login: basic/);
});

it("checks the terms of a binding that was compiled into the site", async () => {
  const page = await openWith(withForm({ "ex:lane": 999 }));
  await expectText(page, ".findings", "ex-vocab-lane--Form");
});

it("does not load a remote context, and forbids every connection", async () => {
  const page = await openWith(thing({ "@context": [thing()["@context"], "https://context.example/more"] }));
  await expectText(page, ".findings", "context.example");
  const policy = await page.getAttribute('meta[http-equiv="Content-Security-Policy"]', "content");
  expect(policy).toMatch(/^default-src 'none';/);
  expect(policy).not.toMatch(/connect-src|unsafe/);
});

it("opens a dropped Thing Model", async () => {
  const page = await open("check.html");
  await drop(page, JSON.stringify({ "@context": thing()["@context"], "@type": "tm:ThingModel", title: "Lamp" }));
  await expectVerdict(page, /^A valid Thing Model/);
});

it("gives a verdict on a document whose context only a full JSON-LD processor can read", async () => {
  const page = await openWith(
    thing({
      "@context": [thing()["@context"], { part: { "@reverse": "urn:example:whole" } }],
      part: { "@id": "urn:example:a" },
      title: 1,
    }),
  );
  await expectVerdict(page, /^Not a valid Thing Description: 1 error/);
  await expectText(page, ".turtle", "<urn:example:whole>");
});

it("lets Tab leave the editor, and fits a phone", async () => {
  const page = await openWith(withForm({}, { readonly: true }), { viewport: { width: 390, height: 800 } });
  await expectVerdict(page, /1 warning/);
  await page.keyboard.press("Tab");
  expect(await page.evaluate(() => document.activeElement.textContent)).toContain("readonly");
  expect(await page.evaluate(() => [document.activeElement.tagName, document.documentElement.scrollWidth])).toEqual([
    "BUTTON",
    390,
  ]);
});
