const SHORT_ESCAPES: Record<string, string> = { "\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** Printable ASCII without `"` and `\`. */
const PLAIN_TEXT = /^[ !#-[\]-~]*$/;

function codeUnitEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Any text as a string of Turtle or N-Quads. Half a surrogate pair can't be written, and becomes U+FFFD. */
export function turtleString(text: string): string {
  if (PLAIN_TEXT.test(text)) return `"${text}"`;
  const escaped = text.replace(/["\\\p{Cc}\p{Cs}\u2028\u2029]/gu, (character) =>
    /\p{Cs}/u.test(character) ? "\ufffd" : (SHORT_ESCAPES[character] ?? codeUnitEscape(character)),
  );
  return `"${escaped}"`;
}

/** An IRI in angle brackets, with what Turtle forbids there percent-encoded. */
export function turtleIri(iri: string): string {
  return `<${iri.replace(/[\p{Cc} <>"{}|^`\\]/gu, encodeURIComponent)}>`;
}

/** Writes IRIs as prefixed names where it can, and declares just the prefixes that it used. */
export class TurtleNames {
  readonly #prefixes: [prefix: string, namespace: string][];
  readonly #used = new Map<string, string>();

  constructor(prefixes: Readonly<Record<string, string>>) {
    this.#prefixes = Object.entries(prefixes).filter(([prefix]) => /^([A-Za-z][\w-]*)?$/.test(prefix));
  }

  name(iri: string): string {
    for (const [prefix, namespace] of this.#prefixes) {
      if (!iri.startsWith(namespace) || !/^\w[\w-]*$/.test(iri.slice(namespace.length))) continue;
      this.#used.set(prefix, namespace);
      return `${prefix}:${iri.slice(namespace.length)}`;
    }
    return turtleIri(iri);
  }

  declarations(): string {
    const used = [...this.#used].sort(([a], [b]) => (a < b ? -1 : 1));
    return used.map(([prefix, namespace]) => `@prefix ${prefix}: ${turtleIri(namespace)} .\n`).join("");
  }
}
