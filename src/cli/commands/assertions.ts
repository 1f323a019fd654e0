import { Option, type Command } from "commander";
import { WotcError } from "../../base/findings/errors.js";
import { countOf } from "../../base/text/wording.js";
import {
  collect,
  commonOptions,
  formatOption,
  withCommonOptions,
  withExamples,
  withGradingOptions,
  type CommonFlags,
  type GradingFlags,
} from "../options.js";
import { EXIT, print, showFindings, tell } from "../output.js";

interface AssertionsFlags extends CommonFlags, GradingFlags {
  list?: string;
  manual?: string[];
  implementations?: string;
  inject?: string[];
  format: "csv" | "html";
}

export function addAssertionsCommand(program: Command): void {
  const command = program
    .command("assertions")
    .description("say which assertions an implementation's documents meet")
    .argument("[paths...]", "one implementation's Thing Descriptions and Thing Models, or folders of them")
    .option("--list <file>", "answer the assertions of this CSV file, in its order")
    .option("--manual <file>", "merge the implementer's own answers from this CSV file (repeatable)", collect)
    .addOption(
      new Option(
        "--implementations <dir>",
        "make the whole table from a folder that has a folder for each implementation",
      ).conflicts("manual"),
    )
    .option("--inject <file>", "put the whole table into a document's marked regions (repeatable)", collect)
    .addOption(formatOption(["csv", "html"]))
    .action(runAssertions);
  withExamples(
    withCommonOptions(withGradingOptions(command)),
    "wotc assertions my-server/ --list template.csv --manual my-server.csv",
    "wotc assertions --implementations implementations/ --list template.csv --inject report.html",
  );
}

async function runAssertions(paths: string[], flags: AssertionsFlags): Promise<void> {
  const { list, manual, implementations, inject, format, strict, rule: rules } = flags;
  if ((implementations === undefined) === (paths.length === 0))
    throw new WotcError("Name either one implementation's documents, or a folder of them all with --implementations.");
  if (implementations === undefined && (inject || format === "html"))
    throw new WotcError("HTML is for the whole table. Add --implementations and the folder that has them all.");
  const { assertions, implementationReport } = await import("../../api/assertions.js");
  const options = { ...commonOptions(flags), strict, rules, list };
  const result =
    implementations === undefined
      ? await assertions(paths, { ...options, manual })
      : await implementationReport(implementations, { ...options, inject });
  showFindings(result.findings);
  process.exitCode = result.valid ? EXIT.fine : EXIT.faults;
  await print("html" in result && format === "html" ? result.html : result.csv);
  if ("rows" in result) {
    const atRisk = result.rows.filter((row) => row.atRisk).length;
    const scope = `${countOf(result.rows.length, "assertion")}, ${countOf(result.implementations.length, "implementation")}`;
    tell(`${scope}: ${atRisk} at risk.`);
  } else {
    const counts = ["pass", "fail", "not-impl", "null"].map(
      (status) => `${result.results.filter((each) => each.status === status).length} ${status}`,
    );
    tell(`${countOf(result.results.length, "assertion")}: ${counts.join(", ")}.`);
  }
}
