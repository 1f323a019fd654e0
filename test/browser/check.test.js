import { expect, it } from "vitest";
import { ontology } from "../support/turtle.js";
import { useSite } from "./site.js";

const open = useSite({ files: [ontology("ex:lane rdfs:domain hctl:Form ; rdfs:range xsd:unsignedByte .")] });

const expectVerdict = (page, text) =>
  expect.poll(() => page.textContent(".verdict"), { timeout: 30_000 }).toMatch(text);

/** Changes the document that the page starts with. */
async function edit(page, change) {
  const document = JSON.parse(await page.inputValue("textarea"));
  await page.fill("textarea", JSON.stringify(change(document), null, 2));
}

it("starts with a valid document, and finds faults as they are typed", async () => {
  const page = await open("check.html");
  await expectVerdict(page, /^A valid Thing Description/);
  await page.focus("textarea");
  await page.keyboard.type("x");
  await expectVerdict(page, /^Not a valid Thing Description: 1 error/);
  await page.keyboard.press("Backspace");
  await expectVerdict(page, /^A valid Thing Description/);
});

it("jumps to the place of a finding", async () => {
  const page = await open("check.html");
  const filler = Array.from({ length: 80 }, (_, number) => `Kind${number}`);
  await edit(page, (td) => ({
    "@type": filler,
    ...td,
    securityDefinitions: { login: { scheme: "basic", in: "<b>" } },
  }));
  await expectVerdict(page, /1 error/);
  await page.$eval("textarea", (editor) => (editor.scrollTop = 0));
  await page.getByRole("button", { name: /"in" must be one of/ }).click();
  const [selected, top] = await page.$eval("textarea:focus", (editor) => [
    editor.value.slice(editor.selectionStart, editor.selectionEnd),
    editor.scrollTop,
  ]);
  expect(selected).toBe('"<b>"');
  expect(top).toBeGreaterThan(1000);
  expect(await page.locator(".findings b").count()).toBe(0);
});

it("checks the terms of a binding that was compiled into the site", async () => {
  const page = await open("check.html");
  await edit(page, (td) => ({
    ...td,
    "@context": [td["@context"], { ex: "https://binding.example/ns#" }],
    properties: { on: { forms: [{ href: "https://lamp.example/on", "ex:lane": 999 }] } },
  }));
  await expectVerdict(page, /1 error/);
  expect(await page.textContent(".findings")).toContain("ex-vocab-lane--Form");
});

it("does not load a remote context, and forbids every connection", async () => {
  const page = await open("check.html");
  await edit(page, (td) => ({ ...td, "@context": [td["@context"], "https://context.example/more"] }));
  await expect.poll(() => page.textContent(".findings"), { timeout: 30_000 }).toContain("context.example");
  const policy = await page.getAttribute('meta[http-equiv="Content-Security-Policy"]', "content");
  expect(policy).toMatch(/^default-src 'none';/);
  expect(policy).not.toMatch(/connect-src|unsafe/);
});

it("opens a dropped Thing Model", async () => {
  const page = await open("check.html");
  const { "@context": context } = JSON.parse(await page.inputValue("textarea"));
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "lamp.tm.json"));
      return transfer;
    },
    JSON.stringify({ "@context": context, "@type": "tm:ThingModel", title: "Lamp" }),
  );
  await page.dispatchEvent("textarea", "drop", { dataTransfer });
  await expectVerdict(page, /^A valid Thing Model/);
});

it("gives a verdict on a document whose context only a full JSON-LD processor can read", async () => {
  const page = await open("check.html");
  await edit(page, (td) => ({
    ...td,
    "@context": [td["@context"], { http: "http://www.w3.org/2011/http#" }],
    title: 1,
  }));
  await expectVerdict(page, /^Not a valid Thing Description: 1 error/);
});
