// The declarations of dist/lib. There they count as CommonJS, which both kinds of module can import, so a program that
// mixes the two still has each type once.
import { readFileSync } from "node:fs";
import { posix } from "node:path";

/** The text of each declaration file that the entry points need, by its path. */
export function libraryDeclarations(entries) {
  const files = {
    // The compiler does not copy a declaration file, and this one is for no other module to import.
    "node-wot/overloads.d.ts": readFileSync("src/node-wot/overloads.d.ts", "utf8"),
    "types.d.ts": 'import "./node-wot/overloads.js";\nexport * from "./generated/types/index.js";\n',
  };
  const modules = new Set(entries);
  for (const name of modules) {
    const text = (files[`${name}.d.ts`] = readFileSync(`dist/${name}.d.ts`, "utf8"));
    for (const [, path] of text.matchAll(/(?:from |import\()"(\.[^"]*)\.js"/g))
      modules.add(posix.join(posix.dirname(name), path));
  }
  // Whichever entry a program has its Thing Description from, node-wot is to take it.
  files["api/document-types.d.ts"] = 'export * from "../types.js";\n';
  for (const name of [...entries, "types"]) files[`${name}.d.mts`] = `export * from "./${posix.basename(name)}.js";\n`;
  return files;
}
