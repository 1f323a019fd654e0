/** The parts beside the editor that fold away. Their content scrolls, also by keyboard. */
import { messageOf } from "../../../base/findings/errors.js";
import { describeSecurity } from "../../../things/validate/security-columns.js";
import type { SecurityRow } from "../../../things/validate/security-table.js";
import type { Checker, PageReport } from "../checker.js";
import { element } from "../dom.js";
import { button, copy, download } from "./controls.js";

/** The graph of a longer document takes seconds, so it is made only when it is asked for. */
const LONGEST_DOCUMENT = 300_000;
const LONGEST_SHOWN = 200_000;

function pane(
  title: string,
  tag: "div" | "pre",
  ...controls: HTMLElement[]
): { section: HTMLElement; content: HTMLElement } {
  const content = element(tag, {
    class: `pane ${title.toLowerCase()}`,
    tabindex: "0",
    role: "region",
    "aria-label": title,
  });
  return { section: element("details", { open: "" }, element("summary", {}, title), ...controls, content), content };
}

export function securityPane(): { section: HTMLElement; show(report?: PageReport): void } {
  const { section, content } = pane("Security", "div");
  const note = (...parts: (string | undefined)[]): HTMLElement =>
    element("span", { class: "note" }, parts.filter(Boolean).join(" "));
  const rowOf = ({ affordance, op, method, service, href, contentType, security, scopes }: SecurityRow): HTMLElement =>
    element(
      "tr",
      {},
      element(
        "td",
        {},
        element("strong", {}, affordance ?? "(Thing)"),
        ` ${op}`,
        note(method ?? service, href),
        note(contentType),
      ),
      element("td", {}, describeSecurity(security), scopes.length > 0 ? note("Scopes:", ...scopes) : ""),
    );
  const head = (): HTMLElement =>
    element("thead", {}, element("tr", {}, element("th", {}, "Operation"), element("th", {}, "Security")));
  return {
    section,
    show({ rows = [], rowCount = 0, valid = true }: Partial<PageReport> = {}) {
      if (rows.length === 0)
        return content.replaceChildren(valid ? "The document has no forms." : "No form can be read yet.");
      const more = rowCount > rows.length ? `These are the first ${rows.length} of ${rowCount} operations.` : "";
      content.replaceChildren(element("table", {}, head(), element("tbody", {}, ...rows.map(rowOf))), more);
    },
  };
}

export function turtlePane(
  checker: Checker,
  currentText: () => string,
): { section: HTMLElement; show(): Promise<void> } {
  const status = element("span", { class: "note", "aria-live": "polite" });
  let made: { text: string; turtle?: string } | undefined;

  async function make(): Promise<string | undefined> {
    const text = currentText();
    if (made?.text === text) return made.turtle;
    const { turtle, reason = "" } =
      text.trim() === ""
        ? {}
        : await checker.turtle(text).catch((error: unknown) => ({ turtle: undefined, reason: messageOf(error) }));
    if (text !== currentText()) return turtle;
    made = { text, turtle };
    const isCut = turtle !== undefined && turtle.length > LONGEST_SHOWN;
    content.textContent = isCut
      ? `${turtle.slice(0, LONGEST_SHOWN)}\n… Copy and Download have the rest.`
      : (turtle ?? `There are no triples. ${reason}`);
    return turtle;
  }

  const handing = (label: string, hand: (turtle: string) => unknown, outcome: string): HTMLElement =>
    button(label, async () => {
      status.textContent = "Working…";
      try {
        const turtle = await make();
        if (turtle !== undefined) await hand(turtle);
        status.textContent = turtle === undefined ? "There are no triples." : outcome;
      } catch (error) {
        status.textContent = `That failed. ${messageOf(error)}`;
      }
    });
  const controls = [
    handing("Copy", copy, "Copied."),
    handing("Download", (turtle) => download("thing.ttl", "text/turtle", turtle), ""),
  ];
  const { section, content } = pane("Turtle", "pre", element("div", { class: "tools" }, ...controls, status));
  return {
    section,
    async show() {
      status.textContent = "";
      if (currentText().length <= LONGEST_DOCUMENT) return void (await make());
      made = undefined;
      content.replaceChildren(
        "The document is large. ",
        handing("Show its triples", () => undefined, ""),
      );
    },
  };
}
