/** The search box of every page: a combobox over the index that `search-index.js` defines. */
import type { SearchEntry } from "../pages/search-index.js";
import { element } from "./dom.js";
import { rank } from "./rank.js";

declare const wotcSearchIndex: SearchEntry[];

const MOST_RESULTS = 30;

function resultOf({ name, kind, vocabulary, href, summary }: SearchEntry, place: number): HTMLAnchorElement {
  return element(
    "a",
    { href, id: `search:${place}`, role: "option", tabindex: "-1" },
    element("code", {}, name),
    element("small", {}, vocabulary ? `${kind} · ${vocabulary}` : kind),
    element("span", { class: "note" }, summary),
  );
}

function startSearch(box: HTMLElement, input: HTMLInputElement): void {
  const list = element("div", {
    class: "results",
    id: "search:results",
    role: "listbox",
    tabindex: "-1",
    "aria-label": "Results",
  });
  let results: HTMLAnchorElement[] = [];
  let selected = 0;

  const show = (isOpen: boolean): void => {
    list.hidden = !isOpen;
    input.setAttribute("aria-expanded", String(isOpen));
  };
  const select = (place: number): void => {
    selected = (place + results.length) % (results.length || 1);
    results.forEach((result, each) => result.setAttribute("aria-selected", String(each === selected)));
    input.setAttribute("aria-activedescendant", results[selected]?.id ?? "");
    results[selected]?.scrollIntoView({ block: "nearest" });
  };
  const update = (): void => {
    results = rank(wotcSearchIndex, input.value).slice(0, MOST_RESULTS).map(resultOf);
    list.replaceChildren(...(results.length > 0 ? results : [element("p", { role: "status" }, "Nothing matches.")]));
    show(input.value.trim() !== "");
    select(0);
  };

  input.setAttribute("role", "combobox");
  input.setAttribute("aria-controls", list.id);
  input.addEventListener("input", update);
  input.addEventListener("focus", update);
  input.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "Escape") show(false);
    else if (event.key === "Enter" && !list.hidden) results[selected]?.click();
    else if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      if (list.hidden) update();
      else select(selected + (event.key === "ArrowDown" ? 1 : -1));
    }
  });
  // Some browsers give a clicked link no focus, and the list would close before the click arrives.
  list.addEventListener("mousedown", (event) => event.preventDefault());
  list.addEventListener("click", () => input.blur());
  input.addEventListener("blur", () => show(false));
  document.addEventListener("keydown", (event) => {
    const isTyping =
      event.target instanceof HTMLElement &&
      (event.target.isContentEditable || event.target.matches("input, textarea, select"));
    if (event.key !== "/" || isTyping || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    input.focus();
    input.select();
  });

  show(false);
  box.append(list);
  box.hidden = false;
}

// A replaced layout may have no search box.
const box = document.querySelector<HTMLElement>(".search");
const input = box?.querySelector("input");
if (box && input) startSearch(box, input);
