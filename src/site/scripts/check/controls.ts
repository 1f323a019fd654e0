import { element } from "../dom.js";

export function button(label: string, onClick: () => unknown): HTMLButtonElement {
  const created = element("button", { type: "button", class: "action" }, label);
  created.addEventListener("click", onClick);
  return created;
}

export function download(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A page that is served over plain HTTP has no `navigator.clipboard`. */
export async function copy(text: string): Promise<void> {
  if (isSecureContext) return navigator.clipboard.writeText(text);
  const put = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", put, { once: true });
  if (!document.execCommand("copy")) throw new Error("The browser does not allow it.");
}
