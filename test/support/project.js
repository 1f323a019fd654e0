/** A user's project that has the built package and node-wot installed. */
import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import newest from "typescript";
import { folderWith, ROOT } from "./cli.js";

export function projectWith(files) {
  const folder = folderWith({ "package.json": { type: "module" }, ...files });
  const modules = join(folder, "node_modules");
  mkdirSync(modules);
  symlinkSync(ROOT, join(modules, "wot-compiler"));
  for (const name of ["@node-wot", "@types", "ajv", "wot-typescript-definitions"])
    symlinkSync(join(ROOT, "node_modules", name), join(modules, name));
  return folder;
}

/** Compiles modules as one program, and gives the errors in them and in our declarations. */
export function compileProject(folder, names, options = {}, ts = newest) {
  const settings = { strict: true, module: "nodenext", target: "es2022", types: [], noEmit: true, ...options };
  const program = ts.createProgram(
    names.map((name) => join(folder, name)),
    ts.convertCompilerOptionsFromJson(settings, folder).options,
  );
  const ours = program.getSourceFiles().filter(({ fileName }) => !dirname(fileName).includes("node_modules"));
  const diagnostics = [
    ...program.getOptionsDiagnostics(),
    ...ours.flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)]),
  ];
  if (!settings.noEmit) program.emit();
  return diagnostics.map(({ file, start, messageText }) => {
    const place = file && `${relative(folder, file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}`;
    return `${place}: ${ts.flattenDiagnosticMessageText(messageText, " ").slice(0, 600)}`;
  });
}
