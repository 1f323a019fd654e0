import Handlebars from "handlebars";

/** Finished markup. A template prints it as it is, and escapes every plain string. */
export type Html = Handlebars.SafeString;

type Content = string | number | Html | undefined | readonly Content[];

/** Marks text as markup. Only for what a template or `markup` has produced. */
export function trusted(text: string): Html {
  return new Handlebars.SafeString(text);
}

/** A template literal of markup. Whatever is put into it is escaped, unless it is markup itself. */
export function markup(strings: TemplateStringsArray, ...contents: Content[]): Html {
  return trusted(strings.map((text, place) => text + print(contents[place])).join(""));
}

/** The items, with a separator between them. */
export function joined(items: readonly Content[], separator: string | Html = ", "): Html {
  return trusted(items.map(print).join(print(separator)));
}

/** A name set as code, and as a link if it has a target. */
export function code(name: string, href?: string): Html {
  return href === undefined ? markup`<code>${name}</code>` : markup`<a href="${href}"><code>${name}</code></a>`;
}

/** A sentence from the model's phrases, with its quoted names and values set as code. */
export function phrase(sentence: string): Html {
  const pieces = sentence.split(/"((?:[^"\\]|\\.)*)"/);
  return markup`${pieces.map((piece, place) => (place % 2 === 1 ? code(piece.replace(/\\(["\\])/g, "$1")) : piece))}`;
}

/** Whether an address from an ontology may become a link. Others, such as `javascript:`, stay text. */
export function isWebAddress(address: string): boolean {
  return /^(https?:\/\/|mailto:)/i.test(address);
}

/** Our attributes always have double quotes, so apostrophes can stay readable in an editor's own document. */
const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function print(content: Content): string {
  if (content instanceof Handlebars.SafeString) return content.toHTML();
  if (Array.isArray(content)) return content.map(print).join("");
  return String(content ?? "").replace(/[&<>"]|(?![\t\n\r])[\p{Cc}\p{Cs}]/gu, (odd) => ENTITIES[odd] ?? "\ufffd");
}
