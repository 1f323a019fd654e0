import { Command, CommanderError } from "commander";
import { WotcError } from "../base/findings/errors.js";
import { hasErrors } from "../base/findings/finding.js";
import { packageVersion } from "../io/package.js";
import { addAssertionsCommand } from "./commands/assertions.js";
import { addBuildCommand } from "./commands/build.js";
import { addCompactCommand } from "./commands/compact.js";
import { addDiffCommand } from "./commands/diff.js";
import { addExpandCommand } from "./commands/expand.js";
import { addFixCommand } from "./commands/fix.js";
import { addInstantiateCommand } from "./commands/instantiate.js";
import { addLintCommand } from "./commands/lint.js";
import { addNormalizeCommand } from "./commands/normalize.js";
import { addSecurityCommand } from "./commands/security.js";
import { addTypesCommand } from "./commands/types.js";
import { addValidateCommand } from "./commands/validate.js";
import { internalErrorMessage, stackOf } from "./internal-error.js";
import { withExamples } from "./options.js";
import { EXIT, fail, note, print, showFindings } from "./output.js";
import { guardStreams } from "./streams.js";

guardStreams();

const program = new Command("wotc")
  .description("Compile the Web of Things ontologies, and check Thing Descriptions against them.")
  .version(packageVersion())
  .showHelpAfterError("Run the command with --help to see how it is used.")
  .configureOutput({ writeOut: (text) => void print(text), writeErr: note })
  .exitOverride();
withExamples(program, "wotc validate lamp.td.json", "wotc build my-binding.ttl --out generated");

// Each command's module only declares it. The code that does the work is loaded when the command runs.
addBuildCommand(program);
addValidateCommand(program);
addFixCommand(program);
addExpandCommand(program);
addCompactCommand(program);
addSecurityCommand(program);
addNormalizeCommand(program);
addInstantiateCommand(program);
addTypesCommand(program);
addLintCommand(program);
addDiffCommand(program);
addAssertionsCommand(program);

function report(error: unknown): void {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.fine : EXIT.failed;
  else if (error instanceof WotcError) {
    if (hasErrors(error.findings)) showFindings(error.findings);
    fail(error.message);
  } else {
    fail(internalErrorMessage(error));
    note(stackOf(error));
  }
}

process.on("uncaughtException", (error) => {
  report(error);
  process.exit();
});
program.parseAsync().catch(report);
