import { messageOf } from "../../../base/findings/errors.js";
import { XSD } from "../../../base/rdf/namespaces.js";
import type { Statement } from "../../read/statement.js";
import type { Store } from "../statements/store.js";

/** An escape, the opening of a named group, a character class, or one character. */
const TOKEN = /\\(?:u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|k<\w+>|[^])|\(\?<\w+>|\[(?:\\[^]|[^\]\\])*\]|[^]/g;

/**
 * An `xsd:pattern`, which matches the whole value, or an `sh:pattern`, which matches anywhere, as a regular expression
 * that is valid with the `u` flag, as Ajv compiles it, and without, as SHACL engines do.
 */
export function readPattern(store: Store, statement: Statement, flags = ""): string | undefined {
  const written = statement.object.value;
  if (/[^i]/.test(flags) || /\\[pPu]\{|\\[iIcC]|-\[[^[\]]*\]\]/.test(written.replaceAll("\\\\", ""))) {
    const what = /[^i]/.test(flags) ? 'a flag other than "i"' : "\\p{…}, \\u{…}, \\i, \\c or a subtraction of classes";
    store.ignored(statement.at, `This pattern is not checked: JSON Schema and SHACL do not agree on ${what}.`);
    return undefined;
  }
  const portable = written.replace(TOKEN, (token) => withoutNeedlessEscapes(flags ? inBothCases(token) : token));
  try {
    new RegExp(portable, "u");
  } catch (error) {
    store.badValue(statement, `a regular expression (${messageOf(error)})`);
    return undefined;
  }
  return statement.predicate === `${XSD}pattern` ? `^(${portable})$` : portable;
}

/** Other dialects let any punctuation be escaped. The `u` flag allows that only where it means something. */
function withoutNeedlessEscapes(token: string): string {
  const meaningful = `^$\\.*+?()[]{}|/${token.startsWith("[") ? "-" : ""}`;
  return token.replace(/\\([^A-Za-z0-9])/g, (escape, character: string) =>
    meaningful.includes(character) ? escape : character,
  );
}

/** JSON Schema has no flags, so each ASCII letter is spelt out in both cases. */
function inBothCases(token: string): string {
  const swap = (text: string): string => (text === text.toLowerCase() ? text.toUpperCase() : text.toLowerCase());
  if (/^[A-Za-z]$/.test(token)) return `[${token}${swap(token)}]`;
  if (!token.startsWith("[")) return token;
  const parts = /\\(?:u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|[^])|[a-z]-[a-z]|[A-Z]-[A-Z]|[^[^]-[^\]]|[A-Za-z]/g;
  return token.replace(parts, (part) => (/^([A-Za-z]|[a-z]-[a-z]|[A-Z]-[A-Z])$/.test(part) ? part + swap(part) : part));
}
