import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** What a package holds under a licence other than the one that it states. */
const NOTICES = {
  "@hpcc-js/wasm-graphviz": `This package holds Graphviz, compiled to WebAssembly. Graphviz is under the Eclipse Public License
(https://graphviz.org/license/), and its source is at https://gitlab.com/graphviz/graphviz. The licence below is that of
the code around it.`,
};

function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").replaceAll("\r", "").trim());
  return [`${name} ${version} (${license})`, NOTICES[name] ?? [], texts].flat().join("\n\n");
}

/** The licences of the packages that the inputs of a bundle come from, as a comment for its end. */
export function licenceComment(inputs) {
  return `/*! Includes these libraries.\n\n${licencesOf(inputs).replaceAll("*/", "* /")}*/\n`;
}

function licencesOf(inputs) {
  const folders = inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  return `${[...new Set(folders)].sort().map(licenceOf).join("\n\n-----\n\n")}\n`;
}
