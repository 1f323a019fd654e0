import type { Command } from "commander";
import { terminalJson } from "../../base/text/escape.js";
import { commonOptions, formatOption, withCommonOptions, withExamples, type CommonFlags } from "../options.js";
import { EXIT, print, showFindings } from "../output.js";

export function addSecurityCommand(program: Command): void {
  const command = program
    .command("security")
    .description("show which security applies to each operation")
    .argument("<file>", "a Thing Description, or - for standard input")
    .addOption(formatOption(["text", "json"]))
    .action(async (path: string, flags: CommonFlags & { format: "text" | "json" }) => {
      const [{ security }, { limitsOf, readOne }, { securityTable }] = await Promise.all([
        import("../../api/security.js"),
        import("../../io/documents/read-one.js"),
        import("../../report/security.js"),
      ]);
      const options = commonOptions(flags);
      const { content, file } = await readOne(path, limitsOf(options).size, options.fetch);
      const { valid, findings, rows } = await security(content, { ...options, file });
      // With an error, a row may be wrong. Of the warnings, only those on security belong here.
      showFindings(
        findings.filter(
          ({ severity, rule }) => severity === "error" || (severity === "warning" && /sec|scopes/.test(rule)),
        ),
        path,
      );
      process.exitCode = valid ? EXIT.fine : EXIT.faults;
      if (valid || rows.length > 0)
        await print(flags.format === "json" ? `${terminalJson(rows, 2)}\n` : securityTable(rows));
    });
  withExamples(withCommonOptions(command), "wotc security pump.td.json", "wotc security pump.td.json --format json");
}
