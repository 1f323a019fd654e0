import { readdirSync } from "node:fs";
import { join } from "node:path";
import { WotcError } from "../base/findings/errors.js";
import { decodeText } from "../base/text/decode.js";
import { didYouMean } from "../base/text/suggest.js";
import { listOf } from "../base/text/wording.js";
import type { TemplateSource } from "../site/html/templates.js";
import type { Theme } from "../site/site.js";
import { readRequired, reasonOf } from "./files.js";
import { listPackageFolder, readPackageFile } from "./package-files.js";

/** What editors and authors leave in a folder: hidden files, backups and notes. */
const NO_TEMPLATE = /^[.#]|~$|\.(md|txt|bak|tmp)$/;

/** The bundled templates, less those of which `folder` has its own. */
export function loadTheme(folder: string | undefined): Theme {
  const names = listPackageFolder("templates").filter((name) => !NO_TEMPLATE.test(name));
  const overrides = folder === undefined ? [] : templatesIn(folder);
  const unknown = overrides.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new WotcError(
      `${join(folder ?? "", unknown)} overrides no template.${didYouMean(unknown, names)} The templates are ${listOf(names, "and")}.`,
      "faulty-input",
    );
  }
  const load = (name: string): TemplateSource => {
    const file = folder !== undefined && overrides.includes(name) ? join(folder, name) : undefined;
    const text = file === undefined ? readPackageFile(`templates/${name}`) : readText(file);
    // A checkout with other line endings must give the same output.
    return { file: file ?? `wot-compiler/templates/${name}`, text: text.replaceAll("\r\n", "\n") };
  };
  return {
    templates: new Map(names.filter((name) => name.endsWith(".hbs")).map((name) => [name.slice(0, -4), load(name)])),
    layouts: new Map(JSON.parse(readPackageFile("prebuilt/layouts.json")) as [string, string][]),
    styles: load("site.css").text,
    searchScript: readPackageFile("web/search.js"),
    checkScript: readPackageFile("web/check.js"),
  };
}

function templatesIn(folder: string): string[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true }).filter((entry) => !entry.isDirectory());
    return entries
      .map(({ name }) => name)
      .filter((name) => !NO_TEMPLATE.test(name))
      .sort();
  } catch (error) {
    throw new WotcError(`Can't read the templates in ${folder}: ${reasonOf(error)}.`, "unreadable-input");
  }
}

function readText(file: string): string {
  const { text, problem } = decodeText(readRequired(file));
  if (problem) throw new WotcError(`${file}:${problem.line}:${problem.column}: ${problem.message}`, "faulty-input");
  return text;
}
