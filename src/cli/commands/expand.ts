import type { Command } from "commander";
import { WotcError } from "../../base/findings/errors.js";
import type { GraphOptions } from "../../things/rdf/expand/expand.js";
import type { RdfFormat } from "../../things/rdf/expand/write.js";
import {
  commonOptions,
  eachLineOption,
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
  graph?: string;
  eachLine?: boolean;
}

export function addExpandCommand(program: Command): void {
  const command = program
    .command("expand")
    .description("turn Thing Descriptions into RDF")
    .argument("<path...>", "JSON or NDJSON files, folders, globs, or - for standard input")
    .addOption(formatOption(["nquads", "turtle", "jsonld", "sparql"] satisfies RdfFormat[]))
    .option("--named-graphs", "put each Thing in a graph of its own")
    .option("--graph <template>", "name those graphs so, with {id} or {hash} for the Thing")
    .option("--types", "add the classes that each object has by its place")
    .option("--defaults", "add the default of each absent member")
    .option("--resolve", "add each form's absolute target and the security in force")
    .option("--plain", "leave out all that is added to plain JSON-LD")
    .addOption(eachLineOption())
    .addOption(engineOption())
    .action(async (paths: string[], flags: Flags) => {
      const { graph, defaults, resolve, types, plain, format, eachLine } = flags;
      // An update replaces a graph, so it needs one.
      const namedGraphs = flags.namedGraphs ?? format === "sparql";
      const options = { ...commonOptions(flags), namedGraphs, graph, defaults, resolve, types, plain };
      const job = { command: "expand", options, format, color: usesColor(process.stderr), eachLine } as const;
      if (!eachLine) return (await import("../jobs/run-job.js")).runJob(job, paths);
      if (paths.join() !== "-") throw new WotcError("--each-line reads standard input. Run: wotc expand - --each-line");
      await (await import("../jobs/each-line.js")).answerEachLine(job);
    });
  withExamples(
    withCommonOptions(command),
    "wotc expand lamp.td.json --format turtle",
    "wotc expand things/ --named-graphs --defaults --resolve > things.nq",
    "wotc expand lamp.td.json --format sparql --graph 'https://store.example/things/{id}'",
  );
}
