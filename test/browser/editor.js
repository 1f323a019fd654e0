import { expect } from "vitest";
import { thing } from "../support/inputs/things.js";

export const expectText = (page, selector, text) =>
  expect.poll(() => page.textContent(selector), { timeout: 30_000 }).toMatch(text);
export const expectVerdict = (page, text) => expectText(page, ".verdict", text);
export const withForm = (form, property) =>
  thing({ properties: { on: { ...property, forms: [{ href: "https://lamp.example/on", ...form }] } } });

/** Opens the page with a document in the editor, and the cursor where the text has a "|". */
export async function openEditor(open, document, settings) {
  const page = await open("check.html", settings);
  const [before, after = ""] = (typeof document === "string" ? document : JSON.stringify(document, null, 2)).split("|");
  await page.click(".cm-content");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(before + after);
  for (let left = after.length; left > 0; left--) await page.keyboard.press("ArrowLeft");
  return page;
}

export async function drop(page, bytes, name = "lamp.json") {
  const dataTransfer = await page.evaluateHandle(
    ([content, file]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([typeof content === "string" ? content : new Uint8Array(content)], file));
      return transfer;
    },
    [typeof bytes === "string" ? bytes : [...bytes], name],
  );
  await page.dispatchEvent(".cm-content", "drop", { dataTransfer });
}

export async function offered(page) {
  await page.waitForSelector(".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)");
  return page.locator(".cm-completionLabel").allTextContents();
}
