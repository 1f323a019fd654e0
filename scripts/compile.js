// Does what `tsc` does, with plain loops in the code that every document passes through.
import { relative } from "node:path";
import ts from "typescript";
import { plainLoops } from "./plain-loops.js";

/** No list of a caller's comes here, which in JavaScript might be a `Set`. */
const PER_DOCUMENT =
  /^src\/(base\/json|base\/text|base\/uri|base\/findings|base\/steps|compiler\/model|io\/documents|cli\/jobs|report|things\/(?!instantiate|types))/;

/** Writes `dist/`, and prints what is wrong. Tells whether nothing was. */
export function compileSource() {
  const problems = [];
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (problem) => problems.push(problem) };
  const config = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, host);
  if (config) {
    const { fileNames: rootNames, options, errors: configFileParsingDiagnostics } = config;
    const program = ts.createProgram({ rootNames, options, configFileParsingDiagnostics });
    const isChosen = (file) => PER_DOCUMENT.test(relative(".", file).replaceAll("\\", "/"));
    problems.push(...ts.getPreEmitDiagnostics(program));
    const before = [plainLoops(program.getTypeChecker(), isChosen)];
    problems.push(...program.emit(undefined, undefined, undefined, false, { before }).diagnostics);
  }
  process.stderr.write(ts.formatDiagnostics(problems, ts.createCompilerHost({})));
  return problems.length === 0;
}
