/** Which document is in the editor: an example, a file, or the user's text, which is never replaced without a way back. */
import { SKOS } from "../../../base/rdf/namespaces.js";
import { decodeText } from "../../../base/text/decode.js";
import type { Model } from "../../../compiler/model/model.js";
import { element } from "../dom.js";
import { button, download } from "./controls.js";
import type { Editor } from "./editor.js";
import { keepText } from "./kept-text.js";

const [OWN, EARLIER] = ["Your text", "Your earlier text"];

/** The site's first example, and each vocabulary's `skos:example` that is a whole document. */
export function examplesOf({ vocabularies }: Model, first: string): Map<string, string> {
  const others = vocabularies.flatMap(({ label, vocabulary, annotations }) =>
    annotations
      .filter(({ property, value }) => property === `${SKOS}example` && value.includes('"@context"'))
      .slice(0, 1)
      .map(({ value }): [string, string] => [label ?? vocabulary, value.replace(/\n {2}/g, "\n")]),
  );
  return new Map([["Thing Description", first], ...others]);
}

export class Documents {
  readonly controls: HTMLElement[];
  /** Says what became of the user's text. */
  readonly notice = element("p", { class: "note notice", "aria-live": "polite" });
  readonly #editor: Editor;
  readonly #examples: ReadonlyMap<string, string>;
  readonly #picker = element("select", {});
  /** The user's last text that something else has replaced. */
  #earlier: string | undefined;
  #file: { name: string; bytes: Uint8Array; version: object } | undefined;

  constructor(editor: Editor, examples: ReadonlyMap<string, string>, earlier: string | undefined) {
    this.#editor = editor;
    this.#examples = examples;
    this.#earlier = earlier;
    const chooser = element("input", { type: "file", hidden: "" });
    chooser.addEventListener("change", () => void this.open(chooser.files?.[0]).then(() => (chooser.value = "")));
    this.#picker.addEventListener("change", () => this.#choose(this.#picker.value));
    this.controls = [
      element("label", {}, "Example ", this.#picker),
      button("Open", () => chooser.click()),
      button("Save", () => download(this.#file?.name ?? "thing.json", "application/json", editor.text)),
      button("Clear", () => this.#clear()),
      chooser,
    ];
    this.#showChoices(editor.text);
  }

  /** What there is to check. A file counts with its encoding until it is edited. */
  get content(): string | Uint8Array {
    return this.#file?.version === this.#editor.version ? this.#file.bytes : this.#editor.text;
  }

  async open(file: File | undefined): Promise<void> {
    if (!file) return;
    try {
      const bytes = new Uint8Array(await file.arrayBuffer());
      this.#replace(decodeText(bytes).text);
      this.#file = { name: file.name, bytes, version: this.#editor.version };
    } catch {
      this.notice.textContent = `${file.name} can't be read. Is it a folder?`;
    }
  }

  /** Stores the editor's text. */
  keep(): void {
    const { text } = this.#editor;
    this.#showChoices(text);
    this.#store("text", text.trim() === "" ? undefined : text);
  }

  #store(name: string, text: string | undefined): void {
    keepText(name, text).catch(() => {
      this.notice.textContent = "This browser does not let the page keep your text. Save it before you leave.";
    });
  }

  #nameOf(text: string): string {
    return [...this.#examples].find(([, example]) => example === text)?.[0] ?? OWN;
  }

  #showChoices(text: string): void {
    const current = this.#nameOf(text);
    const names = [
      ...(current === OWN ? [OWN] : []),
      ...this.#examples.keys(),
      ...(this.#earlier === undefined || this.#earlier === text ? [] : [EARLIER]),
    ];
    if (names.join() !== [...this.#picker.options].map(({ value }) => value).join())
      this.#picker.replaceChildren(...names.map((name) => element("option", { value: name }, name)));
    this.#picker.value = current;
  }

  #choose(name: string): void {
    const text = name === EARLIER ? this.#earlier : this.#examples.get(name);
    if (text !== undefined) this.#replace(text);
  }

  #replace(text: string): void {
    const replaced = this.#editor.text;
    this.#file = undefined;
    this.#editor.replace(text);
    if (this.#nameOf(replaced) === OWN && replaced.trim() !== "" && replaced !== text)
      this.#store("earlier", (this.#earlier = replaced));
    const isAside = this.#earlier !== undefined && this.#earlier !== text;
    this.notice.textContent = isAside ? `What you had before is in the list of examples, as “${EARLIER}”.` : "";
    this.keep();
  }

  #clear(): void {
    this.#editor.replace("");
    this.#store("earlier", (this.#earlier = undefined));
    this.keep();
    this.notice.textContent = "The page keeps nothing of yours now. Undo brings the text back.";
    this.#editor.focus();
  }
}
