import Handlebars from "handlebars";
import { messageOf, WotcError } from "../../base/findings/errors.js";
import { findingAt, type Position } from "../../base/findings/finding.js";
import { didYouMean } from "../../base/text/suggest.js";
import { quote } from "../../base/text/wording.js";

/** A template's text, and the name to show in findings. */
export interface TemplateSource {
  file: string;
  text: string;
}

/** A template can't be parsed or run. The place is in `findings`. */
export class TemplateError extends WotcError {
  constructor(file: string, position: Position, message: string) {
    super(`The template ${file} is broken.`, [findingAt({ file, ...position }, "error", "template", message)]);
  }
}

/** Strict, so that a misspelt field is an error and not a gap. Indenting a partial would change its `<pre>`. */
const OPTIONS = { strict: true, preventIndent: true, knownHelpersOnly: true, knownHelpers: { is: true } };

/** A set of Handlebars templates, each of which the others can use as a partial. */
export class Templates {
  readonly #handlebars = Handlebars.create();

  constructor(sources: ReadonlyMap<string, TemplateSource>) {
    this.#handlebars.registerHelper("is", (a: unknown, b: unknown) => a === b);
    for (const [name, { file, text }] of sources) {
      const program = inTemplate(file, () => this.#handlebars.parseWithoutProcessing(text));
      new PartialCheck(file, [...sources.keys()]).accept(program);
      const template = this.#handlebars.compile(program, OPTIONS);
      this.#handlebars.registerPartial(name, (data, options) => inTemplate(file, () => template(data, options)));
    }
  }

  render(name: string, data: object): string {
    return (this.#handlebars.partials[name] as Handlebars.TemplateDelegate)(data);
  }
}

/** Handlebars reports a missing partial only when it is reached, and without a place. */
class PartialCheck extends Handlebars.Visitor {
  readonly #file: string;
  readonly #names: string[];

  constructor(file: string, names: string[]) {
    super();
    this.#file = file;
    this.#names = names;
  }

  override DecoratorBlock(block: hbs.AST.DecoratorBlock): void {
    const [inlineName] = block.params as hbs.AST.StringLiteral[];
    if (inlineName) this.#names.push(inlineName.value);
    super.DecoratorBlock(block);
  }

  override PartialStatement({ name, loc }: hbs.AST.PartialStatement): void {
    if (!("original" in name) || name.original === "@partial-block" || this.#names.includes(name.original)) return;
    const message = `There is no template ${quote(name.original)}.${didYouMean(name.original, this.#names)}`;
    throw new TemplateError(this.#file, { line: loc.start.line, column: loc.start.column + 1 }, message);
  }
}

function inTemplate<T>(file: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof TemplateError) throw error;
    throw new TemplateError(file, ...explain(error));
  }
}

/** The parser leaves its position with the lexer, which the types of Handlebars do not declare. */
interface WithParser {
  Parser: { lexer: { yylloc: { first_line: number; first_column: number } } };
}

function explain(error: unknown): [Position, string] {
  const text = messageOf(error);
  if (/^(Parse|Lexical) error/.test(text)) {
    const { first_line: line, first_column: column } = (Handlebars as unknown as WithParser).Parser.lexer.yylloc;
    const cause = text.endsWith("got 'EOF'")
      ? "it ends before a block is closed"
      : "a {{…}} is malformed or out of place";
    return [{ line, column: column + 1 }, `The template is not valid Handlebars: ${cause}.`];
  }
  const { lineNumber: line = 1, column = 0 } = error as { lineNumber?: number; column?: number };
  const message = text
    .replace(/ - \d+:\d+$/, "")
    .replace(/^(".*") not defined in [^]*/, "The data has no field $1 here")
    .replace(/^You specified knownHelpersOnly, but used the unknown helper (.*)/, 'There is no helper "$1"')
    .replace(/^(\S+) doesn't match (\S+)$/, "The block {{#$1}} is closed by {{/$2}}")
    .replace(/^Maximum call stack size exceeded$/, "The template includes itself without end");
  return [{ line, column: column + 1 }, `${message}.`];
}
