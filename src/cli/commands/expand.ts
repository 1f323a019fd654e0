import type { Command } from "commander";
import type { GraphOptions } from "../../things/rdf/expand/expand.js";
import type { RdfFormat } from "../../things/rdf/expand/write.js";
import {
  commonOptions,
  engineOption,
  formatOption,
  withCommonOptions,
  withExamples,
  type CommonFlags,
} from "../options.js";
import { usesColor } from "../output.js";

interface Flags extends CommonFlags, GraphOptions {
  format: RdfFormat;
  namedGraphs?: boolean;
}

export function addExpandCommand(program: Command): void {
  const command = program
    .command("expand")
    .description("turn Thing Descriptions into RDF")
    .argument("<path...>", "JSON or NDJSON files, folders to search, or - for standard input")
    .addOption(formatOption(["nquads", "turtle", "jsonld"] satisfies RdfFormat[]))
    .option("--named-graphs", "put each Thing in a graph of its own")
    .option("--defaults", "add the default of each absent member")
    .option("--resolve", "add each form's absolute target and the security in force")
    .option("--plain", "leave out all that is added to plain JSON-LD")
    .addOption(engineOption())
    .action(async (paths: string[], flags: Flags) => {
      const { namedGraphs, defaults, resolve, plain, format } = flags;
      const { runJob } = await import("../jobs/run-job.js");
      await runJob(
        {
          command: "expand",
          options: { ...commonOptions(flags), namedGraphs, defaults, resolve, plain },
          format,
          color: usesColor(process.stderr),
        },
        paths,
      );
    });
  withExamples(
    withCommonOptions(command),
    "wotc expand lamp.td.json --format turtle",
    "wotc expand things/ --named-graphs --defaults --resolve > things.nq",
  );
}
